import { counted, quote } from '@k2graph/base';
import { threadScratch } from '@k2graph/storage';
import { decodeKey, MAX_KEY_BYTES, plainInteger, wholeNumber } from '@k2graph/succinct';
import { COMMA, QUOTE, SPACE } from '../bytes/characters.js';
import { readSpan, type Span } from '../bytes/spans.js';
import type { EdgeSink, ParseResult, Sinks } from '../sinks.js';
import { parseShortWeight, parseWeight, type DecimalMark } from '../weights.js';
import { Fields, parseQuoted } from './fields.js';
import { GUARD, looksLikeFormula } from './formula-guard.js';
import { IdPairReader } from './id-pairs.js';
import { RecordScanner, type Syntax } from './records.js';

/** How to read a table's rows. Columns count from 0. */
export interface Dialect extends Syntax {
  readonly source: number;
  readonly target: number;
  readonly weight?: number;
  /** A row that ends before the weight column weighs 1. */
  readonly weightIsOptional?: boolean;
  readonly decimal: DecimalMark;
  /** Gephi's column of `Directed` and `Undirected`. */
  readonly type?: number;
  /** More fields than this suggest a separator inside a key, or two lines run together. */
  readonly mostFields: number;
  /** The first rows have text keys, so a line such as `#a,#b` is an edge beyond doubt. */
  readonly knownText: boolean;
  /** The header's line, which comes again where parts were joined with `cat`. */
  readonly header?: Uint8Array;
  /** The file is an export that guards keys against spreadsheets. */
  readonly guarded?: boolean;
  /** The ids must be integers from 1 up to these, and the target's is moved up by `targetOffset`. */
  readonly matrix?: {
    readonly rows: number;
    readonly columns: number;
    readonly targetOffset: number;
    /** 0 where files that count from 0 are tolerated. */
    readonly firstId?: number;
    /** Each entry also stands for its mirror image, negated. */
    readonly skew: boolean;
  };
}

export interface TableJob {
  readonly kind: 'table';
  /** Whole records, ending with a line break. */
  readonly bytes: Uint8Array;
  readonly dialect: Dialect;
  readonly skipBadLines: boolean;
}

export interface SpanJob extends Omit<TableJob, 'kind' | 'bytes'> {
  readonly kind: 'span';
  readonly span: Span;
}

/** Starting the CSV parser costs as much as dozens of records do. */
const QUOTED_BATCH = 1024;

interface Waiting {
  readonly text: Uint8Array;
  readonly line: number;
  readonly marked: boolean;
  readonly quoted: boolean;
}

export function parseTable(job: TableJob, sinks: Sinks): ParseResult {
  return new TableParser(job, sinks).run();
}

/** Declines a span with a quote, since a field may then run on into the next. */
export function parseSpan({ span, dialect, skipBadLines }: SpanJob, sinks: Sinks): ParseResult {
  const text = readSpan(span, threadScratch());
  if (!text || (dialect.quotes && text.includes(QUOTE)))
    return { lines: 0, edges: 0, badLines: 0, declined: true };
  const bytes = new Uint8Array(text.buffer, text.byteOffset, text.length);
  return parseTable({ kind: 'table', bytes, dialect, skipBadLines }, sinks);
}

class TableParser {
  private readonly result: ParseResult & Required<Omit<ParseResult, `first${string}` | 'declined'>> = {
    lines: 0,
    edges: 0,
    badLines: 0,
    markedEdges: 0,
    doubtfulEdges: 0,
    repeatedHeaders: 0,
  };
  private readonly dialect: Dialect;
  private readonly sink: EdgeSink;
  private readonly fields = new Fields();
  /** Quoted records that await the CSV parser, and those that came between them. */
  private waiting: Waiting[] = [];
  private slowUntil = 0;

  constructor(
    private readonly job: TableJob,
    private readonly sinks: Sinks,
  ) {
    this.dialect = job.dialect;
    this.sink = sinks('edges');
  }

