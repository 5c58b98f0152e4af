/** The first stage of a build: inputs to segments, and label files to batches of names. */
import { counted, InputError, mapInOrder } from '@k2graph/base';
import { describeForeign, type InputSource, type ParseResult, type ReadContext } from '@k2graph/formats';
import { detectLabelDialect, openInput, readInput, readLabels } from '@k2graph/formats/node';
import { plainInteger, type Names } from '@k2graph/succinct';
import type { IndexOptions } from '../options.js';
import type { ThreadRunner } from '../runners/thread-runner.js';
import type { Store } from '../store/store.js';
import { settleEncoding, type LabelBatch, type ParsedInput, type ParsedLabels } from './parsed.js';
import { segmentSettings, segmentSinks, storeNames, type Segment } from './segments.js';

function labelBatch(store: Store, names: Names, ids: readonly number[]): LabelBatch {
  const { count, offsets, bytes } = names;
  let allIntegers = true;
  for (let name = 0; name < count && allIntegers; name++)
    allIntegers = plainInteger(bytes, offsets[name], offsets[name + 1]) >= 0;
  const packedIds = Uint32Array.from(ids);
  return {
    names: storeNames(store, names),
    ids: ids.length > 0 ? store.put(packedIds) : undefined,
    largestId: packedIds.reduce((largest, id) => Math.max(largest, id), 0),
    allIntegers,
  };
}

export async function parseInput(
  source: InputSource,
  options: IndexOptions,
  runner: ThreadRunner,
): Promise<ParsedInput> {
  const { budget, store, signal, buffers } = runner;
  const settings = segmentSettings(runner, options);
  const local = segmentSinks(store, settings);
  const fromWorkers: Segment[] = [];
  const context: ReadContext = {
    options,
    buffers,
    signal,
    sinks: local.sinks,
    async *parse(jobs): AsyncIterable<ParseResult> {
      const parsed = mapInOrder(jobs, 2 * budget.threads, async (job) => {
        const outcome = await runner.parse({ job, settings });
        if ('bytes' in job) buffers.recycle(job.bytes);
        return outcome;
      });
      let declined = false;
      for await (const { result, segments } of parsed) {
        declined ||= result.declined ?? false;
        if (!declined) for (const segment of segments) fromWorkers.push(segment);
        yield result;
      }
    },
  };
  const result = await readInput(source, context, runner.meter.advance);

  const { report } = result;
  const segments = [...local.finish(), ...fromWorkers];
  const { encoding, isWindows1252, notices } = settleEncoding(
    report.name,
    report.encoding,
    segments.map((segment) => segment.names),
  );
  const marked = segments.reduce(
    (sum, { role, undirectedEdges }) => sum + (role === 'mentions' ? 0 : undirectedEdges),
    0,
  );
  const directed = marked === 0 ? report.directed : report.directed !== false && marked < report.edges;
  if (directed && marked > 0)
    notices.push(`${report.name} is mixed: it has ${counted(marked, 'undirected edge')}, kept both ways`);
  return {
    ...result,
    labels: result.labels && {
      name: report.name,
      format: 'names',
      encoding: report.encoding,
      batches: [labelBatch(store, result.labels, [])],
    },
    report: {
      ...report,
      directed,
      encoding: ['bvgraph', 'parquet'].includes(report.format) ? undefined : encoding,
    },
    notices: [...result.notices, ...notices],
    segments: segments.map((segment) => ({
      ...segment,
      names: segment.names && { ...segment.names, isWindows1252 },
      ...(directed === false && { undirectedEdges: segment.edges, undirectedMarks: undefined }),
    })),
  };
}

export async function parseLabels(
  path: string,
  options: IndexOptions,
  runner: ThreadRunner,
): Promise<ParsedLabels> {
  const { budget, store, signal } = runner;
  const { advance } = runner.meter;
  const input = await openInput(path, { encoding: options.encoding, signal, advance });
  try {
    const foreign = options.labelFormat === undefined ? describeForeign(input) : undefined;
    if (foreign !== undefined) throw new InputError(foreign, input.name);
    const dialect = detectLabelDialect(input, options);
    const batches: LabelBatch[] = [];
    // Names gather as strings and become bytes a batch at a time, which is far cheaper than one by one.
    let texts: string[] = [];
    let ids: number[] = [];
    let length = 0;
    const flush = (): void => {
      const offsets = new Uint32Array(texts.length + 1);
      texts.forEach((text, index) => (offsets[index + 1] = offsets[index] + text.length));
      batches.push(
        labelBatch(
          store,
          { count: texts.length, offsets, bytes: Buffer.from(texts.join(''), 'latin1') },
          ids,
        ),
      );
      [texts, ids, length] = [[], [], 0];
    };
    await readLabels(input, dialect, runner, (name, id) => {
      texts.push(name);
      if (id !== undefined) ids.push(id);
      length += name.length + 16;
      if ((dialect.mayHaveHeading && batches.length === 0) || length >= Math.min(budget.chunkBytes, 1 << 20))
        flush();
    });
    if (texts.length > 0) flush();
    const { format, mayHaveHeading, hasReversedHosts } = dialect;
    return { name: input.name, format, mayHaveHeading, hasReversedHosts, encoding: input.encoding, batches };
  } finally {
    input.close();
  }
}
