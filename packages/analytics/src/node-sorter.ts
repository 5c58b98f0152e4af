import { lowestOne } from '@k2graph/succinct';

/** With fewer nodes than this share of all, a pass over the bitmap would cost more than it saves. */
const LEAST_SHARE = 1 / 2048;

/** Puts a large frontier in order, by way of a bitmap, so that its lists are read as they lie in memory. */
export class NodeSorter {
  private readonly words: Int32Array;

  constructor(private readonly order: number) {
    this.words = new Int32Array(Math.ceil(order / 32));
  }

  /** The nodes [start, end) of the queue must be distinct. */
  sort(queue: Uint32Array, start: number, end: number): void {
    const { words } = this;
    if (end - start < 2 + LEAST_SHARE * this.order) return;
    for (let at = start; at < end; at++) words[queue[at] >>> 5] |= 1 << queue[at];
    for (let word = 0, at = start; word < words.length; words[word++] = 0)
      for (let bits = words[word]; bits !== 0; bits &= bits - 1) queue[at++] = 32 * word + lowestOne(bits);
  }
}
