/** The interface between the input formats and the build. */
import type { Names } from '../keys/name-table.js';
import type { BvgraphJob } from './bvgraph/decode.js';
import type { ChunkBuffers } from './bytes/chunks.js';
import type { Input } from './bytes/input.js';
import type { AdjacencyJob } from './parse-adjacency.js';
import type { InputReport, ReadOptions } from './read-options.js';
import type { SpanJob, TableJob } from './table/parse-table.js';

export interface ReadResult {
  readonly report: InputReport;
  readonly notices: readonly string[];
  /** The input declares its nodes to be `count` integers from `first`. */
  readonly nodes?: { readonly first: number; readonly count: number };
  /** The id that the format gives its first node, where it declares no `nodes`. */
  readonly firstId?: number;
  /** The input lists this many nodes one by one, so the graph must have as many. */
  readonly listedNodes?: number;
  /** The keys of the nodes 0, 1, 2 …, where the input has them beside numbered edges. */
  readonly labels?: Names;
  /** Sources and targets have ids of their own, and this was added to the targets'. */
  readonly columnOffset?: number;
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
  /** `addIds` for each pair. */
  addIdPairs(pairs: Uint32Array): void;
  addKeys(
    bytes: Uint8Array,
    sourceStart: number,
    sourceEnd: number,
    targetStart: number,
    targetEnd: number,
  ): void;
}

/**
 * `nodes` declares both ends as nodes and adds no edge. `ifText` is edges that count only if the keys prove
 * to be text. `mentions` only shows the order in which text keys appear.
 */
export type SinkRole = 'edges' | 'nodes' | 'ifText' | 'mentions';
export type Sinks = (role: SinkRole) => EdgeSink;

/** A part of an input that a worker can parse alone. */
export type ParseJob = TableJob | SpanJob | AdjacencyJob | BvgraphJob;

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
  repeatedHeaders?: number;
  /** In a file whose quotes may be just text, the first record that takes several lines. */
  firstSpanning?: number;
  /** The job read nothing. The edges of the jobs after it in the same `parse` are dropped. */
  declined?: boolean;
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
