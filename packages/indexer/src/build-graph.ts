import { mapInOrder } from '@k2graph/base';
import { mostThreads } from '@k2graph/base/node';
import type { InputSource } from '@k2graph/formats';
import { checkSheets } from '@k2graph/formats/node';
import type { Graph } from '@k2graph/graph';
import { openGraph } from '@k2graph/graph/node';
import { makeTempFolder, removeFolder, writeOutputs } from '@k2graph/storage/node';
import { planBudget } from './budget.js';
import { conversionOptions, indexAmong } from './combine/convert.js';
import { indexOperands } from './combine/index-operands.js';
import { indexOutputs, lackOfEdges } from './index-outputs.js';
import { type LabelReading, type ParsedInput, type ParsedSources, type ParsedTable } from './input/parsed.js';
import { parseLabels } from './input/parse-labels.js';
import { forTables, parseTable } from './input/read-inputs.js';
import { asInputs, parseSource, type EdgeSource } from './input/read-edges.js';
import {
  allOf,
  checkUnchanged,
  filesOf,
  findSources,
  totalSize,
  type Source,
  type Sources,
} from './input/sources.js';
import { indexOptionsOf, type BuildOptions, type IndexOptions, type RunOptions } from './options.js';
import { indexInputs } from './pipeline/pipeline.js';
import { withFlagsInNotices, type BuildReport, type IndexReport } from './report.js';
import { ThreadRunner } from './runners/thread-runner.js';
import { storeSettings } from './store/store.js';

/** An index is converted band by band, which reads its pages mostly in order. */
export const CONVERSION_CACHE = '64M';

export function readSources(
  runner: ThreadRunner,
  sources: Sources,
  options: IndexOptions,
): Promise<ParsedSources> {
  const total = totalSize(allOf(sources));
  const read = runner.track({ stage: 'read' }, total, async () => {
    const inputs: ParsedInput[] = [];
    const labels: LabelReading[][] = [];
    // Several parts at once, since one gzip stream cannot keep many workers busy.
    const atOnce = Math.ceil(runner.budget.threads / 2);
    for await (const input of mapInOrder(sources.inputs, atOnce, ({ source }) =>
      parseSource(source, options, runner),
    ))
      for (const part of input) inputs.push(part);
    for (const { source } of sources.labels) labels.push(await parseLabels(source, options, runner));
    const tables: ParsedTable[] = [];
    for (const source of sources.tables) tables.push(await parseTable(source, forTables(options), runner));
    return { inputs, labels, tables };
  });
  // A change also explains whatever error the reading ran into.
  return read.finally(() => checkUnchanged(allOf(sources)));
}

/** The index that a build writes, and what it must not replace. */
export interface BuildOutput {
  readonly path: string;
  readonly mapping?: string;
  readonly sources?: readonly Source[];
  /** For work that takes the edges over as they are. */
  readonly mayBeEmpty?: boolean;
}

/** Lends `index` workers, a store and temporary paths, and on success moves the files at those paths to the output. */
export async function runBuild(
  { path: output, mapping, sources = [], mayBeEmpty }: BuildOutput,
  options: RunOptions,
  weighted: boolean,
  index: (runner: ThreadRunner, paths: { path: string; mappingPath?: string }) => Promise<IndexReport>,
): Promise<BuildReport> {
  const started = performance.now();
  const wanted = planBudget(options, weighted);
  const budget = { ...wanted, threads: Math.min(wanted.threads, mostThreads()) };
  const rules = {
    inputs: filesOf(sources),
    force: options.force,
    lackOf: mayBeEmpty ? undefined : lackOfEdges,
  };
  const report = await writeOutputs<IndexReport & Pick<BuildReport, 'spilledBytes'>>(
    indexOutputs(output, mapping),
    rules,
    async (paths, besideOutput) => {
      const folder =
        options.tempDir === undefined ? besideOutput : await makeTempFolder(options.tempDir, output);
      try {
        const built = await ThreadRunner.use(
          budget,
          storeSettings(folder, budget.storeBytes),
          options,
          async (runner) => ({
            ...(await index(runner, { path: paths[0], mappingPath: paths.at(1) })),
            spilledBytes: runner.store.spilledBytes,
          }),
        );
        options.signal?.throwIfAborted();
        return built;
      } finally {
        if (folder !== besideOutput) await removeFolder(folder);
      }
    },
  );
  return {
    ...withFlagsInNotices(report),
    threads: budget.threads,
    seconds: (performance.now() - started) / 1000,
  };
}

/**
 * Builds an index from one or more files or streams, from an iterable of edges, or anew from one index of any format, on worker threads.
 * The file appears whole or not at all, and its
 * bytes do not depend on the threads, the memory or the order of the lines.
 */
export async function buildGraph(
  given: InputSource | readonly InputSource[] | EdgeSource,
  output: string,
  options: BuildOptions = {},
): Promise<BuildReport> {
  const input = asInputs(given);
  const indexPath = indexAmong(input);
  const graph = indexPath === undefined ? undefined : await openGraph(indexPath, { cache: CONVERSION_CACHE });
  return buildFrom(input, graph, output, options).finally(() => graph?.close());
}

async function buildFrom(
  input: InputSource | readonly InputSource[],
  graph: Graph | undefined,
  output: string,
  options: BuildOptions,
): Promise<BuildReport> {
  const indexOptions = graph ? conversionOptions(graph, options) : indexOptionsOf(options);
  const sources = findSources(input, indexOptions);
  const written = { path: output, mapping: indexOptions.mapping, sources: allOf(sources) };
  return runBuild(written, options, indexOptions.weighted ?? false, async (runner, paths) => {
    const read = await readSources(runner, graph ? { ...sources, inputs: [] } : sources, indexOptions);
    checkSheets([read.inputs, read.labels ?? [], read.tables ?? []].flat(2), indexOptions);
    return runner.drive(
      graph
        ? indexOperands(runner, 'convert', [graph], indexOptions, paths, { tables: read.tables })
        : indexInputs(runner, read, indexOptions, paths),
    );
  });
}
