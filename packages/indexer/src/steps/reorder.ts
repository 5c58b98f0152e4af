/** The steps that give nodes new positions, so that linked nodes lie near each other. */
import { Permutation } from '@k2graph/succinct';
import { RangeKeys } from '../../keys/integer-keys.js';
import { PermutedKeys } from '../../keys/permuted-keys.js';
import { readKeys } from '../../keys/read-keys.js';
import { inverted } from '../../keys/sort-names.js';
import { bisect } from '../../order/bisection.js';
import { breadthFirstOrder } from '../../order/breadth-first.js';
import { labelChunks } from '../../writers/numbered-text.js';
import { readerOf, viewBlob, withFile, writeRegion, type Blob, type Store, type Stored } from '../store.js';
import { openTree, type JoinedTree } from './subtrees.js';

export function orderBreadthFirst({ tree }: { tree: JoinedTree }, store: Store): Blob {
  return store.put(breadthFirstOrder(openTree(tree)));
}

/** Some nodes, by old position: a stretch of a blob or, without one, the positions from `start` on. */
export interface NodeStretch {
  readonly blob?: Blob;
  readonly start: number;
  readonly length: number;
}

function nodesOf({ blob, start, length }: NodeStretch): Uint32Array {
  return blob
    ? viewBlob(blob, Uint32Array, 4 * start, length)
    : new Uint32Array(length).map((_, at) => start + at);
}

export function bisectNodes(
  job: { tree: JoinedTree; directed: boolean; stretch: NodeStretch; levels: number },
  store: Store,
): Blob {
  const order = bisect(openTree(job.tree), job.directed, nodesOf(job.stretch), job.levels);
  store.advance(order.length);
  return store.put(order);
}

export interface RenumberJob {
  readonly stretches: readonly NodeStretch[];
  readonly keys: Stored;
  /** The new positions are to be the keys. */
  readonly adopt: boolean;
}

/** The new position of each old one, and the keys in their new order. */
export function renumber(
  { stretches, keys: stored, adopt }: RenumberJob,
  store: Store,
): { positions: Blob; keys: Stored } {
  const keys = readKeys(readerOf(stored));
  const order = new Uint32Array(keys.count);
  let filled = 0;
  for (const stretch of stretches) {
    order.set(nodesOf(stretch), filled);
    filled += stretch.length;
  }
  const renumbered = adopt ? new RangeKeys(keys.count, 0) : new PermutedKeys(keys, Permutation.from(order));
  return { positions: store.put(inverted(order)), keys: store.keep(renumbered) };
}

/** Lists the old keys in their new order, and returns the file's size. */
export function writeMapping({
  keys,
  positions,
  path,
}: {
  keys: Stored;
  positions: Blob;
  path: string;
}): number {
  return withFile(path, 'w', (descriptor) => {
    let written = 0;
    for (const chunk of labelChunks(readKeys(readerOf(keys)), inverted(viewBlob(positions, Uint32Array)))) {
      writeRegion(descriptor, chunk, written);
      written += chunk.length;
    }
    return written;
  });
}
