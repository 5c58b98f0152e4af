/** A build, from parsed inputs to the index. It only plans the stages of stages.ts; their steps do the work. */
import { flag, counted, InputError, sumOf } from '@k2graph/base';
import { countsLines, keepsRecords, type LeftBehind } from '@k2graph/formats';
import { DEFAULT_COUNT_LEVELS, planShape } from '@k2graph/k2';
import { chooseLabels } from './choose-labels.js';
import { checkColumnsAgree, checkDirectionsAgree, checkEndsAgree } from '../input/check-parts.js';
import { settleAttributes } from '../input/edge-attributes.js';
import { releaseSegment } from '../input/segments.js';
import { settleTimes } from '../input/times.js';
import type { ParsedInput, ParsedSources } from '../input/parsed.js';
import { checkSidesStayApart, reorders } from '../node-order/orders.js';
import type { IndexOptions } from '../options.js';
import type { RecordSchema } from '../records/place-records.js';
import type { IndexReport } from '../report.js';
import { writeMapping } from '../steps/reorder.js';
import {
  assembleShare,
  sizesOf,
  writeIndex,
  type Assembly,
  type WrittenIndex,
} from '../steps/write-index.js';
import { buildPages, deriveSections } from './build-pages.js';
import { buildRecords } from './build-records.js';
import { checkNodeCount } from './check-node-count.js';
import { buildAttributes, matchNodes, type NodeFacts } from './describe-nodes.js';
import { numberNodes } from './number-nodes.js';
import type { NumberedNodes } from './number-own-keys.js';
import { draftOf, packPages } from './pack-pages.js';
import { inStage, taskOf, type Planning, type Resources, type Task } from './planning.js';
import { reorderNodes } from './reorder-nodes.js';
import { sortRuns, splitRuns } from './split-edges.js';

/** For a report, each once. */
export function leaving(all: readonly LeftBehind[]): Pick<IndexReport, 'leftBehind'> {
  return all.length > 0
    ? { leftBehind: [...new Map(all.map((left) => [`${left.of} ${left.name}`, left])).values()] }
    : {};
}

/** Where a build writes. These are temporary names. Without a path, the index stays in memory. */
export interface Destination {
  readonly path?: string;
  readonly mappingPath?: string;
  readonly assembly?: Assembly;
}

/** The stages from `sort` on. `refusesTwoWays` is for edges that may be a listing of both directions, and whose weights nobody asked to add. */
export function* indexNumbered(
  resources: Resources,
  given: NumberedNodes & { readonly records?: RecordSchema },
  facts: NodeFacts,
  directed: boolean,
  options: IndexOptions,
  { path, mappingPath, assembly }: Destination,
  refusesTwoWays: boolean = false,
): Planning<Omit<IndexReport, 'inputs' | 'lines' | 'badLines'> & Pick<WrittenIndex, 'content'>> {
  const { countLevels = DEFAULT_COUNT_LEVELS, degrees = true, reversedHosts = false } = options;
  const { weighted = false, treaps = true, duplicates = 'sum', order, layout = 'mixed' } = options;
  const forEachNode = [
    reorders(order) && flag('order', order),
    options.keysFrom !== undefined && flag('keysFrom'),
    options.normalizeUrls && flag('normalizeUrls', true),
    facts.tables?.length && flag('nodes'),
  ].find((flag) => typeof flag === 'string');
  if (forEachNode !== undefined) checkNodeCount(resources, given.nodes, given.segments, forEachNode);
  const { renumbered, columns, tables, notices, mergedKeys } = yield* matchNodes(
    resources,
    given,
    facts,
    options,
  );
  const inKeyOrder = renumbered
    ? { ...given, ...renumbered, numbering: { ...given.numbering, moves: renumbered.moves } }
    : given;
  const { nodes } = inKeyOrder;
  const spec = {
    shape: planShape(nodes, nodes, resources.pageSizes.shape),
    layout,
    reversedHosts,
    pageSizes: resources.pageSizes,
    directed,
    weighted,
    countLevels,
    degrees,
    treaps,
    duplicates,
    selfLoops: options.selfLoops ?? true,
  };

  const { records: schema } = given;
  const draft = reorders(order)
    ? yield* sortRuns(resources, inKeyOrder, spec, 'draft-', { refusesTwoWays, keepsSegments: !!schema })
    : undefined;
  const numbered =
    draft && reorders(order)
      ? yield* reorderNodes(resources, inKeyOrder, draft.runs, spec, {
          order,
          adopt: options.mapping !== undefined,
        })
      : inKeyOrder;
  const reordering = draft && numbered.numbering.kind === 'labels' ? numbered.numbering.positions : undefined;
  // The edges come from the records then, and not from the draft.
  if (draft && schema) for (const segment of numbered.segments) releaseSegment(resources.store, segment);
  const records =
    schema &&
    (yield* buildRecords(
      resources,
      inKeyOrder,
      {
        ...schema,
        numbering: inKeyOrder.numbering,
        reordering,
        directed,
        weighted,
        duplicates,
        selfLoops: spec.selfLoops,
      },
      { isPacked: layout === 'packed', refusesTwoWays },
    ));
  const sorted = yield* sortRuns(
    resources,
    records ? { segments: records.segments, numbering: { kind: 'offset', first: 0 } } : numbered,
    spec,
    '',
    { refusesTwoWays: refusesTwoWays && !draft && !records },
  );
  const { runs } = sorted;
  const { read, loops } = records ? { ...records, read: records.count } : (draft ?? sorted);
  const moves = [renumbered?.moves, reordering].filter((blob) => blob !== undefined);
  const { attributes, sections, ...remarks } = yield* buildAttributes(
    resources,
    columns,
    options.attributes !== false,
    nodes,
    moves,
  );
  const ofNodes = { ...numbered.keys, ...sections };
  const plain = layout === 'packed' ? draftOf(spec) : spec;
  const pieces = yield* splitRuns(resources, runs, numbered.keys, plain, '');
  const matrix = yield* buildPages(resources, pieces, plain, '');
  const { edges } = matrix;
  const finished =
    layout === 'packed'
      ? yield* packPages(resources, ofNodes, matrix, spec)
      : {
          sections: { ...ofNodes, ...matrix.sections, ...(yield* deriveSections(resources, matrix, spec)) },
        };
  const whole = { ...finished, sections: { ...finished.sections, ...records?.sections } };
  const assembled = assembly && {
    ...assembly,
    checksums: yield* inStage(
      'assemble',
      Array.from({ length: assembly.shares }, (_, share) =>
        taskOf(assembleShare, { ...whole, assembly, share }),
      ),
    ),
  };
  const writing: Task[] = [taskOf(writeIndex, { ...whole, path, assembly: assembled })];
  if (mappingPath !== undefined && reordering) {
    writing.push(
      taskOf(writeMapping, {
        keys: inKeyOrder.keys,
        positions: reordering,
        path: mappingPath,
      }),
    );
  }
  const written = (yield* inStage('write', writing, 1))[0] as WrittenIndex;
  return {
    notices: [...notices, ...remarks.notices, ...(records?.notices ?? [])],
    ...(records && {
      records: { count: records.count, time: schema.times?.kind, attributes: schema.attributes },
    }),
    ...(tables.length > 0 && { nodeTables: tables }),
    ...(attributes.length > 0 && { attributes }),
    ...leaving(remarks.leftBehind),
    ...(mergedKeys !== undefined && { mergedKeys }),
    nodes,
    edges,
    repeats: read - edges,
    selfLoops: spec.selfLoops ? undefined : loops,
    directed,
    weighted,
    keys: numbered.keyType,
    ...sizesOf(written, edges),
  };
}

