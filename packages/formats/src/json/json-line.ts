import { decodeKey } from '@k2graph/succinct';

/** Parses a line given as Latin-1. An integer too long for a double comes back as a string. */
export function parseJsonLine(line: string): unknown {
  const text = /[^\0-\x7f]/.test(line) ? decodeKey(Buffer.from(line, 'latin1')) : line;
  if (!/\d{16}/.test(text)) return JSON.parse(text);
  let inString = false;
  return JSON.parse(
    text.replace(/\\.|"|-?\d[\d.eE+-]*/g, (token) => {
      if (token === '"') inString = !inString;
      return !inString && /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token))
        ? `"${token}"`
        : token;
    }),
  );
}
