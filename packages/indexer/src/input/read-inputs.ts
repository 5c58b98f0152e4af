/** The first stage of a build: inputs to segments, and label files to batches of names. */
import { counted, InputError } from '../errors.js';
import { plainInteger } from '../keys/key-text.js';
import type { Names } from '../keys/name-table.js';
import { UTF_8, WINDOWS_1252 } from '../readers/bytes/encoding.js';
import { openInput } from '../readers/bytes/input.js';
import { describeForeign } from '../readers/foreign.js';
import { readInput } from '../readers/formats.js';
import { detectLabelLayout, readLabels } from '../readers/labels.js';
import type { InputSource, LabelFormat } from '../readers/read-options.js';
import type { ParseResult, ReadContext, ReadResult } from '../readers/reader.js';
import { mapInOrder } from '../threads/flow.js';
import type { IndexOptions } from './options.js';
import type { ThreadRunner } from './runner.js';
import {
  segmentSinks,
  storeNames,
  type Segment,
  type SegmentSettings,
  type StoredNames,
} from './segments.js';
import type { Blob, Store } from './store.js';

export interface ParsedInput extends Omit<ReadResult, 'labels'> {
  readonly segments: readonly Segment[];
  readonly labels?: ParsedLabels;
}

export interface LabelBatch {
  readonly names: StoredNames;
  /** Absent where a label's id is its place in the list. */
  readonly ids?: Blob;
  readonly largestId: number;
  /** Every name is a plain integer. */
  readonly allIntegers: boolean;
}

export interface ParsedLabels {
  readonly name: string;
  readonly format: LabelFormat;
  /** As in `Input`. */
  readonly encoding?: string;
  readonly batches: readonly LabelBatch[];
}

/**
 * Text with no valid multi-byte character, but with other bytes above 127, is Windows-1252. Text with both is
 * UTF-8 with faults, which are kept as they are. Neither way can two keys become one.
 */
export function settleEncoding(
  name: string,
  declared: string | undefined,
  names: readonly (StoredNames | undefined)[],
): { encoding: string; isWindows1252: boolean; notices: string[] } {
  const invalid = names.some((batch) => batch?.invalid);
  const isWindows1252 = invalid && declared === undefined && !names.some((batch) => batch?.multibyte);
  const verdict = isWindows1252
    ? 'is not UTF-8 and was read as Windows-1252'
    : 'has bytes that are not UTF-8, which its keys keep as they are';
  return {
    encoding: declared ?? (isWindows1252 ? WINDOWS_1252 : UTF_8),
    isWindows1252,
    notices: invalid ? [`${name} ${verdict}; --encoding names another character set`] : [],
  };
}

export function segmentSettings(
  { budget }: Pick<ThreadRunner, 'budget'>,
  options: IndexOptions,
): SegmentSettings {
  return {
    segmentEdges: budget.segmentEdges,
    chunkBytes: budget.chunkBytes,
    weighted: options.weighted ?? false,
    labelled: options.labels !== undefined,
    inputOrder: options.order === 'input',
  };
}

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
        const outcome = await runner.run({ step: 'parse', job: { job, settings } });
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
  const result = await readInput(source, context, (bytes) => {
    store.advance(bytes);
  });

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
    report: { ...report, directed, encoding: report.format === 'bvgraph' ? undefined : encoding },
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
  const advance = (bytes: number): void => {
    store.advance(bytes);
  };
  const input = await openInput(path, { encoding: options.encoding, signal, advance });
  try {
    const foreign = options.labelFormat === undefined ? describeForeign(input) : undefined;
    if (foreign !== undefined) throw new InputError(foreign, input.name);
    const layout = detectLabelLayout(input, options.labelFormat);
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
    await readLabels(input, layout, (name, id) => {
      texts.push(name);
      if (id !== undefined) ids.push(id);
      length += name.length + 16;
      if (length >= Math.min(budget.chunkBytes, 1 << 20)) flush();
    });
    if (texts.length > 0) flush();
    return { name: input.name, format: layout.format, encoding: input.encoding, batches };
  } finally {
    input.close();
  }
}
