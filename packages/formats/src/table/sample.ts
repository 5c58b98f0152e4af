import type { Input } from '../bytes/input.js';
import type { Place } from '../bytes/lines.js';
import { Fields, parseQuoted } from './fields.js';
import { RecordScanner, type Syntax } from './records.js';

/** Enough rows to outvote a title, a header and a few bad lines. */
const SAMPLE_ROWS = 300;

export interface SampleRow {
  readonly fields: readonly string[];
  /** `marked` opens with a comment mark but may be an edge. A comment's fields are those after its mark. */
  readonly kind: 'data' | 'marked' | 'comment';
  readonly line: number;
  readonly afterBlankLine: boolean;
  /** The byte and the number of lines up to which the row reaches. */
  readonly end: Place;
}

/** The first rows of an input, from `start` on, as one syntax would split them. */
export function sampleRows({ head, headIsAll }: Input, start: Place, syntax: Syntax): SampleRow[] {
  const scanner = new RecordScanner(syntax, head, !headIsAll);
  const fields = new Fields();
  const rows: SampleRow[] = [];
  let afterBlankLine = false;
  for (
    let at = start.offset, { lines } = start, data = 0;
    at < head.length && data < SAMPLE_ROWS;
    at = scanner.next
  ) {
    scanner.scan(at);
    const { kind, marked, end } = scanner;
    // A first row longer than the head is judged by its start.
    if (kind === 'unfinished' && data > 0) break;
    const line = lines + 1;
    lines += scanner.lines;
    let first = at;
    if (kind === 'comment') while (head[first] === 32 || syntax.commentMarks.includes(head[first])) first++;
    if (kind === 'quoted') fields.assign(parseQuoted([head.subarray(at, end)], syntax.separator)[0]);
    else fields.split(head, first, end, syntax.separator);
    if (fields.count > 0) {
      rows.push({
        fields: Array.from({ length: fields.count }, (_, field) => fields.text(field)),
        kind: kind === 'comment' ? kind : marked ? 'marked' : 'data',
        line,
        afterBlankLine,
        end: { offset: Math.min(scanner.next, head.length), lines },
      });
      if (kind !== 'comment' && !marked) data++;
    }
    afterBlankLine = fields.count === 0;
  }
  return rows;
}

/** The rows to judge by: the plain ones or, in a list where every source is a hashtag, the marked ones. */
export function dataRows(rows: readonly SampleRow[]): SampleRow[] {
  const plain = rows.filter((row) => row.kind === 'data');
  return plain.length > 0 ? plain : rows.filter((row) => row.kind === 'marked' && row.fields.length > 1);
}

/** The number of fields that most rows have; on a tie, that of the later rows, since titles come first. */
export function usualWidth(rows: readonly SampleRow[]): number {
  const votes = new Map<number, number>([[2, 0]]);
  let usual = 2;
  for (const { fields } of rows) {
    if (fields.length < 2) continue;
    const count = (votes.get(fields.length) ?? 0) + 1;
    votes.set(fields.length, count);
    if (count >= (votes.get(usual) ?? 0)) usual = fields.length;
  }
  return usual;
}
