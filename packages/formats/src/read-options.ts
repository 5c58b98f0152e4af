/** What users say of their inputs, and what they are told back. */

/** A path, `-` for standard input, or a stream of bytes or text. */
export type InputSource = string | AsyncIterable<Uint8Array | string>;

export const FORMATS = [
  'edges',
  'csv',
  'tsv',
  'snap',
  'konect',
  'mtx',
  'bvgraph',
  'graph-txt',
  'adjacency',
  'json',
  'jsonl',
  'parquet',
  'graphml',
  'gexf',
  'gml',
  'pajek',
  'metis',
  'dimacs',
  'sif',
  'graphalytics',
  'matrix',
  'warc',
  'arc',
] as const;
export type InputFormat = (typeof FORMATS)[number];

export const LABEL_FORMATS = ['names', 'id-name', 'name-id'] as const;
export type LabelFormat = (typeof LABEL_FORMATS)[number];

export interface ReadOptions {
  /** The input's format. By default it is told from the content. */
  readonly format?: InputFormat;
  /** A character set, such as `windows-1251`. Default: UTF-8, unless a byte-order mark says otherwise. */
  readonly encoding?: string;
  /** The sheet of an .xlsx file, by its name or its number from 1. Of two, the second is that of the nodes. */
  readonly sheet?: string | number | readonly (string | number)[];
  /** Each target is a list, with this between its keys. Lists in brackets need none. */
  readonly listSeparator?: string;
  /** What separates fields: some marks such as `::`, or `tab`, `comma`, `semicolon` or `space` (any run of blanks). */
  readonly separator?: string;
  /** Whether the first row names the columns. By default it is told from the rows. */
  readonly header?: boolean;
  /** Lines to pass over at the top of each input. */
  readonly skipLines?: number;
  /** The characters that open a comment line; '' for none. By default `#` and `%`, unless they open a key. */
  readonly comments?: string;
  /** Whether double quotes enclose fields, as in CSV, or are plain text. Default: they enclose them. */
  readonly quotes?: boolean;
  /** A header name, or a number counted from 1. */
  readonly sourceColumn?: string | number;
  readonly targetColumn?: string | number;
  /** Likewise, and it implies `weighted`. With `none`, each line weighs 1 whatever the input holds. */
  readonly weightColumn?: string | number;
  /** Keep only the rows that meet these conditions: `COLUMN=VALUE`, or the same with `!=`, `<`, `<=`, `>` or `>=`. Several `=` on one column are alternatives. */
  readonly where?: string | readonly string[];
  /** The sources and the targets are separate sets of nodes, even where their ids are equal. */
  readonly bipartite?: boolean;
  /** Merge the URLs that differ only in http or https, a leading `www.`, a fragment or tracking parameters. */
  readonly normalizeUrls?: boolean;
  /** The decimal mark of weights. The other mark may then group thousands. */
  readonly decimal?: '.' | ',';
  /** Keep a weight for each edge. */
  readonly weighted?: boolean;
  /** Keep each row's time. Its column is told from the names and the values. */
  readonly time?: boolean;
  /** A header name, or a number counted from 1. It implies `time`, as the next two do. */
  readonly timeColumn?: string | number;
  /** A pattern such as `%d/%m/%Y %H:%M`; `day-first` or `month-first`; a Unix unit from `seconds` to `nanoseconds`; `excel`; or `number`. */
  readonly timeFormat?: string;
  /** The zone of the times that name none: `Europe/Paris` or `+02:00`. Default: UTC. */
  readonly timeZone?: string;
  /** The other columns to keep: `all`, or names and numbers, in an array or with commas between them. */
  readonly edgeAttributes?: string | readonly (string | number)[];
  /** Count and pass over bad lines, where the first would stop the build. */
  readonly skipBadLines?: boolean;
  /** Accept an input that has fewer or more edges than it declares. */
  readonly ignoreCounts?: boolean;
}

export interface ReaderOptions extends ReadOptions {
  /** The user has turned the input's weights down, so no notice should offer them. */
  readonly declinesWeights?: boolean;
}

export const countsLines = ({ weightColumn }: ReadOptions): boolean => weightColumn === 'none';

export const keepsTimes = ({ time, timeColumn, timeFormat, timeZone }: ReadOptions): boolean =>
  time ?? (timeColumn ?? timeFormat ?? timeZone) !== undefined;

/** Whether each row is kept, and not only its edge. */
export const keepsRecords = (options: ReadOptions): boolean =>
  keepsTimes(options) || (options.edgeAttributes ?? []).length > 0;

/** What a reader found and decided. */
export interface InputReport {
  readonly name: string;
  readonly format: string;
  readonly compression?: string;
  /** The file that was read from an archive. */
  readonly member?: string;
  readonly encoding?: string;
  readonly separator?: string;
  /** The line that names the columns; null if the table has none. */
  readonly headerLine?: number | null;
  readonly columns?: {
    readonly source: string;
    readonly target: string;
    readonly weight?: string;
    readonly time?: string;
    readonly attributes?: readonly string[];
    readonly ignored: readonly string[];
    /** One of those seems to hold times. */
    readonly ignoresTimes?: boolean;
  };
  /** What the input says of itself, if anything. */
  readonly directed?: boolean;
  /** Weights were wanted and it has none, so each of its lines weighs 1. */
  readonly lacksWeights?: boolean;
  /** In a web archive: the HTML pages, the redirects, and the pages whose links were passed over. */
  readonly captures?: { readonly pages: number; readonly redirects: number; readonly unread: number };
  /** For a BVGraph, its lists, and for a web archive, its records. */
  readonly lines: number;
  readonly edges: number;
  readonly badLines: number;
  /** The rows that `where` left out. */
  readonly filtered?: number;
}
