/** Where a parser puts its edges, and what it says of its share of an input. */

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
