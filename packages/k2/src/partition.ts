import { checkBelow, doubled } from '@k2graph/base';
import type { Ranges } from './ranges.js';
import { MAX_SIDE } from './shape.js';

/**
 * One side of a matrix, cut into parts that each belong to a numbered block or to none. A block may
 * have many parts. Part `s` runs from `starts[s]` to the next start, and the last one has no end.
 */
export class Partition {
  /** The block of a part that belongs to none. */
  static readonly NONE = -1;

  /** @internal Use a `PartitionBuilder` or `of`. */
  constructor(
    /** @internal */ readonly starts: Uint32Array,
    /** @internal */ readonly blocks: Int32Array,
  ) {}

  /** The members of `ranges` as block 0, and the rest as none. */
  static of(ranges: Ranges): Partition {
    const builder = new PartitionBuilder();
    for (const [start, end] of ranges) builder.add(start, Math.min(end, MAX_SIDE), 0);
    return builder.finish();
  }

  /** @internal The part that holds `member`, known to be in [first, last]. */
  partOf(member: number, first: number = 0, last: number = this.starts.length - 1): number {
    let low = first;
    for (let high = last; low < high;) {
      const probe = (low + high + 1) >>> 1;
      if (this.starts[probe] <= member) low = probe;
      else high = probe - 1;
    }
    return low;
  }

  blockOf(member: number): number {
    return this.blocks[this.partOf(member)];
  }

  /** @internal `blockOf` for members that mostly lie in the part of the one before. */
  finder(): (member: number) => number {
    const { starts, blocks } = this;
    let [start, end, block] = [0, 0, 0];
    return (member) => {
      if (member >= start && member < end) return block;
      const part = this.partOf(member);
      start = starts[part];
      end = part + 1 < starts.length ? starts[part + 1] : Infinity;
      return (block = blocks[part]);
    };
  }

  /** @internal The block of [first, last], or undefined if those lie in several parts. */
  blockOfAll(first: number, last: number): number | undefined {
    const part = this.partOf(first);
    return part + 1 === this.starts.length || this.starts[part + 1] > last ? this.blocks[part] : undefined;
  }

  /** @internal Visits the parts that belong to a block, cut to the members below `side`. */
  forEachPart(side: number, visit: (start: number, end: number, block: number) => void): void {
    const { starts, blocks } = this;
    for (let part = 0; part < starts.length && starts[part] < side; part++) {
      const end = part + 1 < starts.length ? Math.min(side, starts[part + 1]) : side;
      if (blocks[part] !== Partition.NONE && starts[part] < end) visit(starts[part], end, blocks[part]);
    }
  }

  /** The same blocks, with all that lies outside `ranges` in none. */
  restrict(ranges: Ranges): Partition {
    const { starts, blocks } = this;
    const builder = new PartitionBuilder();
    for (const [start, end] of ranges) {
      for (let part = this.partOf(start); part < starts.length && starts[part] < end; part++) {
        const next = part + 1 < starts.length ? starts[part + 1] : MAX_SIDE;
        builder.add(Math.max(start, starts[part]), Math.min(end, next), blocks[part]);
      }
    }
    return builder.finish();
  }
}

export class PartitionBuilder {
  private starts = new Uint32Array(16);
  private blocks = new Int32Array(16);
  private length = 0;
  private end = 0;

  /** Gives [start, end) to `block`. Ranges must come in increasing order; gaps belong to no block. */
  add(start: number, end: number, block: number): void {
    checkBelow('the end', end, MAX_SIDE + 1);
    checkBelow('the start', start, end + 1);
    if (block !== Partition.NONE) checkBelow('the block', block, 2 ** 31);
    if (start < this.end) throw new RangeError(`ranges must increase, but ${start} follows ${this.end}`);
    if (start === end) return;
    if (start > this.end) this.open(this.end, Partition.NONE);
    this.open(start, block);
    this.end = end;
  }

  finish(): Partition {
    this.open(this.end, Partition.NONE);
    return new Partition(this.starts.slice(0, this.length), this.blocks.slice(0, this.length));
  }

  /** Neighbours of one block fuse, so "within one part" is as often true as it can be. */
  private open(start: number, block: number): void {
    if (this.length > 0 && this.blocks[this.length - 1] === block) return;
    if (this.length === this.starts.length) {
      this.starts = doubled(this.starts);
      this.blocks = doubled(this.blocks);
    }
    this.starts[this.length] = start;
    this.blocks[this.length++] = block;
  }
}
