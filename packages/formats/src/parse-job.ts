import { parseAdjacency, type AdjacencyJob } from './adjacency/parse-adjacency.js';
import { decodeBvgraph, type BvgraphJob } from './bvgraph/decode.js';
import type { ParseResult, Sinks } from './sinks.js';
import { parseSpan, parseTable, type SpanJob, type TableJob } from './table/parse-table.js';

/** A part of an input that a worker can parse alone. */
export type ParseJob = TableJob | SpanJob | AdjacencyJob | BvgraphJob;

/** Runs on a worker. `advance` is told of bytes that the job reads by itself. */
export function parseJob(job: ParseJob, sinks: Sinks, advance: (bytes: number) => void): ParseResult {
  switch (job.kind) {
    case 'table':
      return parseTable(job, sinks);
    case 'span':
      return parseSpan(job, sinks);
    case 'adjacency':
      return parseAdjacency(job, sinks);
    case 'bvgraph':
      return decodeBvgraph(job, sinks, advance);
  }
}