/** How repeats combine, if the user or the inputs' format says. */
function duplicatesOf(inputs: readonly ParsedInput[], options: IndexOptions): IndexOptions['duplicates'] {
  if (options.duplicates !== undefined || !options.weighted) return options.duplicates;
  if (countsLines(options)) return 'sum';
  const [first, ...rest] = inputs.filter(({ report }) => report.edges > 0) as (ParsedInput | undefined)[];
  const odd = rest.find((input) => input?.duplicates !== first?.duplicates);
  if (odd)
    throw new InputError(
      `the weights of its repeated edges combine in another way than those of ${first?.report.name}; choose one with ${flag('duplicates')}`,
      odd.report.name,
    );
  return first?.duplicates;
}

/** Why a graph is empty, unless a reader has said so. */
function noticesOnNoEdges(inputs: readonly ParsedInput[], loops: number = 0): string[] {
  if (loops > 0) return [`every edge of the input is a loop, and ${flag('selfLoops', false)} left those out`];
  return inputs.some(({ report }) => report.filtered) ? [] : ['the input has no edges'];
}

export function* indexInputs(
  resources: Resources,
  { inputs, labels: readings = [], tables = [] }: ParsedSources,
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
  checkDirectionsAgree(reports);
  if (inputs[0].columnOffset !== undefined || options.bipartite) checkSidesStayApart(options);
  const duplicates = duplicatesOf(inputs, options);
  const labels = chooseLabels(
    readings,
    inputs.flatMap(({ segments }) => segments),
  );
  const times = options.time ? settleTimes(inputs, options) : undefined;
  const columns = settleAttributes(inputs);
  const records = keepsRecords(options)
    ? { times: times?.reading, attributes: columns.attributes }
    : undefined;
  const numbered = yield* numberNodes(resources, inputs, labels, options);
  const own = inputs.flatMap(({ rows }) => rows ?? []);
  const facts = { own, tables, ids: numbered.labels && numbered.numbering };
  const built = yield* indexNumbered(
    resources,
    { ...numbered, records },
    facts,
    directed,
    { ...options, duplicates },
    destination,
    duplicates === undefined && !inputs.some(({ isSupplied }) => isSupplied),
  );
  const notices = [...inputs, times, columns, numbered, ...tables, built].flatMap(
    (part) => part?.notices ?? [],
  );
  const leftBehind = [
    ...[...own, ...tables].flatMap((rows) => rows.leftBehind),
    ...labels
      .flatMap(({ ignored = [] }) => ignored.map((name) => ({ of: 'nodes', name }) as const))
      .filter(() => tables.length === 0),
    ...(built.leftBehind ?? []),
  ];
  if (directed && undirected.length > 0)
    notices.push(`${undirected[0].name} is undirected but the graph is not, so its edges go both ways`);
  if (duplicates === 'min' && options.duplicates === undefined && built.repeats > 0)
    notices.push(
      `merged ${counted(built.repeats, 'repeated edge')} by keeping the least weight; --duplicates names another rule`,
    );
  if (built.edges === 0) notices.push(...noticesOnNoEdges(inputs, built.selfLoops));
  const [lines, badLines] = [
    sumOf(reports, (report) => report.lines),
    sumOf(reports, (report) => report.badLines),
  ];
  return {
    inputs: reports,
    labels: numbered.labels,
    lines,
    badLines,
    ...built,
    notices,
    ...leaving(leftBehind),
  };
}
