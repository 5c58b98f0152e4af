import { quote } from '@k2graph/base';
import { decodeKey } from '@k2graph/succinct';
import { CR, LF } from './characters.js';
import { EndOfPreview, StreamError } from './decompress.js';
import { blameInput, type Input } from './input.js';

/**
 * Calls `visit` on this thread for each line that is not empty, counted from 1, as a Latin-1 string. That gives
 * each byte a character of its own, so bytes that are not UTF-8 pass through unchanged.
 */
export async function forEachLine(
  input: Input,
  limit: { readonly bytes: number; readonly problem: string },
  visit: (text: string, line: number) => void,
): Promise<number> {
  // A lone CR ends a line only in a file with no LF, since a crawl's URL may contain one.
  const loneReturns = !input.head.includes(LF);
  const lineEnd = loneReturns ? /[\r\n]/g : /\n/g;
  let [lines, unended, afterReturn] = [0, '', false];
  const take = (written: string): void => {
    if (written.length > limit.bytes) throw new StreamError(limit.problem);
    const text = written.slice(
      written.startsWith('\xef\xbb\xbf') ? 3 : 0,
      written.endsWith('\r') ? -1 : undefined,
    );
    lines++;
    if (text !== '') visit(text, lines);
  };
  try {
    for await (const bytes of input.bytes()) {
      const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
      for (let at = 0; at < bytes.length; at++) {
        const byte = bytes[at];
        const isEmpty =
          unended === '' && (byte === LF || (byte === CR && (loneReturns || bytes[at + 1] === LF)));
        if (isEmpty) lines += Number(byte === CR || !afterReturn);
        else {
          lineEnd.lastIndex = at;
          const end = lineEnd.test(text) ? lineEnd.lastIndex - 1 : text.length;
          unended += text.slice(at, end);
          if (end < text.length || unended.length > limit.bytes) {
            take(unended);
            unended = '';
          }
          at = end;
        }
        afterReturn = at < bytes.length && bytes[at] === CR;
      }
    }
    if (unended !== '') take(unended);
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
