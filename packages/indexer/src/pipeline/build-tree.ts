/** The stages of a build that turn numbered edges into a tree. */
import { sumOf } from '@k2graph/base';
import { Curve } from '@k2graph/k2';
import { planPieces } from '../steps/pieces.js';
import { mostEdgesOf, sortEdges, type Run } from '../steps/sort-edges.js';
import { buildSubtrees, joinTree, type JoinedTree, type StoredPiece } from '../steps/subtrees.js';
import type { Stored } from '../store/blobs.js';
import type { MatrixSpec } from './matrix-spec.js';
import type { NumberedNodes } from './number-own-keys.js';
import { alone, inStage, taskOf, type Planning, type Resources } from './planning.js';
import { jobCount, shareOut } from './share-out.js';

/**
 * How many edges a job sorts, or builds a piece from. Small jobs touch less fresh memory, but every piece reads
 * from every run, so there should be no more than some dozens of each until the budget forces it.
 */
function edgesAJob({ budget }: Resources, edges: number): number {
  return Math.min(budget.runEdges, Math.max(1 << 19, edges / 64));
}

/** `read` is the number of edges before repeats merged. A stage's name starts with `prefix`. */
export function* sortRuns(
  resources: Resources,
  { segments, numbering }: Pick<NumberedNodes, 'segments' | 'numbering'>,
  { shape, directed, duplicates }: MatrixSpec,
  prefix: '' | 'draft-' = '',
): Planning<{ runs: Run[]; read: number }> {
  const total = sumOf(segments, (segment) => segment.edges);
  const groups = shareOut(
    segments,
    (segment) => mostEdgesOf(segment, directed),
    edgesAJob(resources, total),
    resources.budget.parallelism,
  );
  const sorted = yield* inStage(
    `${prefix}sort`,
    groups.map((group) => taskOf(sortEdges, { segments: group, numbering, shape, directed, duplicates })),
    total,
  );
  return { runs: sorted.map(({ run }) => run), read: sumOf(sorted, ({ read }) => read) };
}

export function* buildTree(
  resources: Resources,
  sampled: readonly Run[],
  keys: Stored,
  { shape, countLevels, treaps, duplicates, weighted }: MatrixSpec,
  prefix: '' | 'draft-' = '',
): Planning<{ joined: JoinedTree; pieces: StoredPiece[] }> {
  const runs = sampled.map(({ edges, cells, weights }) => ({
    edges,
    cells,
    weights: weighted ? weights : undefined,
  }));
  const total = sumOf(runs, (run) => run.edges);
  const planned = planPieces(
    new Curve(shape),
    sampled,
    jobCount(total, edgesAJob(resources, total), resources.budget.parallelism),
  );
  const built = yield* inStage(
    `${prefix}subtrees`,
    planned.map((bounds) =>
      taskOf(buildSubtrees, { runs, bounds, shape, countLevels, treaps, duplicates, keys }),
    ),
    total,
  );
  const pieces = built.filter((piece) => piece !== undefined);
  const joined = yield* alone(`${prefix}join`, joinTree, {
    pieces: pieces.map(({ outline, groups }) => ({ outline, groups })),
    shape,
  });
  return { joined, pieces };
}
