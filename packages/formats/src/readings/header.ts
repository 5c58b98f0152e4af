/** Which rows of a table stand above its data. */
import { flag, InputError, quote } from '@k2graph/base';
import type { ReadOptions } from '../read-options.js';
import { conditionsOf } from '../table/filters.js';
import { isNumber } from './cells.js';
import { refusal, shareOf } from './choice.js';
import { areAllKnown, namedPairs } from './column-names.js';
import { isSentence, MOST_PREAMBLE_ROWS, namesEnds, verdictOn, type Verdict } from './row-verdict.js';
import { dataRows, usualWidth, type SampleRow } from './sample.js';

export interface Preamble {
  readonly titles: readonly SampleRow[];
  readonly header?: SampleRow;
  /** The sampled rows below them. */
  readonly body: readonly SampleRow[];
  /** Its first row is an edge by the rules, though its words could be names. */
  readonly opensWithWords?: boolean;
}

export const titleNotices = (file: string, titles: readonly SampleRow[]): string[] =>
  titles.map(
    ({ line, fields }) => `${file}, line ${line}: passed over as a title: ${quote(fields.join(' '))}`,
  );

/** Whether nearly every row has a key that another has too, and yet none has one of the first's. */
function standsAlone([first, ...rest]: readonly SampleRow[]): boolean {
  const counts = new Map<string, number>();
  for (const key of rest.flatMap(({ fields }) => fields)) counts.set(key, (counts.get(key) ?? 0) + 1);
  const isLinked = ({ fields }: SampleRow): boolean =>
    fields.slice(0, 2).some((key) => counts.get(key) !== 1);
  return (
    rest.length >= 8 &&
    shareOf(rest, isLinked) >= 0.95 &&
    !first.fields.slice(0, 2).some((cell) => counts.has(cell))
  );
}

/** The first rows of a table. Each `by` method is a rule, which finds the header or leaves that to the next. */
class TopRows {
  private readonly rows: readonly SampleRow[];
  private readonly top: readonly SampleRow[];
  private readonly width: number;
  private readonly isSplit: boolean;

  constructor(
    private readonly file: string,
    private readonly sample: readonly SampleRow[],
    private readonly options: ReadOptions,
  ) {
    this.rows = dataRows(sample);
    this.top = this.rows.slice(0, MOST_PREAMBLE_ROWS);
    this.width = usualWidth(this.rows);
    this.isSplit = this.rows.some(({ fields }) => fields.length > 1);
  }

  split(titles: number, header?: SampleRow): Preamble {
    const { rows } = this;
    return {
      titles: rows.slice(0, titles),
      header,
      body: rows.slice(titles).filter((row) => row !== header),
    };
  }

  byFlags(wanted: readonly string[]): Preamble | undefined {
    const at = this.top.findIndex(({ fields }) =>
      wanted.every((name) => fields.some((cell) => cell.toLowerCase() === name)),
    );
    return wanted.length > 0 && at >= 0 ? this.split(at, this.rows[at]) : undefined;
  }

  /** `folders` are the names of a partition's columns. */
  byNamesOfEnds(folders: readonly string[]): Preamble | undefined {
    const { rows, top, width, options } = this;
    const names = (cells: readonly string[]): boolean =>
      namesEnds(cells) || (namesEnds([...cells, ...folders]) && !namesEnds(folders));
    // Under spaces, a sentence splits into more cells than the rows have.
    const fits = (cells: readonly string[]): boolean =>
      cells.length <= width ||
      areAllKnown(cells) ||
      rows.length < 3 ||
      rows.every((row) => row.fields.length === 1 || row.written >= cells.length);
    const at = top.findIndex(({ fields }) => names(fields) && fits(fields));
    if (at < 0) return undefined;
    const isNoEdge = ({ fields }: SampleRow, place: number): boolean =>
      this.isTitle(place) ||
      this.isHeader(place) ||
      (this.verdictAt(place) === undefined && fields.some(isSentence));
    if (!rows[at].afterBlankLine && !top.slice(0, at).every(isNoEdge)) {
      if (options.header) return undefined;
      this.refuse(
        at,
        `this looks like a header, but the lines above look like edges; pass ${flag('skipLines', rows[at].line - 1)} if it is a header, or ${flag('header', false)} if it is an edge`,
      );
    }
    if (
      options.header === undefined &&
      at + 2 < rows.length &&
      !namesEnds(rows[at + 1].fields) &&
      this.verdictAt(at + 1) === 'unlike'
    )
      this.refuse(
        at + 1,
        `${quote(rows[at + 1].fields.join(' '))} is unlike the rows below it, as a second header row would be; remove it, or pass ${flag('header', true)} if it is an edge`,
      );
    return this.split(at, rows[at]);
  }

