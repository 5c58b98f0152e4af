/** The stages of a build that find the nodes and give each a position. */
import { counted, InputError, quote } from '../errors.js';
import { RangeKeys } from '../keys/integer-keys.js';
import type { KeyedSegment, Numbered } from './numbering.js';
import type { IndexOptions } from './options.js';
import { segmentSettings, settleEncoding, type ParsedInput, type ParsedLabels } from './read-inputs.js';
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

const largestIdOf = (parts: readonly { largestId: number }[]): number =>
  parts.reduce((most, part) => Math.max(most, part.largestId), -1);
const edgesOf = (segments: readonly Segment[]): number =>
  segments.reduce((sum, segment) => sum + segment.edges, 0);
const holdsEdges = (segment: Segment): boolean => segment.role !== 'nodes';

/** The range of ids that the inputs declare together, if each declares one and they start alike. */
function declaredRange(inputs: readonly ParsedInput[]): ParsedInput['nodes'] {
  const first = inputs.at(0)?.nodes?.first;
  if (first === undefined || inputs.some((input) => input.nodes?.first !== first)) return undefined;
  return { first, count: inputs.reduce((most, input) => Math.max(most, input.nodes?.count ?? 0), 0) };
}

async function sortAndNumber(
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

async function numberLabels(
  runner: Runner,
  inputs: readonly ParsedInput[],
  segments: readonly Segment[],
  parts: readonly ParsedLabels[],
  options: IndexOptions,
): Promise<NumberedNodes> {
  const name = parts.length === 1 ? parts[0].name : `${parts[0].name} and the other label files`;
  const filled = parts.filter((part) => part.batches.length > 0);
  const format = filled.at(0)?.format ?? 'names';
  const odd = filled.find((part) => part.format !== format);
  if (odd)
    throw new InputError(
      `its labels look like ${odd.format}, but those before like ${format}; set --label-format`,
      odd.name,
    );
  const textual = inputs.find((input) => input.firstText);
  if (textual?.firstText) {
    const problem = `labels name numbered nodes, but ${quote(textual.firstText.key)} is not a plain integer`;
    throw new InputError(problem, textual.report.name, textual.firstText.line);
  }

  const batches = parts.flatMap((part) => part.batches);
  const labels = batches.reduce((sum, batch) => sum + batch.names.count, 0);
  const declared = declaredRange(inputs);
  const firstId = format === 'names' ? (declared?.first ?? 0) : 0;
  const idEnd = format === 'names' ? firstId + labels : largestIdOf(batches) + 1;
  const largestId = largestIdOf(segments);
  if (declared && labels !== declared.count) {
    throw new InputError(
      `found ${counted(labels, 'label')} for a graph of ${counted(declared.count, 'node')}`,
      name,
    );
  }
  if (largestId >= idEnd) {
    throw new InputError(
      `found ${counted(labels, 'label')}, but the graph has ids up to ${largestId} and so needs ${counted(largestId + 1, 'label')}`,
      name,
    );
  }
  if (declared && idEnd > declared.first + declared.count) {
    throw new InputError(
      `a label has the id ${idEnd - 1}, but the graph's last node is ${declared.first + declared.count - 1}`,
      name,
    );
  }

  const { encoding, isWindows1252, notices } = settleEncoding(
    name,
    parts[0].encoding,
    batches.map((batch) => batch.names),
  );
  if (!declared && largestId + 1 < idEnd) {
    notices.push(
      `${name}: found ${counted(labels, 'label')}, but no edge has an id above ${largestId}; the rest are nodes without edges`,
    );
  }
  const { numbered } = await sortAndNumber(
    runner,
    batches.map(({ names }) => ({ names: { ...names, isWindows1252 } })),
    {
      integers: false,
      inputOrder: options.order === 'input',
      reversedHosts: options.reversedHosts ?? false,
      labels: { name, firstId, ids: batches.map((batch) => batch.ids), idEnd },
    },
  );
  const repeats = labels - numbered.nodes;
  if (repeats > 0)
    notices.push(
      `${name}: merged ${counted(repeats, 'repeated label')}, each with the node of the same name`,
    );
  const renumbered = numbered.numbering.kind !== 'offset';
  return {
    ...numbered,
    segments: segments.filter(holdsEdges),
    notices,
    labels: { format, encoding, labels, repeats, renumbered },
  };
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

export async function numberNodes(
  runner: Runner,
  inputs: readonly ParsedInput[],
  labels: readonly ParsedLabels[],
  options: IndexOptions,
): Promise<NumberedNodes> {
  const found = inputs.flatMap((input) => input.segments);
  const certain = found.filter((segment) => segment.role !== 'ifText');
  if (labels.length > 0) return numberLabels(runner, inputs, certain, labels, options);
  const declared = declaredRange(inputs);
  if (declared) {
    const { first, count } = declared;
    const keys = runner.store.keep(new RangeKeys(count, count > 0 ? first : 0));
    return { nodes: count, keys, numbering: { kind: 'offset', first }, segments: certain.filter(holdsEdges) };
  }

  const integers = largestIdOf(certain) !== Infinity;
  const segments = [...listDeclared(runner, inputs), ...(integers ? certain : found)];
  const idEnd = largestIdOf(segments) + 1;
  const edges = edgesOf(segments);
  const { jobBytes, parallelism } = runner.budget;
  if (idEnd <= ID_END && idEnd / 8 <= Math.min(jobBytes, 16 * edges + (1 << 16))) {
    const marks = await runner.stage(
      { stage: 'keys', total: edges, unit: 'edges' },
      shareOut(segments, (segment) => segment.edges, Infinity, parallelism).map((group) => ({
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
