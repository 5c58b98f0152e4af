import { InputError, quote } from '@k2graph/base';

import { getManyValues, isMany, none } from 'stream-chain/core';
import { jsonParser, type Token } from 'stream-json/core/parser.js';
import { CR, LF, SPACE, TAB } from '../bytes/characters.js';
import { MAX_LINE_BYTES } from '../bytes/chunks.js';
import { blameInput, type Input } from '../bytes/input.js';
import { forEachText } from '../bytes/text.js';
import { ConstantMender } from './json-line.js';

const MAX_JSON_DEPTH = 256;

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
  const mender = new ConstantMender();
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
  const feedLines = (piece: string): void => {
    const text = mender.mend(piece);
    let start = 0;
    for (let end; (end = text.indexOf('\n', start) + 1) > 0;) {
      feed(text.slice(start, end));
      line++;
      // Blanks after a line end mean nothing, and a call for each blank line would be slow.
      for (start = end; start < text.length; start++) {
        const unit = text.charCodeAt(start);
        if (unit === LF) line++;
        else if (unit !== SPACE && unit !== CR && unit !== TAB) break;
      }
    }
    feed(text.slice(start));
  };

  try {
    if (await forEachText(input.bytes(), feedLines)) feed(none);
  } catch (error) {
    throw blameInput(error, input.name, line);
  }
  return line;
}
