/**
 * A build, from parsed inputs to the file:
 *
 *   keys, nodes   find the distinct keys and give each a position
 *   sort          turn segments into sorted runs
 *   subtrees      build a piece of the tree from each stretch of the runs
 *   join          join the pieces' levels
 *   weights, coding, codes    in a weighted graph, give the weights integer codes
 *   sections      derive counts, degrees, sums and treaps
 *   write         write the file
 *
 * This code only plans. All work on edges is in tasks, which the runner places.
 */
import { CellOrder, DEFAULT_COUNT_LEVELS, planShape } from '@k2graph/k2/internal';
import { InputError } from '../errors.js';
import { traitsSection } from '../file/sections.js';
import type { InputReport } from '../readers/read-options.js';
import { deriveSections } from './derive-sections.js';
import { numberNodes } from './number-nodes.js';
import type { IndexOptions } from './options.js';
import type { ParsedInput, ParsedLabels } from './read-inputs.js';
import type { IndexReport } from './report.js';
import { jobCount, shareOut, type Runner } from './runner.js';
import { mostEdgesOf } from './steps/sort-edges.js';
import type { SectionParts } from './steps/write-index.js';
import { planStretches } from './stretches.js';

const sumOf = <T>(items: readonly T[], amount: (item: T) => number): number =>
  items.reduce((sum, item) => sum + amount(item), 0);

/** A table cut into parts has its header in the first alone, and the others would be read in the usual column order. */
function checkColumnsAgree(reports: readonly InputReport[]): void {
  const order = ({ columns }: InputReport): string =>
    [columns?.source, columns?.target, columns?.weight].map((column) => parseInt(column ?? '0')).join();
  const headed = reports.find((report) => report.headerLine);
  const bare =
    headed &&
    reports.find(
      (report) => report.headerLine === null && report.edges > 0 && order(report) !== order(headed),
    );
  if (bare) {
    const remedy = 'give their numbers with --source-column, --target-column and --weight-column';
    throw new InputError(
      `it has no header, and ${headed.name} has its columns in another order; ${remedy}`,
      bare.name,
    );
  }
}

export async function indexInputs(
  runner: Runner,
  inputs: readonly ParsedInput[],
  labels: readonly ParsedLabels[],
  options: IndexOptions,
  path: string,
): Promise<IndexReport> {
  const { store, budget } = runner;
  const { parallelism } = budget;
  const { countLevels = DEFAULT_COUNT_LEVELS, degrees = true, reversedHosts = false } = options;
  const { weighted = false, treaps = true, duplicates = 'sum' } = options;
  const reports = inputs.map((input) => input.report);
  const undirected = reports.filter((report) => report.directed === false);
  const directed =
    options.directed ??
    (undirected.length === 0 || reports.some((report) => report.directed !== false && report.edges > 0));

  checkColumnsAgree(reports);
  const numbered = await numberNodes(runner, inputs, labels, options);
  const { nodes, numbering, segments } = numbered;
  const shape = planShape(nodes, nodes, options);
  const edgesRead = sumOf(segments, (segment) => segment.edges);
  // Small jobs touch less fresh memory, but each stretch must visit every run, so their number stays modest.
  const runEdges = Math.min(budget.runEdges, Math.max(1 << 19, edgesRead / 64));
  const sorted = await runner.stage(
    { stage: 'sort', total: edgesRead, unit: 'edges' },
    shareOut(segments, (segment) => mostEdgesOf(segment, directed), runEdges, parallelism).map((group) => ({
      step: 'sortEdges' as const,
      job: { segments: group, numbering, shape, directed, duplicates },
    })),
  );

  const sampled = sorted.map(({ run }) => run);
  const runs = sampled.map(({ samples: _, ...run }) => run);
  const total = sumOf(runs, (run) => run.edges);
  const stretches = planStretches(new CellOrder(shape), sampled, jobCount(total, runEdges, parallelism));
  const built = await runner.stage(
    { stage: 'subtrees', total, unit: 'edges' },
    stretches.map((stretch) => ({
      step: 'buildSubtrees' as const,
      job: { runs, stretch, shape, countLevels, treaps, duplicates, keys: numbered.keys },
    })),
  );
  store.release(...runs.flatMap((run) => [run.cells, run.weights]));
  const pieces = built.filter((piece) => piece !== undefined);
  const edges = sumOf(pieces, (piece) => piece.outline.cells);
  const [joined] = await runner.stage({ stage: 'join', total: 1, unit: 'steps' }, [
    { step: 'joinTree', job: { pieces: pieces.map(({ outline, groups }) => ({ outline, groups })), shape } },
  ]);

  const sections: SectionParts = {
    ...(await deriveSections(runner, joined, pieces, {
      shape,
      directed,
      weighted,
      countLevels,
      degrees,
      treaps,
    })),
    graph: [store.keep(traitsSection(nodes, edges, { directed, reversedHosts }))],
    keys: [numbered.keys],
    hosts: numbered.hosts && [numbered.hosts],
    tree: [joined.tree],
  };
  const [bytes] = await runner.stage({ stage: 'write', total: 1, unit: 'steps' }, [
    { step: 'writeIndex', job: { sections, path } },
  ]);

  const notices = [...inputs.flatMap((input) => input.notices), ...(numbered.notices ?? [])];
  if (directed && undirected.length > 0)
    notices.push(`${undirected[0].name} is undirected but the graph is not, so its edges go both ways`);
  if (edges === 0) notices.push('the input has no edges');
  return {
    inputs: reports,
    labels: numbered.labels,
    notices,
    lines: sumOf(reports, (report) => report.lines),
    badLines: sumOf(reports, (report) => report.badLines),
    nodes,
    edges,
    repeats: sumOf(sorted, ({ read }) => read) - edges,
    directed,
    weighted,
    keys: numbered.keyType,
    bytes,
    bitsPerEdge: edges > 0 ? (8 * bytes) / edges : 0,
  };
}
