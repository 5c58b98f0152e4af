/** A build's input that is no path: a stream of text, or edges one by one. Only its first item tells which. */
import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { flag, unlessAborted, UsageError } from '@k2graph/base';
import { withLackOfWeights, type InputSource } from '@k2graph/formats';
import { READING_OPTIONS, type IndexOptions } from '../options.js';
import type { ThreadRunner } from '../runners/thread-runner.js';
import { suppliedInput, type ParsedInput } from './parsed.js';
import { parseInput } from './read-inputs.js';
import { segmentSettings, segmentSinks } from './segments.js';
import { EdgeWriter, isEdge, type EdgeInput } from './supplied-edges.js';

export type EdgeSource = Iterable<EdgeInput> | AsyncIterable<EdgeInput>;

const NAME = 'the edges';
const EDGES_A_TURN = 1 << 16;

/** An array of edges is one input, and any other array is several. */
export const asInputs = (
  input: InputSource | readonly InputSource[] | EdgeSource,
): InputSource | readonly InputSource[] =>
  (Array.isArray(input) && isEdge(input[0]) ? input.values() : input) as InputSource;

export async function parseSource(
  source: InputSource,
  options: IndexOptions,
  runner: ThreadRunner,
): Promise<ParsedInput[]> {
  if (typeof source === 'string' || (source instanceof Readable && !source.readableObjectMode))
    return parseInput(source, options, runner);
  const given = source as Iterable<unknown> | AsyncIterable<unknown>;
  const items = Symbol.asyncIterator in given ? given[Symbol.asyncIterator]() : given[Symbol.iterator]();
  try {
    let next = await unlessAborted(Promise.resolve(items.next()), runner.signal);
    async function* chunks(): AsyncIterable<unknown> {
      for (; !next.done; next = await items.next()) yield next.value;
    }
    if (next.done || !isEdge(next.value)) return await parseInput(chunks() as InputSource, options, runner);

    const forText = (['where', ...Object.keys(READING_OPTIONS)] as (keyof IndexOptions)[]).find(
      (name) => name !== 'ignoreCounts' && options[name] !== undefined,
    );
    if (forText)
      throw new UsageError(`${flag(forText)} is for files, and not for edges that are given one by one`);
    const writers = segmentSinks(runner.store, { ...segmentSettings(runner, options), exactKeys: true });
    const writer = new EdgeWriter(writers.sinks, { ...options, weighted: options.weighted ?? false });
    while (!next.done) {
      writer.addEdge(next.value as EdgeInput);
      if (writer.edges % EDGES_A_TURN === 0) await setImmediate();
      runner.signal.throwIfAborted();
      const coming = items.next();
      next = coming instanceof Promise ? await coming : coming;
    }
    const segments = writers.finish();
    if (options.labels !== undefined && segments.some(({ largestId }) => largestId === Infinity))
      throw new UsageError(
        'labels name numbered nodes, but some of the edges have ends that are no plain integers',
      );
    const input = suppliedInput(NAME, segments);
    const notices =
      writer.hasWeights && !options.weighted
        ? [`ignored the weights of ${NAME}; ${flag('weighted', true)} keeps them`]
        : [];
    const read = { notices, hasWeights: writer.hasWeights, report: { ...input.report, edges: writer.edges } };
    const { report, notices: all } = withLackOfWeights(read, options);
    return [{ ...input, ...writer.records, report, notices: all }];
  } finally {
    void Promise.resolve(items.return?.()).catch(() => undefined);
  }
}
