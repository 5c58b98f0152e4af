import { K2Tree } from '@k2graph/k2';
import { Topology } from '@k2graph/k2/internal';
import { countStripe, writeStripe, type Direction } from '../../query/degrees.js';
import { readerOf, type Store, type Stored } from '../store.js';

export interface DegreesJob {
  readonly tree: Stored;
  readonly direction: Direction;
  readonly firstStripe: number;
  readonly endStripe: number;
}

/** A part of a degree section. The parts, end to end, are the section. */
export function countDegrees({ tree, direction, firstStripe, endStripe }: DegreesJob, store: Store): Stored {
  const matrix = new K2Tree(Topology.read(readerOf(tree)));
  return store.keep({
    write(writer): void {
      for (let stripe = firstStripe; stripe < endStripe; stripe++) {
        writeStripe(writer, countStripe(matrix, direction, stripe));
        store.advance(1);
      }
    },
  });
}
