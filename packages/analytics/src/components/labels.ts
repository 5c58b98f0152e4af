import type { Analysis } from '../analysis.js';
import type { NodeValues } from '../node-values.js';

export interface Components {
  readonly count: number;
  /** The number of nodes in the largest. */
  readonly largest: number;
  /** The number of nodes in each. */
  readonly sizes: Uint32Array;
  /** Each node's component. They are numbered from 0, in the order of their first nodes. */
  readonly labels: NodeValues<Uint32Array>;
}

/** Numbers the labels from 0 in the order of their first nodes, in place, and returns how many there are. */
export function renumber(analysis: Analysis, labels: Uint32Array): number {
  const numbers = analysis.array(Uint32Array, labels.length);
  let count = 0;
  for (let node = 0; node < labels.length; node++) labels[node] = (numbers[labels[node]] ||= ++count) - 1;
  analysis.release(numbers);
  return count;
}

/** The labels may be any numbers below the number of nodes. */
export function componentsOf(analysis: Analysis, labels: Uint32Array): Components {
  const count = renumber(analysis, labels);
  const sizes = new Uint32Array(count);
  let largest = 0;
  for (let node = 0; node < labels.length; node++) largest = Math.max(largest, ++sizes[labels[node]]);
  return { count, largest, sizes, labels: analysis.valuesOf(labels) };
}
