import { availableParallelism, totalmem } from 'node:os';
import { checkInteger, quote, UsageError } from '../errors.js';
import type { RunOptions } from './options.js';

const LEAST_MEMORY = 1 << 16;

function parseMemory(memory: number | string): number {
  const [, amount, unit = ''] =
    /^(\d+(?:\.\d+)?) ?(?:([kmgt])i?)?b?$/i.exec(String(memory)) ?? ([] as undefined[]);
  const bytes = Number(amount) * 1024 ** ('kmgt'.indexOf(unit.toLowerCase() || '?') + 1);
  if (bytes >= LEAST_MEMORY) return Math.floor(bytes);
  throw new UsageError(
    `the memory must be a size such as 512M or 2G, and at least 64K; found ${quote(String(memory))}`,
  );
}

/** How the memory is shared out. Nothing here may change the bytes of the index. */
export interface Budget {
  readonly threads: number;
  /** How many jobs a stage should have at least, to keep every worker busy. */
  readonly parallelism: number;
  /** For results that wait between stages. */
  readonly storeBytes: number;
  /** For one job's own arrays. */
  readonly jobBytes: number;
  /** Of input, for one parsing job. */
  readonly chunkBytes: number;
  /** For one sorting job. */
  readonly runEdges: number;
  readonly segmentEdges: number;
}

export function planBudget({ threads, memory }: RunOptions, weighted: boolean): Budget {
  const bytes = memory === undefined ? Math.min(2 ** 31, totalmem() / 2) : parseMemory(memory);
  const workers = threads ?? Math.max(1, Math.min(availableParallelism(), Math.ceil(bytes / 2 ** 26)));
  checkInteger('the number of threads', workers, 1, 1024);
  // A quarter is left for chunks in flight, and for garbage that the collector has not reached.
  const jobBytes = Math.min(2 ** 30, Math.floor(bytes / 2 / workers));
  const within = (least: number, value: number, most: number): number =>
    Math.max(least, Math.min(most, Math.floor(value)));
  // Larger runs would sort no faster, since they outgrow the caches.
  const runEdges = within(1 << 10, jobBytes / (weighted ? 192 : 32), 1 << 22);
  return {
    threads: workers,
    parallelism: workers,
    storeBytes: Math.floor(bytes / 4),
    jobBytes,
    chunkBytes: within(1 << 12, jobBytes / 16, 1 << 21),
    runEdges,
    segmentEdges: runEdges >> 2,
  };
}
