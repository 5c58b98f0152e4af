/** An operand that is no index yet. It is built like the other one, as far as an index tells how it was built. */
import { flag, quote, UsageError } from '@k2graph/base';
import { noWeightsNotice, type InputSource } from '@k2graph/formats';
import { checkSheets } from '@k2graph/formats/node';
import { BipartiteKeys, type Graph } from '@k2graph/graph';
import { readSources, runBuild } from '../build-graph.js';
import type { ParsedInput } from '../input/parsed.js';
import { allOf, findSources } from '../input/sources.js';
import { indexOptionsOf, type BuildOptions } from '../options.js';
import { largestIdOf, isCertain } from '../pipeline/number-own-keys.js';
import { indexInputs } from '../pipeline/pipeline.js';
import type { BuildReport } from '../report.js';
import type { Operation } from './steps.js';

/** With text keys, the two sides show only in the keys, which are sorted. */
function isBipartite({ index: { keys } }: Graph): boolean {
  const starts = (position: number, side: string): boolean => String(keys.keyAt(position)).startsWith(side);
  return (
    keys instanceof BipartiteKeys ||
    (keys.count > 0 && starts(0, 'column:') && starts(keys.count - 1, 'row:'))
  );
}

/** What is given wins. Only a union needs both operands to have records. */
function optionsLike(
  model: Graph,
  operation: Operation,
  isFirst: boolean,
  given: BuildOptions,
): BuildOptions {
  const { records, reversedHosts } = model.index;
  const log = operation === 'union' ? records : undefined;
  const takesWeights = isFirst || operation === 'union' || (operation === 'intersect' && !records);
  const weighted = given.weighted ?? (given.weightColumn !== undefined || (model.weighted && takesWeights));
  // The columns of a table without a header were named by their numbers.
  const names = log?.attributes.columns.map(({ name }) =>
    /^column\d+$/.test(name) ? Number(name.slice(6)) : name,
  );
  return {
    ...given,
    directed: given.directed ?? model.directed,
    weighted,
    duplicates: weighted ? (given.duplicates ?? (isFirst ? records : log)?.duplicates) : undefined,
    bipartite: given.bipartite ?? (isBipartite(model) || undefined),
    reversedHosts: given.reversedHosts ?? reversedHosts,
    time: given.time ?? (log?.clock && true),
    timeFormat: given.timeFormat ?? (log?.clock?.kind === 'number' ? 'number' : undefined),
    edgeAttributes: given.edgeAttributes ?? (names?.length ? names : undefined),
  };
}

/** What is text in the model stays text, even if this input has only such values as 007. */
function typedLike({ index }: Graph, input: ParsedInput, options: BuildOptions): ParsedInput {
  const isNumbered = (input.nodes ?? input.labels ?? input.columnOffset ?? options.labels) !== undefined;
  const columns = index.records?.attributes.columns ?? [];
  const texts = columns.filter(({ type }) => type === 'text');
  const segments = input.segments.map((segment) => ({
    ...segment,
    ...(index.keys.type === 'text' && !isNumbered && { largestId: Infinity }),
    attributes: segment.attributes?.map(
      ([name, cells]) =>
        [
          name,
          texts.some((text) => text.name === name) ? { ...cells, kinds: ['text' as const] } : cells,
        ] as const,
    ),
  }));
  // A column without values would be text, and would make text of the model's.
  const isIdle = (name: string): boolean =>
    columns.some((column) => column.name === name) &&
    !segments.some(({ attributes }) => attributes?.some(([filled]) => filled === name));
  const edgeColumns = input.edgeColumns && {
    ...input.edgeColumns,
    names: input.edgeColumns.names.filter((name) => !isIdle(name)),
  };
  return { ...input, segments, edgeColumns };
}

/** If weights were looked for and no edge had one, the report without the notices that say so. */
export function asWeightless(report: BuildReport): BuildReport | undefined {
  const { weighted, inputs, notices } = report;
  if (!weighted || inputs.some(({ edges, lacksWeights }) => edges > 0 && !lacksWeights)) return undefined;
  const needless = inputs.map(({ name }) => noWeightsNotice(name));
  return { ...report, notices: notices.filter((notice) => !needless.includes(notice)) };
}

/** What an index does not record of its build, and this input may have needed. */
function doubtsAbout({ index }: Graph, inputs: readonly ParsedInput[], options: BuildOptions): string[] {
  const [{ name }] = inputs.map(({ report }) => report);
  const largestId = largestIdOf(inputs.flatMap(({ segments }) => segments.filter(isCertain)));
  const hasBareIds = largestId >= 0 && largestId < Infinity && !options.labels && !inputs[0].labels;
  return [
    hasBareIds &&
      index.keys.type === 'text' &&
      `${name} has only numbers as keys, and they were matched with the text keys of ${index.name}; if that was built with ${flag('labels')} or ${flag('keysFrom')}, pass the same here`,
    options.timeZone === undefined &&
      inputs.some(({ timeClues }) => timeClues?.date) &&
      `${name}: times that name no zone were read as UTC; if ${index.name} was built with ${flag('timeZone')}, pass the same here`,
  ].filter((doubt) => doubt !== false);
}

function changesOfType({ index }: Graph, { records, inputs: [{ name }] }: BuildReport): string[] {
  if (index.records?.clock?.kind === 'date' && records?.time === 'number')
    throw new UsageError(
      `${index.name} has dates as times, but those of ${name} seem plain numbers; name their unit or pattern with ${flag('timeFormat')}`,
    );
  return (index.records?.attributes.columns ?? [])
    .filter(
      (own) =>
        own.type !== 'text' &&
        records?.attributes.some((other) => other.name === own.name && other.type === 'text'),
    )
    .map((own) => `${name} has text in the edge attribute ${quote(own.name)}, so all of that is now text`);
}

export async function buildOperand(
  input: InputSource | readonly InputSource[],
  path: string,
  operation: Operation,
  given: BuildOptions,
  model: Graph | undefined,
  isFirst: boolean,
): Promise<BuildReport> {
  const options = indexOptionsOf(model ? optionsLike(model, operation, isFirst, given) : given);
  const sources = findSources(input, options);
  const written = { path, sources: allOf(sources), mayBeEmpty: true };
  const report = await runBuild(written, given, options.weighted ?? false, async (runner, paths) => {
    const read = await readSources(runner, sources, options);
    checkSheets([read.inputs, read.labels ?? [], read.tables ?? []].flat(2), options);
    const inputs = read.inputs.map((part) => (model ? typedLike(model, part, options) : part));
    const built = await runner.drive(indexInputs(runner, { ...read, inputs }, options, paths));
    return {
      ...built,
      notices: [...built.notices, ...(model ? doubtsAbout(model, read.inputs, options) : [])],
    };
  });
  const doubts = model && operation === 'union' ? changesOfType(model, report) : [];
  return { ...report, notices: [...report.notices, ...doubts] };
}
