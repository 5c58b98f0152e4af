import { bitsFrom, lowestOne } from '@k2graph/succinct';
import type { Ranges } from '../ranges.js';
import { NodeHeap, type TreapNode } from './node-heap.js';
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

/** The root, unless the treap or the area is empty. */
export function rootOf(
  { levels: [{ rows, columns, drops }], size }: TreapLevels,
  area: Area,
): TreapNode | undefined {
  return size === 0 || area.bottom < 0
    ? undefined
    : { depth: 0, node: 0, row: rows.get(0), column: columns.get(0), priority: drops.get(0) };
}

/** Pushes each child that meets the area. The parent must meet it too. */
export function forEachChild(
  treap: TreapLevels,
  parent: TreapNode,
  area: Area,
  children: { push(child: TreapNode): void },
): void {
  const { depth, priority } = parent;
  if (depth === treap.shape.kBits.length) return;
  const { bitmap } = treap;
  const { rows, columns, drops } = treap.levels[depth + 1];
  const k = 1 << treap.shape.kBits[depth];
  const shift = treap.sideBits[depth + 1];
  const reach = ~(-1 << shift);
  const cornerRow = (parent.row & (-k << shift)) >>> 0;
  const cornerColumn = (parent.column & (-k << shift)) >>> 0;
  // The children that meet the bounding box are a rectangle of digits.
  const firstDigit = area.top > cornerRow ? (area.top - cornerRow) >>> shift : 0;
  const lastDigit = Math.min(k - 1, (area.bottom - cornerRow) >>> shift);
  const firstPlace = area.left > cornerColumn ? (area.left - cornerColumn) >>> shift : 0;
  const lastPlace = Math.min(k - 1, (area.right - cornerColumn) >>> shift);
  const group = treap.starts[depth] + parent.node * k * k;
  let node = bitmap.rank1Unchecked(group + firstDigit * k) - treap.onesBefore[depth];
  for (let digit = firstDigit; digit <= lastDigit; digit++) {
    const top = cornerRow + ((digit << shift) >>> 0);
    for (
      let bits = bitsFrom(bitmap.words, group + digit * k) & ((1 << k) - 1);
      bits !== 0;
      bits &= bits - 1, node++
    ) {
      const place = lowestOne(bits);
      if (place < firstPlace || place > lastPlace) continue;
      const left = cornerColumn + ((place << shift) >>> 0);
      if (!area.isBox && !area.meets(top, left, reach)) continue;
      // Both coordinates are at one place in their arrays. The engine inlines no further call here.
      const bit = node * shift;
      const word = bit <= 0x7fffffff ? bit >> 5 : Math.floor(bit / 32);
      const offset = bit & 31;
      children.push({
        depth: depth + 1,
        node,
        row: top + (((rows.words[word] >>> offset) | ((rows.words[word + 1] << 1) << (31 - offset))) & reach),
        column:
          left +
          (((columns.words[word] >>> offset) | ((columns.words[word + 1] << 1) << (31 - offset))) & reach),
        priority: priority - drops.getUnchecked(node),
      });
    }
  }
}

/** The points in an area, best first, found only as they are asked for (section 5.4.2 of the paper). */
export class BestFirst {
  /** The point given last. Its children wait until another is wanted. */
  private given: TreapNode | undefined;

  /** A caller that reads all it wants at once may lend a heap that it keeps. */
  constructor(
    treap: TreapLevels,
    private readonly area: Area,
    private readonly heap: NodeHeap = new NodeHeap(),
  ) {
    heap.reset(treap.sideBits[0]);
    const root = rootOf(treap, area);
    if (root) heap.push(root);
  }

  /** The treap is given each time, since a cache may have moved it. */
  next(treap: TreapLevels): TreapNode | undefined {
    for (let best = this.given; ;) {
      if (best) forEachChild(treap, best, this.area, this.heap);
      best = this.heap.pop();
      if (!best || this.area.meets(best.row, best.column, 0)) return (this.given = best);
    }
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
    forEachChild(treap, node, area, { push: walk });
  };
  const root = rootOf(treap, area);
  if (root) walk(root);
}
