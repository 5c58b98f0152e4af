import { QUOTE } from '../../characters.js';
import { recordChunks } from '../bytes/chunks.js';
import type { ByteStream } from '../bytes/decompress.js';
import { blameInput, type Input, type PlainFile } from '../bytes/input.js';
import type { Place } from '../bytes/lines.js';
import { splitSpan } from '../bytes/spans.js';
import { LineTally } from '../parse-lines.js';
import type { ReadContext } from '../reader.js';
import type { Dialect, SpanJob, TableJob } from './parse-table.js';
import { lastRecordEnd } from './records.js';

type Settings = Pick<TableJob, 'dialect' | 'skipBadLines'>;

/** Parses spans up to the first that a worker declines, and gives the rest of the file. */
async function parseSpans(
  file: PlainFile,
  offset: number,
  settings: Settings,
  tally: LineTally,
  context: ReadContext,
): Promise<ByteStream> {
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
    tally.add(result);
    reached = ends.shift() ?? reached;
    file.reach(reached);
  }
  return file.bytesFrom(reached);
}

/** Parses the rows from `start` on, on the workers. */
export async function parseRows(
  input: Input,
  start: Place,
  dialect: Dialect,
  context: ReadContext,
): Promise<LineTally> {
  const settings = { dialect, skipBadLines: context.options.skipBadLines ?? false };
  const tally = new LineTally(input.name, settings.skipBadLines, start.lines);
  async function* jobs(stream: ByteStream): AsyncIterable<TableJob> {
    for await (const bytes of recordChunks(stream, context.buffers, (chunk) => lastRecordEnd(dialect, chunk)))
      yield { kind: 'table', bytes, ...settings };
  }
  try {
    const rest =
      input.file && !(dialect.quotes && input.head.includes(QUOTE))
        ? await parseSpans(input.file, start.offset, settings, tally, context)
        : input.bytes(start.offset);
    for await (const result of context.parse(jobs(rest))) tally.add(result);
  } catch (error) {
    throw blameInput(error, input.name, tally.lines + 1);
  }
  return tally;
}
