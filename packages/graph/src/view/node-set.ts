import { countingUp } from '@k2graph/base';
import { Ranges } from '@k2graph/k2';
import { lowestOne, popcount } from '@k2graph/succinct';

/** Some of a graph's positions, at a bit each. Stretches that are never marked take no memory. */
export class NodeSet implements Iterable<number> {
  private words?: Int32Array;
  /** The members before each word that has any. */
  private ranks?: Uint32Array;
  private count = 0;

  /** It starts empty or full, and a full one cannot change. */
  constructor(
    private readonly order: number,
    isFull: boolean = false,
  ) {
    if (isFull) this.count = order;
    else this.words = new Int32Array(Math.ceil(order / 32));
  }

  get size(): number {
    return this.count;
  }

  get isFull(): boolean {
    return this.count === this.order;
  }

  has(position: number): boolean {
    return this.words ? ((this.words[position >>> 5] >>> position) & 1) === 1 : position < this.order;
  }

  /** Returns whether it is new. */
  add(position: number): boolean {
    if (!this.words || this.has(position)) return false;
    this.words[position >>> 5] |= 1 << position;
    this.count++;
    return true;
  }

  /** A member's place among them, from 0. Nothing may be added after this is asked. */
  numberOf(position: number): number {
    const { words } = this;
    if (!words || this.isFull) return position;
    if (!this.ranks) {
      this.ranks = new Uint32Array(words.length);
      for (let word = 0, before = 0; word < words.length; before += popcount(words[word++]))
        if (words[word] !== 0) this.ranks[word] = before;
    }
    return this.ranks[position >>> 5] + popcount(words[position >>> 5] & ~(-1 << position));
  }

  /** Writes all the members, in order. */
  writeTo(members: Uint32Array): void {
    const { words } = this;
    if (!words) members.set(countingUp(this.order));
    for (let word = 0, at = 0; words && word < words.length; word++)
      for (let bits = words[word]; bits !== 0; bits &= bits - 1) members[at++] = 32 * word + lowestOne(bits);
  }

  [Symbol.iterator](): Iterator<number> {
    return this.among(Ranges.of([[0, this.order]]));
  }

  /** The members that lie in some ranges, in order. */
  *among(ranges: Ranges): IterableIterator<number> {
    const { words, order } = this;
    for (const [start, stop] of ranges)
      for (let position = start, end = Math.min(stop, order); position < end; position++) {
        if (words?.[position >>> 5] === 0) position += 31 - (position % 32);
        else if (this.has(position)) yield position;
      }
  }
}
