/** A build, from parsed inputs to the index. It only plans the stages of stages.ts; their steps do the work. */
import { InputError, sumOf, UsageError } from '@k2graph/base';
import type { InputReport } from '@k2graph/formats';
import { DEFAULT_COUNT_LEVELS, planShape } from '@k2graph/k2';
import type { ParsedInput, ParsedLabels } from '../input/parsed.js';
import { reorders } from '../node-order/orders.js';
import type { IndexOptions } from '../options.js';
import type { IndexReport } from '../report.js';
import { writeMapping } from '../steps/reorder.js';
import { writeIndex, type WrittenIndex } from '../steps/write-index.js';
import { buildPages, deriveSections } from './build-pages.js';
import { numberNodes } from './number-nodes.js';
import type { NumberedNodes } from './number-own-keys.js';
import { draftOf, packPages } from './pack-pages.js';
import { inStage, taskOf, type Planning, type Resources, type Task } from './planning.js';
import { reorderNodes } from './reorder-nodes.js';
import { releaseEdges, sortRuns, splitRuns } from './split-edges.js';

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

/** Parts without headers are each judged by their own rows, and a small one may be judged otherwise than the rest. */
function checkEndsAgree(reports: readonly InputReport[]): void {
  const bare = reports.filter((report) => report.headerLine === null && report.edges > 0);
  const widthOf = ({ columns }: InputReport): number =>
    (columns?.ignored.length ?? 0) + Number(columns?.weight !== undefined);
  const endsOf = ({ columns }: InputReport): string => `${columns?.source} and ${columns?.target}`;
  const odd = bare.find(
    (report) => widthOf(report) === widthOf(bare[0]) && endsOf(report) !== endsOf(bare[0]),
  );
  if (odd)
    throw new InputError(
      `its ends seem to be the columns ${endsOf(odd)}, and those of ${bare[0].name} ${endsOf(bare[0])}; say which with --source-column and --target-column`,
      odd.name,
    );
}

/** Where a build writes. These are temporary names. Without a path, the index stays in memory. */
export interface Destination {
  readonly path?: string;
  readonly mappingPath?: string;
}

/** The stages from `sort` on. */
export function* indexNumbered(
  resources: Resources,
  inKeyOrder: NumberedNodes,
  directed: boolean,
  options: IndexOptions,
  { path, mappingPath }: Destination,
): Planning<Omit<IndexReport, 'inputs' | 'notices' | 'lines' | 'badLines'> & Pick<WrittenIndex, 'content'>> {
  const { countLevels = DEFAULT_COUNT_LEVELS, degrees = true, reversedHosts = false } = options;
  const { weighted = false, treaps = true, duplicates = 'sum', order, layout = 'mixed' } = options;
  const { nodes } = inKeyOrder;
  const spec = {
    shape: planShape(nodes, nodes, options),
    layout,
    reversedHosts,
    grain: resources.grain,
    directed,
    weighted,
    countLevels,
    degrees,
    treaps,
    duplicates,
    selfLoops: options.selfLoops ?? true,
  };

  const sorted = yield* sortRuns(resources, inKeyOrder, spec, reorders(order) ? 'draft-' : '');
  const numbered = reorders(order)
    ? yield* reorderNodes(resources, inKeyOrder, sorted.runs, spec, {
        order,
        adopt: options.mapping !== undefined,
      })
    : inKeyOrder;
  const { runs } = reorders(order) ? yield* sortRuns(resources, numbered, spec) : sorted;
  const plain = layout === 'packed' ? draftOf(spec) : spec;
  const pieces = yield* splitRuns(resources, runs, numbered.keys, plain, '');
  releaseEdges(resources, runs);
  const matrix = yield* buildPages(resources, pieces, plain, '');
  const { edges } = matrix;
  const finished =
    layout === 'packed'
      ? yield* packPages(resources, numbered.keys, matrix, spec)
      : {
          sections: {
            ...numbered.keys,
            ...matrix.sections,
            ...(yield* deriveSections(resources, matrix, spec)),
          },
        };
  const writing: Task[] = [taskOf(writeIndex, { ...finished, path })];
  if (mappingPath !== undefined && numbered.numbering.kind === 'labels') {
    writing.push(
      taskOf(writeMapping, {
        keys: inKeyOrder.keys,
        positions: numbered.numbering.positions,
        path: mappingPath,
      }),
    );
  }
  const { keyBytes, ...written } = (yield* inStage('write', writing, 1))[0] as WrittenIndex;
  const bitsOf = (bytes: number): number => (edges > 0 ? (8 * bytes) / edges : 0);
  return {
    nodes,
    edges,
    repeats: sorted.read - edges,
    selfLoops: spec.selfLoops ? undefined : sorted.loops,
    directed,
    weighted,
    keys: numbered.keyType,
    ...written,
    bitsPerEdge: bitsOf(written.bytes),
    graphBitsPerEdge: bitsOf(written.bytes - keyBytes),
    keyBitsPerEdge: bitsOf(keyBytes),
  };
}

export function* indexInputs(
  resources: Resources,
  inputs: readonly ParsedInput[],
  labels: readonly ParsedLabels[],
  options: IndexOptions,
  destination: Destination,
): Planning<IndexReport & Pick<WrittenIndex, 'content'>> {
  const reports = inputs.map((input) => input.report);
  const undirected = reports.filter((report) => report.directed === false);
  const directed =
    options.directed ??
    (undirected.length === 0 || reports.some((report) => report.directed !== false && report.edges > 0));
  checkColumnsAgree(reports);
  checkEndsAgree(reports);
  if (
    (inputs[0].columnOffset !== undefined || options.bipartite) &&
    reorders(options.order) &&
    options.mapping === undefined
  ) {
    throw new UsageError(
      'a bipartite graph keeps its two sides apart, so it can be reordered only with --mapping',
    );
  }
  const numbered = yield* numberNodes(resources, inputs, labels, options);
  const built = yield* indexNumbered(resources, numbered, directed, options, destination);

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
