/** What the build in memory and the build on workers must do alike. */
import type { RepeatError } from '@k2graph/k2/internal';
import { InputError, quote } from '../errors.js';
import type { Keys } from '../keys/keys.js';

/** An undirected edge is stored once, in the upper triangle. */
export function lowerEndFirst(cells: Uint32Array): void {
  for (let at = 0; at < cells.length; at += 2) {
    const source = cells[at];
    if (source <= cells[at + 1]) continue;
    cells[at] = cells[at + 1];
    cells[at + 1] = source;
  }
}

export function repeatedEdgeError({ row, column, problem }: RepeatError, keys: Keys): InputError {
  const [source, target] = [row, column].map((position) => quote(String(keys.keyAt(position))));
  return new InputError(
    `the edge from ${source} to ${target} ${problem}; --duplicates says how repeats combine`,
  );
}
