import type { Input } from '../bytes/input.js';
import type { Place } from '../bytes/lines.js';
import { Fields } from '../table/fields.js';
import { RecordScanner, type Syntax } from '../table/records.js';

/** Enough for the two ends of a large graph to show some values in common. */
export const SAMPLE_ROWS = 2000;

export interface SampleRow {
  readonly fields: readonly string[];
  /** `marked` opens with a comment mark but may be an edge. A comment's fields are those after its mark. */
  readonly kind: 'data' | 'marked' | 'comment';
  /** These two are as in `Fields`. */
  readonly written: number;
  readonly quoted: number;
  readonly line: number;
  readonly afterBlankLine: boolean;
  /** The byte and the number of lines up to which the row reaches. */
  readonly end: Place;
}

/** The first rows of an input, from `start` on, as one syntax would split them. */
export function sampleRows(
  { head, headIsAll }: Pick<Input, 'head' | 'headIsAll'>,
  start: Place,
  syntax: Syntax,
  most: number = SAMPLE_ROWS,
): SampleRow[] {
  const scanner = new RecordScanner(syntax, head, !headIsAll);
  const fields = new Fields(syntax);
  const rows: SampleRow[] = [];
  let afterBlankLine = false;
  for (
    let at = start.offset, { lines } = start, data = 0;
    at < head.length && data < most;
    at = scanner.next
  ) {
    scanner.scan(at);
    const { kind, marked, end } = scanner;
    // A first row longer than the head is judged by its start.
    if (kind === 'unfinished' && data > 0) break;
    const line = lines + 1;
    lines += scanner.lines;
    let first = scanner.start;
    if (kind === 'comment') while (head[first] === 32 || syntax.commentMarks.includes(head[first])) first++;
    fields.split(head, first, end, syntax.separator, kind === 'quoted');
    if (fields.count > 0) {
      rows.push({
        fields: fields.texts(),
        kind: kind === 'comment' ? kind : marked ? 'marked' : 'data',
        written: fields.written,
        quoted: fields.quoted,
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
  for (const { fields, written } of rows) {
    if (fields.length < 2) continue;
    const count = (votes.get(written) ?? 0) + 1;
    votes.set(written, count);
    if (count >= (votes.get(usual) ?? 0)) usual = written;
  }
  // A separator at the end of every row opens no column.
  return rows.reduce(
    (width, { fields, written }) => (written === usual ? Math.max(width, fields.length) : width),
    2,
  );
}

/** The last rows of a file that is longer than its head. It is not known where a record starts, so only those of one width count. */
export function lastRows({ tail }: Input, syntax: Syntax, width: number): (readonly string[])[] {
  const rows = tail
    ? sampleRows({ head: tail, headIsAll: true }, { offset: 0, lines: 0 }, syntax).slice(1)
    : [];
  return dataRows(rows).flatMap(({ fields }) =>
    fields.length > 1 && fields.length <= width ? [fields] : [],
  );
}