  run(): ParseResult {
    const { dialect, result, fields } = this;
    const { bytes, skipBadLines } = this.job;
    const scanner = new RecordScanner(dialect, bytes);
    const idsComeFirst = dialect.source === 0 && dialect.target === 1 && dialect.type === undefined;
    const fast = idsComeFirst && dialect.weight === undefined && !dialect.matrix?.skew;
    const reader = fast ? new IdPairReader(bytes, dialect.separator, threadScratch()) : undefined;
    for (let at = 0; skipBadLines || !result.firstBad; at = scanner.next) {
      if (reader && this.waiting.length === 0 && at >= this.slowUntil) at = this.readIdPairs(reader, at);
      if (at >= bytes.length) break;
      scanner.scan(at);
      const { kind, end, marked } = scanner;
      const line = result.lines + 1;
      result.lines += scanner.lines;
      if (kind === 'comment' || (kind === 'malformed' && marked)) continue;
      if (scanner.lines > 1 && dialect.separator <= SPACE) result.firstSpanning ??= line;
      if (dialect.header && isCopyOf(dialect.header, bytes, at, end)) result.repeatedHeaders++;
      else if (kind === 'malformed') {
        this.readWaiting();
        this.refuse(
          line,
          'a quote is not closed where its field ends (--no-quotes reads quotes as text)',
          bytes.subarray(at, end),
        );
      } else if (kind === 'quoted' || this.waiting.length > 0) {
        this.waiting.push({ text: bytes.subarray(at, end), line, marked, quoted: kind === 'quoted' });
        if (this.waiting.length === QUOTED_BATCH) this.readWaiting();
      } else {
        fields.split(bytes, at, end, dialect.separator);
        const problem = this.readRow(line, marked);
        if (problem !== undefined) this.refuse(line, problem, bytes.subarray(at, end));
      }
    }
    this.readWaiting();
    return result;
  }

  /** Takes the lines that the fast path can, and returns the start of the first other line. */
  private readIdPairs(reader: IdPairReader, start: number): number {
    const { matrix } = this.dialect;
    for (let at = start; ; at = reader.next) {
      const lines = reader.read(at);
      if (lines === 0) return at;
      const pairs = reader.pairs.subarray(0, 2 * lines);
      if (matrix && !placeEntries(pairs, matrix)) {
        // One of these lines is bad, and the slow path will say which.
        this.slowUntil = reader.next;
        return at;
      }
      this.sink.addIdPairs(pairs);
      this.result.lines += lines;
      this.result.edges += lines;
    }
  }

  private readWaiting(): void {
    const { waiting, fields } = this;
    if (waiting.length === 0) return;
    this.waiting = [];
    const { separator } = this.dialect;
    const quotedRecords = waiting.filter((record) => record.quoted).map((record) => record.text);
    const rows = parseQuoted(quotedRecords, separator);
    let row = 0;
    for (const { text, line, marked, quoted } of waiting) {
      if (quoted) fields.assign(rows[row++]);
      else fields.split(text, 0, text.length, separator);
      const problem = this.readRow(line, marked);
      if (problem !== undefined) this.refuse(line, problem, text);
    }
  }

  private refuse(line: number, problem: string, text: Uint8Array): void {
    this.result.badLines++;
    this.result.firstBad ??= { line, problem: `${problem}: ${quote(decodeKey(text.subarray(0, 400)))}` };
  }

  /** Adds the edge in `fields`, or returns what is wrong with it. */
  private readRow(line: number, marked: boolean): string | undefined {
    const { fields, dialect, result } = this;
    if (fields.count === 0) return undefined;
    if (fields.count === 1 && dialect.source + dialect.target === 1) this.splitLoosely();
    const doubtful = marked && !dialect.knownText && !this.sink.sawText;
    const sink = doubtful ? this.sinks('ifText') : this.sink;
    const problem = this.checkFields() ?? this.readAttributes(sink);
    // A marked line that makes no edge was a comment after all.
    if (problem !== undefined) return marked ? undefined : problem;
    if (dialect.matrix) return this.addEntry(dialect.matrix);

    const { bytes, starts, ends } = fields;
    const { source, target } = dialect;
    if (dialect.guarded) {
      for (const end of [source, target])
        if (bytes[starts[end]] === GUARD && looksLikeFormula(bytes, starts[end], ends[end])) starts[end]++;
    }
    sink.addKeys(bytes, starts[source], ends[source], starts[target], ends[target]);
    if (doubtful) result.doubtfulEdges++;
    else result.edges++;
    if (marked && !doubtful) result.markedEdges++;
    if (result.firstText === undefined && this.sink.sawText) {
      result.firstText = { line, key: fields.text(this.idIn(source) < 0 ? source : target) };
    }
    return undefined;
  }

  /** Lists of integers get pasted together from files with different separators. */
  private splitLoosely(): void {
    const { fields } = this;
    const [start, end] = [fields.starts[0], fields.ends[0]];
    const [, between] =
      /^\d+([ \t]+|[ \t]*,[ \t]*)\d+$/.exec(end - start < 80 ? fields.text(0) : '') ?? ([] as undefined[]);
    if (between !== undefined) fields.split(fields.bytes, start, end, between.includes(',') ? COMMA : SPACE);
  }

