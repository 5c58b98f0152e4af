import { InputError, quote } from '@k2graph/base';
import { decodeKey } from '@k2graph/succinct';
import { getManyValues, isMany, none } from 'stream-chain/core';
import { jsonParser, type Token } from 'stream-json/core/parser.js';
import { MAX_LINE_BYTES } from '../bytes/chunks.js';
import { blameInput, type Input } from '../bytes/input.js';

const MAX_JSON_DEPTH = 256;
/** Small pieces keep few tokens alive at once, and a syntax error near its text. */
const PIECE_BYTES = 1 << 14;

/** The length of `bytes` without a multi-byte character that may go on in the next piece. */
function wholeCharacters(bytes: Uint8Array): number {
  for (let back = 1; back <= Math.min(3, bytes.length) && bytes[bytes.length - back] >= 0x80; back++) {
    if (bytes[bytes.length - back] >= 0xc0) return bytes.length - back;
  }
  return bytes.length;
}

/** Streams the tokens of a JSON document of any size, each with its line. Returns the number of lines. */
export async function forEachToken(
  input: Input,
  visit: (token: Token, line: number) => void,
): Promise<number> {
  const tokenize = jsonParser({
    streamValues: false,
    maxDepth: MAX_JSON_DEPTH,
    maxPackedLength: MAX_LINE_BYTES,
  });
  let line = 1;
  const feed = (text: string | typeof none): void => {
    let tokens;
    try {
      tokens = tokenize(text as string);
    } catch (error) {
      const { message } = error as Error;
      const problem = message.includes('maxDepth')
        ? `the JSON is nested deeper than the limit of ${MAX_JSON_DEPTH}`
        : message.includes('maxPackedLength')
          ? 'a JSON value is longer than the limit of 64 MiB'
          : text === none
            ? 'the JSON ends early, so the file may be cut short'
            : `not valid JSON (${message.replace(/^Parser (cannot parse input: |has )/, '')}) in or before ${quote(text.trim())}`;
      throw new InputError(problem, input.name, line);
    }
    if (isMany(tokens)) for (const token of getManyValues(tokens)) visit(token, line);
  };
  // The tokenizer knows no lines, so it gets them one at a time.
  const feedLines = (bytes: Uint8Array): void => {
    const text = decodeKey(bytes);
    let start = 0;
    for (let end = text.indexOf('\n') + 1; end > 0; start = end, end = text.indexOf('\n', end) + 1, line++)
      feed(text.slice(start, end));
    feed(text.slice(start));
  };

  let held = Buffer.alloc(0);
  try {
    for await (const chunk of input.bytes()) {
      for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
        const piece = Buffer.concat([held, chunk.subarray(at, at + PIECE_BYTES)]);
        held = piece.subarray(wholeCharacters(piece));
        feedLines(piece.subarray(0, piece.length - held.length));
      }
    }
  } catch (error) {
    throw blameInput(error, input.name, line);
  }
  feedLines(held);
  feed(none);
  return line;
}
