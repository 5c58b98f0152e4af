/** The interface between the input formats and the build. */
import type { BvgraphJob } from './bvgraph/decode.js';
import type { ChunkBuffers } from './bytes/chunks.js';
import type { Input } from './bytes/input.js';
import type { TableJob } from './table/parse-table.js';

export interface ReadOptions {
  /** The input's format. By default it is told from the content. */
  readonly format?: string;
  /** A character set, such as `windows-1251`. By default UTF-8, UTF-16 and Windows-1252 are told apart. */
  readonly encoding?: string;
  /** What separates fields: one character, or `tab`, `comma`, `semicolon` or `space` (any run of blanks). */
  readonly separator?: string;
  /** Whether the first row names the columns. By default it is told from the rows. */
  readonly header?: boolean;
  /** Lines to pass over at the top of each input. */
  readonly skipLines?: number;
  /** The characters that open a comment line; '' for none. By default `#` and `%`, unless they open a key. */
  readonly comments?: string;
  /** False to read double quotes as plain text. */
  readonly quotes?: boolean;
  /** A header name, or a number counted from 1. */
  readonly sourceColumn?: string | number;
  readonly targetColumn?: string | number;
  readonly weightColumn?: string | number;
  /** The decimal mark of weights. */
  readonly decimal?: '.' | ',';
  /** Keep a weight for each edge. */
  readonly weighted?: boolean;
  /** Count and pass over bad lines, where the first would stop the build. */
  readonly skipBadLines?: boolean;
  /** Accept an input that has fewer or more edges than it declares. */
  readonly ignoreCounts?: boolean;
}

/** What a reader found and decided. */
export interface InputReport {
  readonly name: string;
  readonly format: string;
  readonly compression?: string;
  readonly encoding?: string;
  readonly separator?: string;
  /** The line that names the columns; null if the table has none. */
  readonly headerLine?: number | null;
  readonly columns?: {
    readonly source: string;
    readonly target: string;
    readonly weight?: string;
    readonly ignored: readonly string[];
  };
  /** What the input says of itself, if anything. */
  readonly directed?: boolean;
  /** For a BVGraph, its lists. */
  readonly lines: number;
  readonly edges: number;
  readonly badLines: number;
}

export interface ReadResult {
  readonly report: InputReport;
  readonly notices: readonly string[];
  /** The input declares its nodes to be `count` integers from `first`. */
  readonly nodes?: { readonly first: number; readonly count: number };
  /** Where the first id that is not a whole number stands. */
  readonly firstText?: { readonly line?: number; readonly key: string };
}

/** Takes edges from a parser, on whichever thread it runs. */
export interface EdgeSink {
  /** Set before adding an edge; both stay as they are until set again. */
  weight: number;
  undirected: boolean;
  /** True once an id was seen that is not a whole number. */
  readonly sawText: boolean;
  /** Both ids are below 2^32 − 1. */
  addIds(source: number, target: number): void;
  addKeys(
    bytes: Uint8Array,
    sourceStart: number,
    sourceEnd: number,
    targetStart: number,
    targetEnd: number,
  ): void;
}

/** `nodes` declares both ends as nodes and adds no edge. `ifText` counts only if the keys prove to be text. */
export type SinkRole = 'edges' | 'nodes' | 'ifText';
export type Sinks = (role: SinkRole) => EdgeSink;

/** A part of an input that a worker can parse alone. */
export type ParseJob = TableJob | BvgraphJob;

export interface BadLine {
  /** Counted from 1, within the job. */
  readonly line: number;
  readonly problem: string;
}

export interface ParseResult {
  lines: number;
  edges: number;
  badLines: number;
  firstBad?: BadLine;
  firstText?: { readonly line: number; readonly key: string };
  /** Edges on lines that open with a comment mark. They are in `edges` too. */
  markedEdges?: number;
  /** Edges that went to the `ifText` sink. They are not in `edges`. */
  doubtfulEdges?: number;
}

export interface ReadContext {
  readonly options: ReadOptions;
  /** Their size is a good one for a job's share of the input. `parse` recycles a job's `bytes`. */
  readonly buffers: ChunkBuffers;
  readonly signal: AbortSignal;
  /** For a reader that parses on this thread. */
  readonly sinks: Sinks;
  /** Runs jobs on the workers, a few at a time, and gives their results in order. */
  parse(jobs: AsyncIterable<ParseJob> | Iterable<ParseJob>): AsyncIterable<ParseResult>;
}

export type Reader = (input: Input, context: ReadContext) => Promise<ReadResult>;
