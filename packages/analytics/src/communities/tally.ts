import type { Band } from '../adjacency/band.js';

/** Weights added up by label, in time that follows the entries. Whoever reads a label's total sets it to 0 again. */
export class Tally {
  /** The first `length` are the labels that have been met. One may be there twice if a weight was 0. */
  labels = new Uint32Array(64);
  length = 0;

  constructor(readonly totals: Float64Array) {}

  /** Makes room for so many more entries. */
  reserve(entries: number): Uint32Array {
    const { labels, length } = this;
    if (length + entries > labels.length) (this.labels = new Uint32Array(2 * (length + entries))).set(labels);
    return this.labels;
  }

  /** Adds a node's list, by the labels of its entries. */
  add({ first, starts, found, weights }: Band, node: number, labelOf: Uint32Array): void {
    const end = starts[node - first + 1];
    const labels = this.reserve(end - starts[node - first]);
    const { totals } = this;
    let { length } = this;
    for (let at = starts[node - first]; at < end; at++) {
      if (found[at] === node) continue;
      const label = labelOf[found[at]];
      if (totals[label] === 0) labels[length++] = label;
      totals[label] += weights ? weights[at] : 1;
    }
    this.length = length;
  }
}