  private idIn(field: number): number {
    const { bytes, starts, ends } = this.fields;
    return wholeNumber(bytes, starts[field], ends[field]);
  }

  private checkFields(): string | undefined {
    const { fields } = this;
    const { source, target, mostFields } = this.dialect;
    const needed = Math.max(source, target) + 1;
    if (fields.count < needed) return `expected at least ${needed} fields, found ${fields.count}`;
    if (fields.isEmpty(source) || fields.isEmpty(target))
      return `the ${fields.isEmpty(source) ? 'source' : 'target'} is empty`;
    if (
      Math.max(fields.ends[source] - fields.starts[source], fields.ends[target] - fields.starts[target]) >
      MAX_KEY_BYTES
    ) {
      return 'a key is longer than the limit of 1 MiB';
    }
    if (fields.count <= mostFields) return undefined;
    // After integer ids, something that is no id cannot be a stray end.
    const { bytes, starts, ends } = fields;
    if (
      this.idIn(source) >= 0 &&
      this.idIn(target) >= 0 &&
      plainInteger(bytes, starts[mostFields], ends[mostFields]) < 0
    ) {
      if (this.dialect.weight === undefined || this.dialect.weight < mostFields - 1) return undefined;
    }
    return (
      `found ${counted(fields.count, 'field')} where the other lines have ${mostFields} ` +
      '(--source-column and --target-column allow any number; --format adjacency reads lists of targets)'
    );
  }

  private readAttributes(sink: EdgeSink): string | undefined {
    const { fields } = this;
    const { weight: column, type, decimal, weightIsOptional } = this.dialect;
    if (type !== undefined) {
      const value = fields.text(type).toLowerCase();
      sink.undirected = value === 'undirected' || value === 'mutual';
      if (!sink.undirected && value !== 'directed' && value !== '')
        return 'the type is neither Directed nor Undirected';
    }
    if (column === undefined) return undefined;
    if (fields.isEmpty(column)) {
      sink.weight = 1;
      return weightIsOptional ? undefined : 'the weight is empty';
    }
    sink.weight = parseShortWeight(fields.bytes, fields.starts[column], fields.ends[column], decimal !== ',');
    if (!Number.isNaN(sink.weight)) return undefined;
    const text = fields.text(column);
    sink.weight = parseWeight(text.startsWith('{') ? weightInDictionary(text) : text, decimal);
    if (!Number.isNaN(sink.weight)) return undefined;
    const hint = /^[\d.,\s]+$/.test(text)
      ? ' (--decimal sets the decimal mark; thousands marks are not read)'
      : '';
    return `the weight ${quote(text)} is not a finite number${hint}`;
  }

  private addEntry({
    rows,
    columns,
    targetOffset,
    skew,
    firstId = 1,
  }: NonNullable<Dialect['matrix']>): string | undefined {
    const { sink } = this;
    const row = this.idIn(this.dialect.source);
    const column = this.idIn(this.dialect.target);
    if (row < firstId || row > rows || column < firstId || column > columns) {
      return `the ids must be integers from ${firstId} to ${rows === columns ? rows : `${rows} and ${columns}`}`;
    }
    sink.addIds(row, column + targetOffset);
    if (skew && row !== column) {
      const { weight } = sink;
      sink.weight = 0 - weight;
      sink.addIds(column, row);
      sink.weight = weight;
    }
    this.result.edges++;
    return undefined;
  }
}

/** Whether the bytes from `start` to `end` are `line`, perhaps after a byte-order mark. */
function isCopyOf(line: Uint8Array, bytes: Uint8Array, start: number, end: number): boolean {
  const first =
    bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf ? start + 3 : start;
  if (end - first !== line.length) return false;
  for (let at = 0; at < line.length; at++) if (bytes[first + at] !== line[at]) return false;
  return true;
}

/** Moves the targets to their own ids, unless an id is out of range. */
function placeEntries(
  pairs: Uint32Array,
  { rows, columns, targetOffset, firstId = 1 }: NonNullable<Dialect['matrix']>,
): boolean {
  for (let at = 0; at < pairs.length; at += 2) {
    if (pairs[at] < firstId || pairs[at] > rows || pairs[at + 1] < firstId || pairs[at + 1] > columns)
      return false;
    pairs[at + 1] += targetOffset;
  }
  return true;
}

/** NetworkX takes an edge without a weight to weigh 1. */
function weightInDictionary(dictionary: string): string {
  return /["']weight["']:\s*(?:np\.\w+\()?([^,})]*)/.exec(dictionary)?.[1].trim() ?? '1';
}
