import { writeStripe, type Direction } from '../../query/degrees.js';
import type { Store, Stored } from '../store.js';
import { openTree, type JoinedTree } from './subtrees.js';

export interface DegreesJob {
  readonly tree: JoinedTree;
  readonly direction: Direction;
  readonly firstStripe: number;
  readonly endStripe: number;
}

/** A part of a degree section. The parts, end to end, are the section. */
export function countDegrees({ tree, direction, firstStripe, endStripe }: DegreesJob, store: Store): Stored {
  const matrix = openTree(tree);
  return store.keep({
    write(writer): void {
      for (let stripe = firstStripe; stripe < endStripe; stripe++) {
        writeStripe(writer, matrix, direction, stripe);
        store.advance(1);
      }
    },
  });
}
