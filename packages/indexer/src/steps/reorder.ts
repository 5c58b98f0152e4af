/** The steps that give nodes new positions, so that linked nodes lie near each other. */
import { inverted } from '@k2graph/base';
import { labelChunks } from '@k2graph/formats';
import { describeRangeKeys, MAPPING_SECTION, writeOrder, type KeySizes } from '@k2graph/graph';
import { checksumOf, withFile, writeRegion } from '@k2graph/storage';
import { bisect } from '../node-order/bisection.js';
import { breadthFirstOrder } from '../node-order/breadth-first.js';
import { viewBlob, type StoredBlob } from '../store/blobs.js';
import { openKeys, openMatrix, storeSections, type StoredSections } from '../store/sections.js';
import type { StepContext } from './step.js';

/** An order goes all over the graph, and so reads it through a cache as large as it is. */
const WHOLE = Infinity;

export function orderBreadthFirst(
  { matrix }: { matrix: StoredSections },
  { store, buildKernels }: StepContext,
): StoredBlob {
  return store.put(breadthFirstOrder(openMatrix(matrix, buildKernels.scratch, WHOLE)));
}

/** Some nodes, by old position: a range of a blob or, without one, the positions from `start` on. */
export interface NodePart {
  readonly blob?: StoredBlob;
  readonly start: number;
  readonly length: number;
}

function nodesOf({ blob, start, length }: NodePart): Uint32Array {
  return blob
    ? viewBlob(blob, Uint32Array, 4 * start, length)
    : new Uint32Array(length).map((_, at) => start + at);
}

export function bisectNodes(
  job: { matrix: StoredSections; directed: boolean; part: NodePart; levels: number },
  { store, buildKernels, advance }: StepContext,
): StoredBlob {
  const sequence = bisect(
    openMatrix(job.matrix, buildKernels.scratch, WHOLE),
    job.directed,
    nodesOf(job.part),
    job.levels,
  );
  advance(sequence.length);
  return store.put(sequence);
}

export interface RenumberJob {
  readonly parts: readonly NodePart[];
  readonly nodes: number;
  readonly keys: StoredSections;
  readonly pageSizes: KeySizes;
  /** The new positions are to be the keys. */
  readonly adopt: boolean;
}

/** The new position of each old one, and the keys in their new order. */
export function renumber(
  { parts, nodes, keys, adopt, pageSizes }: RenumberJob,
  { store, buildKernels }: StepContext,
): { positions: StoredBlob; keys: StoredSections } {
  const sequence = new Uint32Array(nodes);
  let filled = 0;
  for (const part of parts) {
    sequence.set(nodesOf(part), filled);
    filled += part.length;
  }
  const written = storeSections(store, (sink) => {
    if (!adopt) {
      writeOrder(sink, pageSizes, sequence);
      return;
    }
    // Where the old keys come from a mapping too, they say which nodes are meant only together with that.
    let fingerprint = keys.mapping?.facts?.[0] ?? 0;
    for (const chunk of labelChunks(openKeys(keys, buildKernels.scratch, WHOLE), sequence))
      fingerprint = checksumOf(chunk, fingerprint);
    describeRangeKeys(sink, nodes, 0);
    sink.describe(MAPPING_SECTION, [fingerprint]);
  });
  return {
    positions: store.put(inverted(sequence)),
    keys: adopt ? written : { keys: keys.keys, mapping: keys.mapping, ...written },
  };
}

/** Lists the old keys in their new order. */
export function writeMapping(
  {
    keys,
    positions,
    path,
  }: {
    keys: StoredSections;
    positions: StoredBlob;
    path: string;
  },
  { buildKernels }: StepContext,
): void {
  withFile(path, 'w', (descriptor) => {
    let written = 0;
    for (const chunk of labelChunks(
      openKeys(keys, buildKernels.scratch, WHOLE),
      inverted(viewBlob(positions, Uint32Array)),
    )) {
      writeRegion(descriptor, chunk, written);
      written += chunk.length;
    }
  });
}
