import type { Input } from '../bytes/input.js';
import { firstLines } from '../bytes/lines.js';
import { checkDeclared, rowsIn } from '../parse-lines.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { readTable } from './read-table.js';

const DIRECTION = /^#\s*(un)?directed (?:graph|network)/im;
const COUNTS = /^#\s*Nodes:\s*\d+,?\s+Edges:\s*(\d+)/im;

function headerOf(input: Input): string {
  const lines = firstLines(input, 20);
  const end = lines.findIndex((line) => /^\s*[^#\s]/.test(line));
  return lines.slice(0, end < 0 ? undefined : end).join('\n');
}

export function looksLikeSnap(input: Input): boolean {
  return [DIRECTION, COUNTS].some((pattern) => pattern.test(headerOf(input)));
}

export async function readSnap(input: Input, context: ReadContext): Promise<ReadResult> {
  const header = headerOf(input);
  const direction = DIRECTION.exec(header);
  const result = await readTable(input, context);
  const declared = Number(COUNTS.exec(header)?.[1] ?? 0);
  // Some undirected files list each edge both ways round, so only a shortfall means anything.
  checkDeclared(input.name, 'edge', declared, Math.min(declared, rowsIn(result.report)), context);
  return {
    ...result,
    report: {
      ...result.report,
      format: 'snap',
      directed: direction ? direction.at(1) === undefined : undefined,
    },
  };
}
