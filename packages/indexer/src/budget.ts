import { sizeIn } from '@k2graph/base';
import { usableCores, usableMemory } from '@k2graph/base/node';
import type { RunOptions } from './options.js';

/** How the memory is shared out. Nothing here may change the bytes of the index. */
export interface Budget {
  /** All that the work may use. */
  readonly bytes: number;
  readonly threads: number;
  /** How many jobs a stage should have at least, to keep every worker busy. */
  readonly parallelism: number;
  /** How much of what waits between stages may stay in memory. The rest goes to disk. */
  readonly storeBytes: number;
  /** The most that one job should allocate for itself. */
  readonly jobBytes: number;
  /** How much input one parsing job takes. */
  readonly chunkBytes: number;
  /** How many edges one job sorts into a run. */
  readonly runEdges: number;
  /** How many edges a parser collects before it stores them as a segment. */
  readonly segmentEdges: number;
}

export function planBudget({ threads, memory }: RunOptions, weighted: boolean): Budget {
  const bytes = sizeIn(memory ?? Math.min(2 ** 31, usableMemory() / 2));
  const workers = threads ?? Math.min(usableCores(), Math.ceil(bytes / 2 ** 26));
  // A quarter is left for chunks in flight, and for garbage that the collector has not reached.
  const jobBytes = Math.min(2 ** 30, Math.floor(bytes / 2 / workers));
  const within = (least: number, value: number, most: number): number =>
    Math.max(least, Math.min(most, Math.floor(value)));
  // Larger runs would sort no faster, since they outgrow the caches.
  const runEdges = within(1 << 10, jobBytes / (weighted ? 192 : 32), 1 << 22);
  return {
    bytes,
    threads: workers,
    parallelism: workers,
    storeBytes: Math.floor(bytes / 4),
    jobBytes,
    chunkBytes: within(1 << 12, jobBytes / 16, 1 << 21),
    runEdges,
    segmentEdges: runEdges >> 2,
  };
}