  byRowsBelow(hasHeader: boolean): Preamble {
    const { rows, width } = this;
    // A row that is merely wider or narrower than the rest may be an edge; a title stands alone or apart.
    const standsApart = (at: number): boolean =>
      this.filledAt(at).length === 1 || this.filledAt(at).length > width + 1 || rows[at + 1].afterBlankLine;
    const isAbove = (at: number): boolean =>
      (at > 0 && rows[at - 1].fields.length === width
        ? this.verdictAt(at) === 'unlike'
        : this.isHeader(at)) ||
      (this.isTitle(at) && standsApart(at));
    let above = 0;
    while (above < Math.min(MOST_PREAMBLE_ROWS, rows.length - 1) && isAbove(above)) above++;
    // R's write.table gives the row names no heading, so its header is one field short.
    const lastWidth = above > 0 ? rows[above - 1].fields.length : 0;
    if (lastWidth > 1 && (lastWidth === width || lastWidth === width - 1))
      return this.split(above - 1, rows[above - 1]);
    if (hasHeader || rows.length === 0) return this.split(above, rows.at(above));
    return (above === 0 ? this.byComment() : undefined) ?? this.withoutHeader(above);
  }

  private byComment(): Preamble | undefined {
    const { sample, rows } = this;
    // Where several lines open with a mark, they may be edges from hashtags.
    const isMarkedOnce = sample.filter(({ kind }) => kind === 'marked').length === 1;
    const namesColumns = (row: SampleRow): boolean =>
      namesEnds(row.fields) ||
      ((row.kind === 'comment' || isMarkedOnce) &&
        namedPairs(row.fields).some(({ strength }) => strength === 'twin')) ||
      (row.kind === 'marked' && isMarkedOnce && verdictOn(row, rows) === 'names');
    const comment = sample.findLast(
      (row) => row.kind !== 'data' && row.line <= rows[0].line && namesColumns(row),
    );
    return comment?.fields.length === this.width ? this.split(0, comment) : undefined;
  }

  private withoutHeader(titles: number): Preamble {
    const body = this.rows.slice(titles);
    const counts = body.findIndex(({ fields }) => fields.length > 1 || !/^\d+$/.test(fields[0]));
    if (counts > 0 && counts <= 3 && this.isSplit && !this.options.skipBadLines)
      this.refuse(
        titles,
        `expected at least 2 fields, found 1; if the first lines are counts, pass ${flag('skipLines', body[counts - 1].line)}`,
      );
    const [{ fields, line }] = body;
    const areWords = fields.length > 1 && this.verdictAt(titles) === undefined && !fields.some(isSentence);
    if (areWords && fields.every((cell) => /^[\p{L}_ ]+$/u.test(cell)) && standsAlone(body)) {
      const offers = [true, false].map((header) => ({
        flags: flag('header', header),
        edges: body.slice(Number(header)).map((row) => row.fields.slice(0, 2)),
      }));
      throw refusal('its first row may name the columns', offers, this.file, line);
    }
    const numbersNodes = namedPairs(fields).some(({ source }) => /^(node|vertex|id)/i.test(fields[source]));
    return { ...this.split(titles), opensWithWords: areWords || numbersNodes };
  }

  /** Where no row has two fields the separator is wrong, and two integers are an edge under any. */
  private verdictAt(at: number): Verdict {
    const { rows } = this;
    return this.isSplit && !/^\d+[ \t,]+\d+$/.test(rows[at].fields.join('\n'))
      ? verdictOn(rows[at], rows.slice(at + 1))
      : 'key';
  }

  private filledAt(at: number): string[] {
    return this.rows[at].fields.filter((cell) => cell !== '');
  }

  private isTitle(at: number): boolean {
    return (
      !this.filledAt(at).every(isNumber) &&
      this.filledAt(at).length !== this.width &&
      this.verdictAt(at) !== 'key'
    );
  }

  private isHeader(at: number): boolean {
    return ['unlike', 'names'].includes(this.verdictAt(at) ?? '');
  }

  private refuse(at: number, problem: string): never {
    throw new InputError(problem, this.file, this.rows[at].line);
  }
}

/** Separates titles and the header from the data. `folders` are the names of a partition's columns. */
export function findPreamble(
  file: string,
  sample: readonly SampleRow[],
  options: ReadOptions,
  folders: readonly string[] = [],
): Preamble {
  const top = new TopRows(file, sample, options);
  if (options.header === false) return top.split(0);
  const wanted = [
    options.sourceColumn,
    options.targetColumn,
    options.weightColumn,
    ...conditionsOf(options).map(({ name }) => name),
  ].flatMap((column) =>
    typeof column === 'string' && !/^\d+$/.test(column) && !folders.includes(column)
      ? column.trim().toLowerCase()
      : [],
  );
  return (
    top.byFlags(wanted) ??
    top.byNamesOfEnds(folders) ??
    top.byRowsBelow(options.header === true || wanted.length > 0)
  );
}
