/**
 * A build, from parsed inputs to the file:
 *
 *   keys, nodes   find the distinct keys and give each a position
 *   sort          turn segments into sorted runs
 *   draft-*, order-*, renumber    to reorder the nodes, build a draft tree first, and then sort again
 *   subtrees      build a piece of the tree from each stretch of the runs
 *   join          join the pieces' levels
 *   weights, coding, codes    in a weighted graph, give the weights integer codes
 *   sections      derive counts, degrees, sums and treaps
 *   write         write the file
 *
 * This code only plans. All work on edges is in tasks, which the runner places.
 */
import { DEFAULT_COUNT_LEVELS, planShape } from '@k2graph/k2/internal';
import { InputError, UsageError } from '../errors.js';
import { traitsSection } from '../file/sections.js';
import type { InputReport } from '../readers/read-options.js';
import { buildTree, sortRuns } from './build-tree.js';
import type { Task } from './build-worker.js';
import { deriveSections } from './derive-sections.js';
import { numberNodes } from './number-nodes.js';
import type { NumberedNodes } from './number-own-keys.js';
import type { IndexOptions } from './options.js';
import type { ParsedInput, ParsedLabels } from './read-inputs.js';
import { reorderNodes } from './reorder-nodes.js';
import type { IndexReport } from './report.js';
import { sumOf, type Runner } from './runner.js';
import type { SectionParts } from './steps/write-index.js';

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

/** Where a build writes. These are temporary names. */
export interface Destination {
  readonly path: string;
  readonly mappingPath?: string;
}

/** The stages from `sort` on. */
export async function indexNumbered(
  runner: Runner,
  inKeyOrder: NumberedNodes,
  directed: boolean,
  options: IndexOptions,
  { path, mappingPath }: Destination,
): Promise<Omit<IndexReport, 'inputs' | 'notices' | 'lines' | 'badLines'>> {
  const { store } = runner;
  const { countLevels = DEFAULT_COUNT_LEVELS, degrees = true, reversedHosts = false } = options;
  const { weighted = false, treaps = true, duplicates = 'sum', order } = options;
  const { nodes } = inKeyOrder;
  const layout = {
    shape: planShape(nodes, nodes, options),
    directed,
    weighted,
    countLevels,
    degrees,
    treaps,
    duplicates,
  };
  const reorders = order === 'bfs' || order === 'bisection';
  const sorted = await sortRuns(runner, inKeyOrder, layout, reorders ? 'draft-' : '');
  const numbered = reorders
    ? await reorderNodes(runner, inKeyOrder, sorted.runs, layout, {
        order,
        adopt: options.mapping !== undefined,
      })
    : inKeyOrder;
  const { runs } = reorders ? await sortRuns(runner, numbered, layout) : sorted;
  const { joined, pieces } = await buildTree(runner, runs, numbered.keys, layout);
  store.release(...runs.flatMap((run) => [run.cells, run.weights]));
  const edges = sumOf(pieces, (piece) => piece.outline.cells);

  const sections: SectionParts = {
    ...(await deriveSections(runner, joined, pieces, layout)),
    graph: [store.keep(traitsSection(nodes, edges, { directed, reversedHosts }))],
    keys: [numbered.keys],
    hosts: numbered.hosts && [numbered.hosts],
    tree: [joined.tree],
  };
  const writing: Task<'writeIndex' | 'writeMapping'>[] = [{ step: 'writeIndex', job: { sections, path } }];
  if (mappingPath !== undefined && numbered.numbering.kind === 'labels') {
    writing.push({
      step: 'writeMapping',
      job: { keys: inKeyOrder.keys, positions: numbered.numbering.positions, path: mappingPath },
    });
  }
  const [bytes] = await runner.stage({ stage: 'write', total: 1, unit: 'steps' }, writing);
  return {
    nodes,
    edges,
    repeats: sorted.read - edges,
    directed,
    weighted,
    keys: numbered.keyType,
    bytes,
    bitsPerEdge: edges > 0 ? (8 * bytes) / edges : 0,
  };
}

export async function indexInputs(
  runner: Runner,
  inputs: readonly ParsedInput[],
  labels: readonly ParsedLabels[],
  options: IndexOptions,
  destination: Destination,
): Promise<IndexReport> {
  const reports = inputs.map((input) => input.report);
  const undirected = reports.filter((report) => report.directed === false);
  const directed =
    options.directed ??
    (undirected.length === 0 || reports.some((report) => report.directed !== false && report.edges > 0));
  checkColumnsAgree(reports);
  if (
    inputs[0].columnOffset !== undefined &&
    (options.order === 'bfs' || options.order === 'bisection') &&
    options.mapping === undefined
  ) {
    throw new UsageError(
      'a bipartite graph keeps its two sides apart, so it can be reordered only with --mapping',
    );
  }
  const numbered = await numberNodes(runner, inputs, labels, options);
  const built = await indexNumbered(runner, numbered, directed, options, destination);

  const notices = [...inputs.flatMap((input) => input.notices), ...(numbered.notices ?? [])];
  if (directed && undirected.length > 0)
    notices.push(`${undirected[0].name} is undirected but the graph is not, so its edges go both ways`);
  if (built.edges === 0) notices.push('the input has no edges');
  const [lines, badLines] = [
    sumOf(reports, (report) => report.lines),
    sumOf(reports, (report) => report.badLines),
  ];
  return { inputs: reports, labels: numbered.labels, notices, lines, badLines, ...built };
}
