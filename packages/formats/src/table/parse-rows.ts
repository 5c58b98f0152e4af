import { QUOTE } from '../bytes/characters.js';
import { recordChunks } from '../bytes/chunks.js';
import type { ByteStream } from '../bytes/decompress.js';
import type { Input, PlainFile } from '../bytes/input.js';
import type { Place } from '../bytes/lines.js';
import { splitSpan } from '../bytes/spans.js';
import { tallyLines, type LineTally } from '../parse-lines.js';
import type { ReadContext } from '../reader.js';
import type { ParseResult } from '../sinks.js';
import type { Dialect, SpanJob, TableJob } from './parse-table.js';
import { lastRecordEnd } from './records.js';

type Settings = Pick<TableJob, 'dialect' | 'skipBadLines'>;

/** Parses spans up to the first that a worker declines, and returns the rest of the file. */
async function* parseSpans(
  file: PlainFile,
  offset: number,
  settings: Settings,
  context: ReadContext,
): AsyncGenerator<ParseResult, ByteStream> {
  const whole = file.spanFrom(offset);
  const ends: number[] = [];
  let reached = whole.start;
  let declined = false;
  function* jobs(): Iterable<SpanJob> {
    for (const span of splitSpan(whole, context.buffers.chunkBytes)) {
      if (declined) return;
      ends.push(span.end);
      yield { kind: 'span', span, ...settings };
    }
  }
  for await (const result of context.parse(jobs())) {
    declined ||= result.declined ?? false;
    if (declined) continue;
    yield result;
    reached = ends.shift() ?? reached;
    file.reach(reached);
  }
  return file.bytesFrom(reached);
}

/** Parses the rows from `start` on, on the workers. */
export function parseRows(
  input: Input,
  start: Place,
  dialect: Dialect,
  context: ReadContext,
): Promise<LineTally> {
  const settings = { dialect, skipBadLines: context.options.skipBadLines ?? false };
  async function* jobs(stream: ByteStream): AsyncIterable<TableJob> {
    for await (const bytes of recordChunks(stream, context.buffers, (chunk) => lastRecordEnd(dialect, chunk)))
      yield { kind: 'table', bytes, ...settings };
  }
  async function* results(): AsyncIterable<ParseResult> {
    const rest =
      input.file && !context.isPreview && !(dialect.quotes && input.head.includes(QUOTE))
        ? yield* parseSpans(input.file, start.offset, settings, context)
        : input.bytes(start.offset);
    yield* context.parse(jobs(rest));
  }
  return tallyLines(input.name, start.lines, results(), context);
}
