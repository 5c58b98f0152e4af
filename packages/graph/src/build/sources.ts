import { statSync, type Stats } from 'node:fs';
import { causeOf, InputError, UsageError } from '../errors.js';
import { bvgraphBase } from '../readers/bvgraph/read-bvgraph.js';
import type { InputSource } from '../readers/read-options.js';
import type { IndexOptions } from './options.js';

export interface Source<T extends InputSource = InputSource> {
  readonly source: T;
  /** Of the file that holds the data; absent for a stream. */
  readonly stats?: Stats;
}

export interface Sources {
  readonly inputs: readonly Source[];
  readonly labels: readonly Source<string>[];
}

function statsOf(path: string): Stats {
  try {
    return statSync(path);
  } catch (error) {
    throw new InputError(`cannot read it: ${causeOf(error)}`, path);
  }
}

function expand<T extends InputSource>(source: T | string): Source<T | string>[] {
  if (typeof source !== 'string' || source === '-') return [{ source }];
  const base = bvgraphBase(source);
  return [{ source, stats: statsOf(base === undefined ? source : `${base}.graph`) }];
}

/** Finds every file before any is read, so that a mistyped name fails at once. */
export function findSources(
  input: InputSource | readonly InputSource[],
  { labels = [] }: IndexOptions,
  output: string,
): Sources {
  const sources = { inputs: [input].flat().flatMap(expand), labels: [labels].flat().flatMap(expand) };
  const all = [...sources.inputs, ...sources.labels];
  if (sources.inputs.length === 0) throw new UsageError('there is no input to build from');
  if (all.filter(({ source }) => source === '-').length > 1)
    throw new UsageError('standard input can be read only once');
  let existing: Stats | undefined;
  try {
    existing = statSync(output);
  } catch {
    // Whatever is wrong with the output is reported on writing it.
  }
  if (existing && all.some(({ stats }) => stats?.ino === existing.ino && stats.dev === existing.dev)) {
    throw new UsageError(`the output ${output} is also an input, which would be lost`);
  }
  return sources;
}

/** Undefined if any is a stream or a pipe. */
export function totalSize(sources: readonly Source[]): number | undefined {
  return sources.every(({ stats }) => stats?.isFile())
    ? sources.reduce((sum, { stats }) => sum + (stats?.size ?? 0), 0)
    : undefined;
}
