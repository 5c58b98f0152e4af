import { counted, InputError, sumOf } from '@k2graph/base';
import { ID_END } from '@k2graph/formats';
import { describeRangeKeys } from '@k2graph/graph';
import type { ParsedInput } from '../input/parsed.js';
import { segmentSettings, segmentSinks, type Segment } from '../input/segments.js';
import type { IndexOptions } from '../options.js';
import type { LabelReport } from '../report.js';
import { numberKeys, type NumberKeysJob } from '../steps/number-keys.js';
import type { KeyedSegment, Numbered } from '../steps/numbering.js';
import { batchBytes, sortKeys, type KeyBatch, type SortedKeys } from '../steps/sort-keys.js';
import { storeSections } from '../store/sections.js';
import { checkNodeCount } from './check-node-count.js';
import { numberDenseIds } from './number-dense-ids.js';
import { alone, inStage, taskOf, type Planning, type Resources } from './planning.js';
import { shareOut } from './share-out.js';

export interface NumberedNodes extends Numbered {
  /** The segments that hold edges, in input order. */
  readonly segments: readonly KeyedSegment[];
  readonly labels?: LabelReport;
  readonly notices?: readonly string[];
}

export const largestIdOf = (parts: readonly { largestId: number }[]): number =>
  parts.reduce((most, part) => Math.max(most, part.largestId), -1);
export const holdsEdges = (segment: Segment): boolean =>
  segment.role === 'edges' || segment.role === 'ifText';
/** Whether a segment's ends are nodes whatever the keys are. The other roles count only if some key is text. */
export const isCertain = (segment: Segment): boolean => segment.role === 'edges' || segment.role === 'nodes';

/** The range of ids that the inputs declare together, if each declares one and they start alike. */
export function declaredRange(inputs: readonly ParsedInput[]): ParsedInput['nodes'] {
  const first = inputs.at(0)?.nodes?.first;
  if (first === undefined || inputs.some((input) => input.nodes?.first !== first)) return undefined;
  return { first, count: inputs.reduce((most, input) => Math.max(most, input.nodes?.count ?? 0), 0) };
}

export function* sortAndNumber(
  resources: Resources,
  batches: readonly KeyBatch[],
  job: Omit<NumberKeysJob, 'sorted' | 'pageSizes'>,
): Planning<{ sorted: SortedKeys[]; numbered: Numbered }> {
  const { jobBytes, parallelism } = resources.budget;
  const groups = shareOut(batches, batchBytes, jobBytes, parallelism);
  const sorted = yield* inStage(
    'keys',
    groups.map((group) => taskOf(sortKeys, { batches: group, integers: job.integers })),
    batches.length,
  );
  const numbered = yield* alone('nodes', numberKeys, { ...job, sorted, pageSizes: resources.pageSizes });
  return { sorted, numbered };
}

/** Declared nodes as segments, for inputs whose declarations do not make one range together. */
function listDeclared(resources: Resources, inputs: readonly ParsedInput[]): Segment[] {
  const writers = segmentSinks(resources.store, segmentSettings(resources, {}));
  for (const { first, count } of inputs.flatMap(({ nodes }) => nodes ?? [])) {
    const sink = writers.sinks('nodes');
    for (let id = first; id < first + count; id++) sink.addIds(id, id);
  }
  return writers.finish();
}

/** Numbers the keys that the inputs themselves hold. */
export function* numberOwnKeys(
  resources: Resources,
  inputs: readonly ParsedInput[],
  options: IndexOptions,
): Planning<NumberedNodes> {
  const found = inputs.flatMap((input) => input.segments);
  const certain = found.filter(isCertain);
  const declared = declaredRange(inputs);
  if (declared) {
    const { first, count } = declared;
    const largestId = largestIdOf(certain);
    if (largestId >= first + count)
      throw new InputError(
        `an edge has the node ${largestId}, but it declares ${counted(count, 'node')}`,
        inputs[0].report.name,
      );
    const keys = storeSections(resources.store, (sink) => describeRangeKeys(sink, count, first));
    return {
      nodes: count,
      keyType: 'integer',
      keys,
      numbering: { kind: 'offset', first },
      segments: certain.filter(holdsEdges),
    };
  }

  checkNodeCount(
    resources,
    sumOf(inputs, ({ nodes }) => nodes?.count ?? 0),
    certain,
    'joining inputs that number their nodes differently',
  );
  const integers = largestIdOf(certain) !== Infinity;
  const segments = [...listDeclared(resources, inputs), ...(integers ? certain : found)];
  const idEnd = largestIdOf(segments) + 1;
  const edges = sumOf(segments, (segment) => segment.edges);
  // Ids that lie close together are marked in a bitmap, which is far quicker than sorting them.
  if (idEnd <= ID_END && idEnd / 4 <= Math.min(resources.budget.jobBytes, 32 * edges + (1 << 17)))
    return { ...(yield* numberDenseIds(resources, segments, idEnd)), segments: segments.filter(holdsEdges) };

  const { sorted, numbered } = yield* sortAndNumber(
    resources,
    segments.map(({ names, ends, edges }) => ({ names, mentions: { ends, edges } })),
    {
      integers,
      inputOrder: options.order === 'input',
      reversedHosts: options.reversedHosts ?? false,
    },
  );
  const rankings = sorted.flatMap(({ ranks }, run) => ranks.map((ends) => ({ run, ends, names: undefined })));
  return {
    ...numbered,
    segments: segments.map((segment, index) => ({ ...segment, ...rankings[index] })).filter(holdsEdges),
  };
}
