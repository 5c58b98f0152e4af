/** A packed index is first built as a plain `tree`, the *draft*. These stages then code that. */
import { sumOf } from '@k2graph/base';
import {
  describeTraits,
  describeTree,
  HEAVIEST_SECTION,
  KEYS_SECTION,
  LIGHTEST_SECTION,
  type Graph,
  type SentIndex,
} from '@k2graph/graph';
import { DEFAULT_COUNT_LEVELS } from '@k2graph/k2';
import type { MatrixSpec } from '../matrix-spec.js';
import { packKeys, packTiles, planRegions, unpackKeys } from '../steps/pack.js';
import type { WriteJob } from '../steps/write-index.js';
import { bytesOf, joinSections, storeSections, type StoredSections } from '../store/sections.js';
import type { BuiltMatrix } from './build-pages.js';
import { alone, inStage, taskOf, type Planning, type Resources } from './planning.js';
import { jobCount, shareOut } from './share-out.js';

/** Each is some seconds of work. */
const KEY_BYTES_A_JOB = 1 << 22;
const CELLS_A_JOB = 1 << 23;

export const draftOf = (spec: MatrixSpec): MatrixSpec => ({
  ...spec,
  layout: 'tree',
  countLevels: DEFAULT_COUNT_LEVELS,
  treaps: false,
});

export function keyShares({ budget }: Resources, bytes: number): (readonly [number, number])[] {
  const parts = jobCount(bytes, KEY_BYTES_A_JOB, budget.parallelism);
  return Array.from({ length: parts }, (_, part) => [part, parts]);
}

export function* packPages(
  resources: Resources,
  keys: StoredSections,
  { sections: draft, edges }: BuiltMatrix,
  spec: MatrixSpec,
): Planning<WriteJob> {
  let passed = 0;
  const regions = (yield* alone('sections', planRegions, { draft, spec })).map((folds) => {
    const cells = sumOf(folds, (fold) => fold.cells);
    return { folds, cells, first: (passed += cells) - cells };
  });
  const keyBytes = bytesOf(Object.values(keys));
  // The time of a cell varies tenfold, so there are more jobs than workers.
  const jobs = shareOut(regions, ({ cells }) => cells, CELLS_A_JOB, 4 * resources.budget.parallelism);
  const packed = yield* inStage('pack', [
    ...keyShares(resources, keyBytes).map((share) => taskOf(packKeys, { keys, share })),
    ...jobs.map((own) => taskOf(packTiles, { draft, regions: own, spec })),
  ]);
  const described = storeSections(resources.store, (sink) => {
    describeTraits(sink, { ...spec, nodes: spec.shape.rows, edges });
    describeTree(sink, spec.shape, spec.countLevels, edges);
    if (spec.weighted && spec.treaps)
      for (const kind of [HEAVIEST_SECTION, LIGHTEST_SECTION]) sink.describe(kind, [], edges);
  });
  return {
    sections: {
      weights: draft.weights,
      attributeNames: keys.attributeNames,
      ...joinSections([...packed, described]),
    },
    unpackedBytes: keyBytes + bytesOf(Object.values(draft)),
  };
}

/** The plain keys of a packed index. */
export function* unpackedKeys(
  resources: Resources,
  { index }: Graph,
  sent: SentIndex,
): Planning<StoredSections> {
  const shares = keyShares(
    resources,
    index.sections.find(({ name }) => name === KEYS_SECTION.name)?.bytes ?? 0,
  );
  return joinSections(
    yield* inStage(
      'unpack',
      shares.map((share) => taskOf(unpackKeys, { index: sent, share })),
    ),
  );
}
