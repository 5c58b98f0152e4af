/** The steps that give nodes new positions, so that linked nodes lie near each other. */
import { inverted } from '@k2graph/base';
import { labelChunks } from '@k2graph/formats';
import { PermutedKeys, RangeKeys, readKeys } from '@k2graph/graph';
import { withFile, writeRegion } from '@k2graph/storage';
import { Permutation } from '@k2graph/succinct';
import { bisect } from '../node-order/bisection.js';
import { breadthFirstOrder } from '../node-order/breadth-first.js';
import { readerOf, viewBlob, type Blob, type Stored } from '../store/blobs.js';
import type { StepContext } from './step.js';
import { openTree, type JoinedTree } from './subtrees.js';

export function orderBreadthFirst({ tree }: { tree: JoinedTree }, { store }: StepContext): Blob {
  return store.put(breadthFirstOrder(openTree(tree)));
}

/** Some nodes, by old position: a range of a blob or, without one, the positions from `start` on. */
export interface NodePart {
  readonly blob?: Blob;
  readonly start: number;
  readonly length: number;
}

function nodesOf({ blob, start, length }: NodePart): Uint32Array {
  return blob
    ? viewBlob(blob, Uint32Array, 4 * start, length)
    : new Uint32Array(length).map((_, at) => start + at);
}

export function bisectNodes(
  job: { tree: JoinedTree; directed: boolean; part: NodePart; levels: number },
  { store, advance }: StepContext,
): Blob {
  const sequence = bisect(openTree(job.tree), job.directed, nodesOf(job.part), job.levels);
  advance(sequence.length);
  return store.put(sequence);
}

export interface RenumberJob {
  readonly parts: readonly NodePart[];
  readonly keys: Stored;
  /** The new positions are to be the keys. */
  readonly adopt: boolean;
}

/** The new position of each old one, and the keys in their new order. */
export function renumber(
  { parts, keys: stored, adopt }: RenumberJob,
  { store }: StepContext,
): { positions: Blob; keys: Stored } {
  const keys = readKeys(readerOf(stored));
  const sequence = new Uint32Array(keys.count);
  let filled = 0;
  for (const part of parts) {
    sequence.set(nodesOf(part), filled);
    filled += part.length;
  }
  const renumbered = adopt
    ? new RangeKeys(keys.count, 0)
    : new PermutedKeys(keys, Permutation.from(sequence));
  return { positions: store.put(inverted(sequence)), keys: store.keep(renumbered) };
}

/** Lists the old keys in their new order. */
export function writeMapping({
  keys,
  positions,
  path,
}: {
  keys: Stored;
  positions: Blob;
  path: string;
}): void {
  withFile(path, 'w', (descriptor) => {
    let written = 0;
    for (const chunk of labelChunks(readKeys(readerOf(keys)), inverted(viewBlob(positions, Uint32Array)))) {
      writeRegion(descriptor, chunk, written);
      written += chunk.length;
    }
  });
}
