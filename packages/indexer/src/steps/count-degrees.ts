import { countBand, isEmptyBand, type Direction } from '@k2graph/graph';
import type { K2Tree } from '@k2graph/k2';
import { toBytes, type LayoutWriter } from '@k2graph/storage';
import { Dac } from '@k2graph/succinct';
import type { Stored } from '../store/blobs.js';
import type { StepContext } from './step.js';
import { openTree, type JoinedTree } from './subtrees.js';

let emptyBand: Uint8Array | undefined;

function writeBand(writer: LayoutWriter, tree: K2Tree, direction: Direction, band: number): void {
  const encode = (): Uint8Array => toBytes(Dac.from(countBand(tree, direction, band)));
  const bytes = isEmptyBand(tree, direction, band) ? (emptyBand ??= encode()) : encode();
  writer.number(bytes.length);
  writer.array(bytes);
}

export interface DegreesJob {
  readonly tree: JoinedTree;
  readonly direction: Direction;
  readonly firstBand: number;
  readonly endBand: number;
}

/** A part of a degree section. The parts, end to end, are the section. */
export function countDegrees(
  { tree, direction, firstBand, endBand }: DegreesJob,
  { store, advance }: StepContext,
): Stored {
  const matrix = openTree(tree);
  return store.keep({
    write(writer): void {
      for (let band = firstBand; band < endBand; band++) {
        writeBand(writer, matrix, direction, band);
        advance(1);
      }
    },
  });
}
