import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { quote } from '@k2graph/base';
import { decodeKey } from '@k2graph/succinct';
import { EndOfPreview, StreamError } from './decompress.js';
import { blameInput, type Input } from './input.js';

/**
 * Calls `visit` on this thread for each line, counted from 1, as a Latin-1 string. That gives each byte a
 * character of its own, so bytes that are not UTF-8 pass through unchanged.
 */
export async function forEachLine(
  input: Input,
  limit: { readonly bytes: number; readonly problem: string },
  visit: (text: string, line: number) => void,
): Promise<number> {
  const { default: split } = await import('split2');
  // A lone CR ends a line only in a file with no LF, since a crawl's URL may contain one.
  const hasLineFeeds = input.head.includes(10);
  async function* latin1(): AsyncIterable<string> {
    let unended = 0;
    for await (const bytes of input.bytes()) {
      const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
      const lastEnd = Math.max(text.lastIndexOf('\n'), hasLineFeeds ? -1 : text.lastIndexOf('\r'));
      unended = lastEnd < 0 ? unended + text.length : text.length - lastEnd - 1;
      yield text;
      if (unended > limit.bytes) throw new StreamError(limit.problem);
    }
  }
  let lines = 0;
  const take = (text: string): undefined => {
    if (text.length > limit.bytes) throw new StreamError(limit.problem);
    visit(text.slice(text.startsWith('\xef\xbb\xbf') ? 3 : 0, text.endsWith('\r') ? -1 : undefined), ++lines);
  };
  try {
    await pipeline(
      Readable.from(latin1(), { highWaterMark: 1 }),
      split(hasLineFeeds ? '\n' : /\r\n?|\n/, take).resume(),
    );
  } catch (error) {
    if (!(error instanceof EndOfPreview)) throw blameInput(error, input.name, lines + 1);
  }
  return lines;
}

/** A place in an input: the bytes and the lines before it. */
export interface Place {
  readonly offset: number;
  readonly lines: number;
}

/** The whole lines of an input's head, as Latin-1, each with the place where it ends. */
export function* headLines({ head, headIsAll }: Input): Iterable<{ text: string; end: Place }> {
  let lines = 0;
  for (const match of head.toString('latin1').matchAll(/([^\r\n]*)(\r\n|\r|\n|$)/g)) {
    if (match[0] === '' || (!headIsAll && match.index + match[0].length === head.length)) return;
    yield { text: match[1], end: { offset: match.index + match[0].length, lines: ++lines } };
  }
}

/** The first `count` lines of an input's head. */
export function firstLines(input: Input, count: number): string[] {
  const lines: string[] = [];
  for (const { text } of headLines(input)) if (lines.push(text) === count) break;
  return lines;
}

/** A line from `forEachLine`, for a message. */
export function quoteLatin1(text: string): string {
  return quote(decodeKey(Buffer.from(text.slice(0, 400), 'latin1')));
}
