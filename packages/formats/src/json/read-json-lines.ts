import { LINE_TOO_LONG, MAX_LINE_BYTES } from '../bytes/chunks.js';
import type { Input } from '../bytes/input.js';
import { forEachLine, quoteLatin1 } from '../bytes/lines.js';
import { LineTally } from '../parse-lines.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { EdgeRecords, type JsonRecord, type Scalar } from './edge-records.js';
import { parseJsonLine } from './json-line.js';

const isContainer = (value: unknown): value is object => typeof value === 'object' && value !== null;

function scalarOf(value: unknown): Scalar {
  if (typeof value === 'number') return { digits: String(value) };
  return isContainer(value) ? undefined : (value as Scalar);
}

function recordOf(item: object): JsonRecord {
  const record: JsonRecord = new Map();
  const isArray = Array.isArray(item);
  for (const [name, value] of Object.entries(item) as [string, unknown][]) {
    if (!isContainer(value)) record.set(isArray ? String(Number(name) + 1) : name, scalarOf(value));
    else if (isArray ? !Array.isArray(value) : name === 'attributes') {
      for (const [attribute, held] of Object.entries(value))
        if (!(attribute in item)) record.set(attribute, scalarOf(held));
    }
  }
  return record;
}

/** One edge a line, as an object or as an array. */
export async function readJsonLines(input: Input, context: ReadContext): Promise<ReadResult> {
  const tally = new LineTally(input.name, context.options.skipBadLines ?? false);
  const edges = new EdgeRecords(input.name, context, tally, true);
  tally.lines = await forEachLine(input, { bytes: MAX_LINE_BYTES, problem: LINE_TOO_LONG }, (text, line) => {
    if (text.trim() === '') return;
    let item: unknown;
    try {
      item = parseJsonLine(text);
    } catch {
      // Reported below, with a line that holds a bare value.
    }
    if (isContainer(item)) edges.add(recordOf(item), line);
    else tally.refuse(line, `expected a JSON object or array: ${quoteLatin1(text)}`);
  });
  return edges.result('jsonl');
}
