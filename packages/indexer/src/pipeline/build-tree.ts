/** The stages of a build that turn numbered edges into a tree. */
import { CellOrder } from '@k2graph/k2/internal';
import type { Layout } from './derive-sections.js';
import type { NumberedNodes } from './number-own-keys.js';
import { jobCount, shareOut, sumOf, type Runner } from './runner.js';
import { mostEdgesOf, type Run } from './steps/sort-edges.js';
import type { JoinedTree, StoredPiece } from './steps/subtrees.js';
import type { Stored } from './store.js';
import { planStretches } from './stretches.js';

/** Small jobs touch less fresh memory, but each stretch must visit every run, so their number stays modest. */
function edgesAJob({ budget }: Runner, edges: number): number {
  return Math.min(budget.runEdges, Math.max(1 << 19, edges / 64));
}

/** `read` is the number of edges before repeats merged. A stage's name starts with `prefix`. */
export async function sortRuns(
  runner: Runner,
  { segments, numbering }: Pick<NumberedNodes, 'segments' | 'numbering'>,
  { shape, directed, duplicates }: Layout,
  prefix: string = '',
): Promise<{ runs: Run[]; read: number }> {
  const total = sumOf(segments, (segment) => segment.edges);
  const groups = shareOut(
    segments,
    (segment) => mostEdgesOf(segment, directed),
    edgesAJob(runner, total),
    runner.budget.parallelism,
  );
  const sorted = await runner.stage(
    { stage: `${prefix}sort`, total, unit: 'edges' },
    groups.map((group) => ({
      step: 'sortEdges' as const,
      job: { segments: group, numbering, shape, directed, duplicates },
    })),
  );
  return { runs: sorted.map(({ run }) => run), read: sumOf(sorted, ({ read }) => read) };
}

export async function buildTree(
  runner: Runner,
  sampled: readonly Run[],
  keys: Stored,
  { shape, countLevels, treaps, duplicates, weighted }: Layout,
  prefix: string = '',
): Promise<{ joined: JoinedTree; pieces: StoredPiece[] }> {
  const runs = sampled.map(({ edges, cells, weights }) => ({
    edges,
    cells,
    weights: weighted ? weights : undefined,
  }));
  const total = sumOf(runs, (run) => run.edges);
  const stretches = planStretches(
    new CellOrder(shape),
    sampled,
    jobCount(total, edgesAJob(runner, total), runner.budget.parallelism),
  );
  const built = await runner.stage(
    { stage: `${prefix}subtrees`, total, unit: 'edges' },
    stretches.map((stretch) => ({
      step: 'buildSubtrees' as const,
      job: { runs, stretch, shape, countLevels, treaps, duplicates, keys },
    })),
  );
  const pieces = built.filter((piece) => piece !== undefined);
  const [joined] = await runner.stage({ stage: `${prefix}join`, total: 1, unit: 'steps' }, [
    { step: 'joinTree', job: { pieces: pieces.map(({ outline, groups }) => ({ outline, groups })), shape } },
  ]);
  return { joined, pieces };
}
