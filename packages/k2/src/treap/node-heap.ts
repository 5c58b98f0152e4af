/** A node of a treap, with its point. */
export interface TreapNode {
  readonly depth: number;
  readonly node: number;
  readonly row: number;
  readonly column: number;
  readonly priority: number;
}

/** Negative if `a` comes first: by priority, then by row, then by column. */
export function compareRank(a: TreapNode, b: TreapNode): number {
  return b.priority - a.priority || a.row - b.row || a.column - b.column;
}

/**
 * A binary heap of nodes, best first. It compares one double a node: the point's place in the matrix, as a
 * fraction, less its priority. Rounding can make two of those equal but never swaps them, so only a tie needs
 * the fields. That leaves `pop` without a branch to mispredict.
 */
export class NodeHeap {
  private readonly keys: number[] = [];
  /** For each key, its node's place in `fields`. The places past `size` are free. */
  private readonly slots: number[] = [];
  private readonly fields: number[] = [];
  private size = 0;
  private perCell = 0.5;

  /** Empties the heap, for points whose coordinates have `sideBits` bits. */
  reset(sideBits: number): void {
    this.size = 0;
    this.perCell = 2 ** -sideBits;
  }

  push({ depth, node, row, column, priority }: TreapNode): void {
    const { fields, slots, perCell } = this;
    if (this.size === slots.length) {
      slots.push(fields.length);
      fields.push(0, 0, 0, 0, 0);
      this.keys.push(Infinity);
    }
    const slot = slots[this.size];
    fields[slot] = priority;
    fields[slot + 1] = row;
    fields[slot + 2] = column;
    fields[slot + 3] = depth;
    fields[slot + 4] = node;
    this.raise(this.size++, (row + column * perCell) * perCell - priority, slot);
  }

  pop(): TreapNode | undefined {
    if (this.size === 0) return undefined;
    const { keys, slots, fields } = this;
    const best = slots[0];
    const size = --this.size;
    const lastKey = keys[size];
    const lastSlot = slots[size];
    keys[size] = Infinity;
    // The hole sinks to the bottom, since that is where the last node most likely belongs.
    let at = 0;
    for (let child = 1; child < size; at = child, child = 2 * at + 1) {
      const left = keys[child];
      const right = keys[child + 1];
      child += left === right ? Number(this.precedes(slots[child + 1], slots[child])) : Number(right < left);
      keys[at] = keys[child];
      slots[at] = slots[child];
    }
    this.raise(at, lastKey, lastSlot);
    slots[size] = best;
    return {
      depth: fields[best + 3] | 0,
      node: fields[best + 4],
      row: fields[best + 1] >>> 0,
      column: fields[best + 2] >>> 0,
      priority: fields[best],
    };
  }

  private raise(from: number, key: number, slot: number): void {
    const { keys, slots } = this;
    let at = from;
    for (let parent; at > 0; at = parent) {
      parent = (at - 1) >> 1;
      if (keys[parent] < key || (keys[parent] === key && this.precedes(slots[parent], slot))) break;
      keys[at] = keys[parent];
      slots[at] = slots[parent];
    }
    keys[at] = key;
    slots[at] = slot;
  }

  private precedes(a: number, b: number): boolean {
    const { fields } = this;
    return (fields[b] - fields[a] || fields[a + 1] - fields[b + 1] || fields[a + 2] - fields[b + 2]) < 0;
  }
}
