import { decodeBvgraph } from './bvgraph/decode.js';
import { parseAdjacency } from './parse-adjacency.js';
import type { ParseJob, ParseResult, Sinks } from './reader.js';
import { parseSpan, parseTable } from './table/parse-table.js';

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
