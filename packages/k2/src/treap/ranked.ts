import { bitsFrom, lowestOne } from '@k2graph/succinct/internal';
import type { Ranges } from '../ranges.js';
import type { TreapLevels } from './treap-levels.js';

export interface Area {
  readonly rows: Ranges;
  readonly columns: Ranges;
}

/** A node of a treap, with its point. */
export interface TreapNode {
  readonly depth: number;
  readonly node: number;
  readonly row: number;
  readonly column: number;
  readonly priority: number;
}

export function rootOf({ levels: [{ rows, columns, drops }], size }: TreapLevels): TreapNode | undefined {
  return size === 0
    ? undefined
    : { depth: 0, node: 0, row: rows.get(0), column: columns.get(0), priority: drops.get(0) };
}

export function holds(areas: readonly Area[], row: number, column: number): boolean {
  for (const { rows, columns } of areas) if (rows.has(row) && columns.has(column)) return true;
  return false;
}

/** Gives `visit` each child of a node that meets any of the areas. */
export function forEachChild(
  treap: TreapLevels,
  parent: TreapNode,
  areas: readonly Area[],
  visit: (child: TreapNode) => void,
): void {
  const { depth } = parent;
  if (depth === treap.shape.kBits.length) return;
  const { bitmap } = treap;
  const { rows, columns, drops } = treap.levels[depth + 1];
  const k = 1 << treap.shape.kBits[depth];
  const shift = treap.sideBits[depth + 1];
  const childMask = ~(-1 << shift);
  const cornerMask = -k << shift;
  const group = treap.starts[depth] + parent.node * k * k;
  for (let digit = 0; digit < k; digit++) {
    let bits = bitsFrom(bitmap.words, group + digit * k) & ((1 << k) - 1);
    if (bits === 0) continue;
    const top = ((parent.row & cornerMask) | (digit << shift)) >>> 0;
    for (
      let node = bitmap.rank1Unchecked(group + digit * k) - treap.onesBefore[depth];
      bits !== 0;
      bits &= bits - 1, node++
    ) {
      const left = ((parent.column & cornerMask) | (lowestOne(bits) << shift)) >>> 0;
      let meets = false;
      for (const area of areas)
        meets ||= area.rows.meets(top, top + childMask) && area.columns.meets(left, left + childMask);
      if (!meets) continue;
      const priority = parent.priority - drops.getUnchecked(node);
      visit({
        depth: depth + 1,
        node,
        row: top + rows.getUnchecked(node),
        column: left + columns.getUnchecked(node),
        priority,
      });
    }
  }
}

type Ranked = Pick<TreapNode, 'row' | 'column' | 'priority'>;

/** Negative if `a` comes first: by priority, then by row, then by column. */
export function compareRank(a: Ranked, b: Ranked): number {
  return b.priority - a.priority || a.row - b.row || a.column - b.column;
}

/** The points in some areas, best first, found only as they are asked for (section 5.4.2 of the paper). */
export function* bestFirst(treap: TreapLevels, areas: readonly Area[]): IterableIterator<TreapNode> {
  const heap: TreapNode[] = [];
  const push = (node: TreapNode): void => {
    let at = heap.length;
    for (; at > 0 && compareRank(node, heap[(at - 1) >> 1]) < 0; at = (at - 1) >> 1)
      heap[at] = heap[(at - 1) >> 1];
    heap[at] = node;
  };
  const root = rootOf(treap);
  if (root) push(root);
  for (let last = heap.pop(); last; last = heap.pop()) {
    const best = heap.length > 0 ? heap[0] : last;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && compareRank(heap[child + 1], heap[child]) < 0) child++;
      if (compareRank(heap[child], last) >= 0) break;
      heap[at] = heap[child];
    }
    if (best !== last) heap[at] = last;
    if (holds(areas, best.row, best.column)) yield best;
    forEachChild(treap, best, areas, push);
  }
}

/** Visits the points in some areas whose priority is at least `least`, depth first. */
export function forEachAbove(
  treap: TreapLevels,
  areas: readonly Area[],
  least: number,
  visit: (point: TreapNode) => void,
): void {
  const walk = (node: TreapNode): void => {
    // Nothing below a node is better than it, so the *lower* bound is what prunes.
    if (node.priority < least) return;
    if (holds(areas, node.row, node.column)) visit(node);
    forEachChild(treap, node, areas, walk);
  };
  const root = rootOf(treap);
  if (root) walk(root);
}
