/** The interface between the input formats and the build. */
import type { Names } from '@k2graph/succinct';
import type { ChunkBuffers } from './bytes/chunks.js';
import type { Input } from './bytes/input.js';
import type { NodeColumns, NodeSink } from './nodes/node-rows.js';
import type { ParseJob } from './parse-job.js';
import type { InputReport, ReaderOptions } from './read-options.js';
import type { ParseResult, Sinks } from './sinks.js';
import type { TimeClues } from './times/time-reader.js';

export interface ReadResult {
  readonly report: InputReport;
  readonly notices: readonly string[];
  /** Asked only where weights are wanted. */
  readonly hasWeights?: boolean;
  /** The input declares its nodes to be `count` integers from `first`. */
  readonly nodes?: { readonly first: number; readonly count: number };
  /** The id that the format gives its first node, where it declares no `nodes`. */
  readonly firstId?: number;
  /** The input lists this many nodes one by one, so the graph must have as many. */
  readonly listedNodes?: number;
  /** The keys of the nodes 0, 1, 2 …, where the input has them beside numbered edges. */
  readonly labels?: Names;
  /** What the rows that went to `nodeSink` are, and what else the input says that no index keeps. */
  readonly nodeColumns?: NodeColumns;
  /** As in `Input`. */
  readonly sheets?: readonly string[];
  /** What its times show of how they are written. */
  readonly timeClues?: TimeClues;
  readonly edgeColumns?: {
    /** Those of the attributes that are known before all is read. */
    readonly names: readonly string[];
    /** Those that were asked for, and that the first edges did not have. */
    readonly awaited?: readonly string[];
    /** It is text such as CSV, which does not say what is a number. */
    readonly isUntyped?: boolean;
  };
  /** Sources and targets have ids of their own, and this was added to the targets'. */
  readonly columnOffset?: number;
  /** The input says that its keys are text, though they may all look like numbers. */
  readonly hasTextKeys?: boolean;
  /** How the weights of a repeated edge combine, where the format gives them a meaning that does not add up. */
  readonly duplicates?: 'min';
  /** Where the first id that is not a whole number stands. */
  readonly firstText?: { readonly line?: number; readonly key: string };
}

export interface ReadContext {
  readonly options: ReaderOptions;
  /** Their size is a good one for a job's share of the input. `parse` recycles a job's `bytes`. */
  readonly buffers: ChunkBuffers;
  readonly signal: AbortSignal;
  /** Only the start of the input is read, so nothing can be said of the whole. */
  readonly isPreview?: boolean;
  /** For a reader that parses on this thread. */
  readonly sinks: Sinks;
  readonly nodeSink: NodeSink;
  /** Runs jobs on the workers, a few at a time, and gives their results in order. */
  parse(jobs: AsyncIterable<ParseJob> | Iterable<ParseJob>): AsyncIterable<ParseResult>;
}

export type Reader = (input: Input, context: ReadContext) => Promise<ReadResult>;
