import { counted, InputError } from '../errors.js';
import { RangeKeys } from '../keys/integer-keys.js';
import type { KeyedSegment, Numbered } from './numbering.js';
import type { IndexOptions } from './options.js';
import { segmentSettings, type ParsedInput } from './read-inputs.js';
import type { LabelReport } from './report.js';
import { shareOut, type Runner } from './runner.js';
import { ID_END, segmentSinks, type Segment } from './segments.js';
import type { NumberKeysJob } from './steps/number-keys.js';
import { batchBytes, type KeyBatch, type SortedKeys } from './steps/sort-keys.js';

export interface NumberedNodes extends Numbered {
  /** The segments that hold edges, in input order. */
  readonly segments: readonly KeyedSegment[];
  readonly labels?: LabelReport;
  readonly notices?: readonly string[];
}

export const largestIdOf = (parts: readonly { largestId: number }[]): number =>
  parts.reduce((most, part) => Math.max(most, part.largestId), -1);
const edgesOf = (segments: readonly Segment[]): number =>
  segments.reduce((sum, segment) => sum + segment.edges, 0);
export const holdsEdges = (segment: Segment): boolean =>
  segment.role === 'edges' || segment.role === 'ifText';
/** Whether a segment counts even if all keys are integers. */
export const isCertain = (segment: Segment): boolean => segment.role === 'edges' || segment.role === 'nodes';

/** The range of ids that the inputs declare together, if each declares one and they start alike. */
export function declaredRange(inputs: readonly ParsedInput[]): ParsedInput['nodes'] {
  const first = inputs.at(0)?.nodes?.first;
  if (first === undefined || inputs.some((input) => input.nodes?.first !== first)) return undefined;
  return { first, count: inputs.reduce((most, input) => Math.max(most, input.nodes?.count ?? 0), 0) };
}

export async function sortAndNumber(
  runner: Runner,
  batches: readonly KeyBatch[],
  job: Omit<NumberKeysJob, 'sorted'>,
): Promise<{ sorted: SortedKeys[]; numbered: Numbered }> {
  const { jobBytes, parallelism } = runner.budget;
  const groups = shareOut(batches, batchBytes, jobBytes, parallelism);
  const sorted = await runner.stage(
    { stage: 'keys', total: batches.length, unit: 'steps' },
    groups.map((group) => ({ step: 'sortKeys' as const, job: { batches: group, integers: job.integers } })),
  );
  const [numbered] = await runner.stage({ stage: 'nodes', total: 1, unit: 'steps' }, [
    { step: 'numberKeys', job: { ...job, sorted } },
  ]);
  return { sorted, numbered };
}

/** Declared nodes as segments, for inputs whose declarations do not make one range together. */
function listDeclared(runner: Runner, inputs: readonly ParsedInput[]): Segment[] {
  const writers = segmentSinks(runner.store, segmentSettings(runner, {}));
  for (const { first, count } of inputs.flatMap(({ nodes }) => nodes ?? [])) {
    const sink = writers.sinks('nodes');
    for (let id = first; id < first + count; id++) sink.addIds(id, id);
  }
  return writers.finish();
}

/** Numbers the keys that the inputs themselves hold. */
export async function numberOwnKeys(
  runner: Runner,
  inputs: readonly ParsedInput[],
  options: IndexOptions,
): Promise<NumberedNodes> {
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
    const keys = runner.store.keep(new RangeKeys(count, count > 0 ? first : 0));
    return {
      nodes: count,
      keyType: 'integer',
      keys,
      numbering: { kind: 'offset', first },
      segments: certain.filter(holdsEdges),
    };
  }

  const integers = largestIdOf(certain) !== Infinity;
  const segments = [...listDeclared(runner, inputs), ...(integers ? certain : found)];
  const idEnd = largestIdOf(segments) + 1;
  const edges = edgesOf(segments);
  const { jobBytes, parallelism } = runner.budget;
  if (idEnd <= ID_END && idEnd / 4 <= Math.min(jobBytes, 32 * edges + (1 << 17))) {
    // Dealt out in turn, since the later segments are on disk and slower to read.
    const jobs = Math.min(parallelism, segments.length);
    const hands = Array.from({ length: jobs }, (_, job) =>
      segments.filter((_segment, at) => at % jobs === job),
    );
    const marks = await runner.stage(
      { stage: 'keys', total: edges, unit: 'edges' },
      hands.map((group) => ({
        step: 'markIds' as const,
        job: { segments: group, idEnd },
      })),
    );
    const [numbered] = await runner.stage({ stage: 'nodes', total: 1, unit: 'steps' }, [
      { step: 'numberIds', job: { marks, idEnd } },
    ]);
    return { ...numbered, segments: segments.filter(holdsEdges) };
  }

  const { sorted, numbered } = await sortAndNumber(
    runner,
    segments.map(({ names, ends }) => ({ names, mentions: ends })),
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
