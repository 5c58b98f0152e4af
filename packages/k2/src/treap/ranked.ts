import { bitsFrom, lowestOne } from '@k2graph/succinct/internal';
import type { Ranges } from '../ranges.js';
import type { TreapLevels } from './treap-levels.js';

/** The union of some windows. Its bounding box settles most questions, and all of them for one rectangle. */
export class Area {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
  readonly isBox: boolean;

  constructor(private readonly windows: readonly { readonly rows: Ranges; readonly columns: Ranges }[]) {
    let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
    for (const {
      rows: { bounds: rows },
      columns: { bounds: columns },
    } of windows) {
      if (rows.length === 0 || columns.length === 0) continue;
      top = Math.min(top, rows[0]);
      left = Math.min(left, columns[0]);
      bottom = Math.max(bottom, rows[rows.length - 1] - 1);
      right = Math.max(right, columns[columns.length - 1] - 1);
    }
    this.top = bottom < 0 ? 0 : top;
    this.left = bottom < 0 ? 0 : left;
    this.bottom = bottom;
    this.right = right;
    this.isBox = windows.length === 1 && windows[0].rows.length === 1 && windows[0].columns.length === 1;
  }

  /** Whether it meets the square whose last row and column are `reach` past its corner. */
  meets(top: number, left: number, reach: number): boolean {
    if (top > this.bottom || left > this.right || top + reach < this.top || left + reach < this.left)
      return false;
    return (
      this.isBox ||
      this.windows.some(
        ({ rows, columns }) => rows.meets(top, top + reach) && columns.meets(left, left + reach),
      )
    );
  }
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

/** Gives `visit` each child of a node that meets the area. */
export function forEachChild(
  treap: TreapLevels,
  parent: TreapNode,
  area: Area,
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
    const top = ((parent.row & cornerMask) | (digit << shift)) >>> 0;
    if (top > area.bottom) return;
    if (top + childMask < area.top) continue;
    let bits = bitsFrom(bitmap.words, group + digit * k) & ((1 << k) - 1);
    if (bits === 0) continue;
    for (
      let node = bitmap.rank1Unchecked(group + digit * k) - treap.onesBefore[depth];
      bits !== 0;
      bits &= bits - 1, node++
    ) {
      const left = ((parent.column & cornerMask) | (lowestOne(bits) << shift)) >>> 0;
      if (!area.meets(top, left, childMask)) continue;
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

/** The points in an area, best first, found only as they are asked for (section 5.4.2 of the paper). */
export class BestFirst {
  private readonly heap: TreapNode[] = [];
  /** The point given last. Its children wait until another is wanted. */
  private given: TreapNode | undefined;

  constructor(
    private readonly treap: TreapLevels,
    private readonly area: Area,
  ) {
    const root = rootOf(treap);
    if (root) this.heap.push(root);
  }

  next(): TreapNode | undefined {
    for (let best = this.given; ;) {
      if (best) forEachChild(this.treap, best, this.area, this.push);
      best = this.pop();
      if (!best || this.area.meets(best.row, best.column, 0)) return (this.given = best);
    }
  }

  private readonly push = (node: TreapNode): void => {
    const { heap } = this;
    let at = heap.length;
    for (; at > 0 && compareRank(node, heap[(at - 1) >> 1]) < 0; at = (at - 1) >> 1)
      heap[at] = heap[(at - 1) >> 1];
    heap[at] = node;
  };

  private pop(): TreapNode | undefined {
    const { heap } = this;
    const last = heap.pop();
    if (!last || heap.length === 0) return last;
    const best = heap[0];
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && compareRank(heap[child + 1], heap[child]) < 0) child++;
      if (compareRank(heap[child], last) >= 0) break;
      heap[at] = heap[child];
    }
    heap[at] = last;
    return best;
  }
}

/** Visits the points in an area whose priority is at least `least`, depth first. */
export function forEachAbove(
  treap: TreapLevels,
  area: Area,
  least: number,
  visit: (point: TreapNode) => void,
): void {
  const walk = (node: TreapNode): void => {
    // Nothing below a node is better than it, so the *lower* bound is what prunes.
    if (node.priority < least) return;
    if (area.meets(node.row, node.column, 0)) visit(node);
    forEachChild(treap, node, area, walk);
  };
  const root = rootOf(treap);
  if (root) walk(root);
}
