import { fstatSync, readdirSync, statSync, type Stats } from 'node:fs';
import { basename, join } from 'node:path';
import { flag, causeOf, describeValue, InputError, sumOf, UsageError } from '@k2graph/base';
import type { InputSource } from '@k2graph/formats';
import {
  bvgraphBase,
  bvgraphFile,
  byName,
  checkUnversioned,
  COMPRESSED,
  filesBehind,
  graphalyticsFiles,
  nameOf,
  NOT_A_PART,
  notAnInput,
} from '@k2graph/formats/node';
import type { IndexOptions } from '../options.js';

export interface Source<T extends InputSource = InputSource> {
  readonly source: T;
  /** Of the file that holds the data; absent for a stream. */
  readonly stats?: Stats;
  /** That file, if it is not the source itself. */
  readonly file?: string;
  /** Where it was found as one of the parts. */
  readonly folder?: string;
}

export interface Sources {
  readonly inputs: readonly Source[];
  readonly labels: readonly Source<string>[];
  readonly tables: readonly Source[];
}

export const allOf = ({ inputs, labels, tables }: Sources): Source[] => [...inputs, ...labels, ...tables];

function statsOf(path: string): Stats {
  try {
    return statSync(path);
  } catch (error) {
    const cause = /^https?:\//i.test(path) ? 'a build reads files, so download it first' : causeOf(error);
    throw new InputError(`cannot read it: ${cause}`, path);
  }
}

/** The parts in a folder, in the order of their names with numbers by value. */
function partsIn(folder: string): string[] {
  checkUnversioned(folder);
  let names: string[];
  try {
    names = readdirSync(folder).filter((name) => !NOT_A_PART.test(name));
  } catch (error) {
    throw new InputError(`cannot read it: ${causeOf(error)}`, folder);
  }
  const paths = names.sort(byName).map((name) => join(folder, name));
  if (paths.length === 0) throw new InputError('the folder has no files to read', folder);
  const twice = names.find((name) => COMPRESSED.test(name) && names.includes(name.replace(/\.\w+$/, '')));
  if (twice !== undefined)
    throw new InputError(`it holds ${twice} both packed and unpacked; give the files to read`, folder);
  // Beside a Graphalytics graph lie its properties, and the results of some algorithms.
  const pairs = paths.flatMap((path) => graphalyticsFiles(path) ?? []);
  if (pairs.length > 0) return pairs;
  return paths.flatMap((path) => {
    if (!statsOf(path).isDirectory()) return [path];
    // Spark and Hive nest parts under `column=value`. Any other folder, such as `vertices`, may hold something else.
    if (basename(path).includes('=')) return partsIn(path);
    throw new InputError(
      `it holds the folder ${basename(path)}; give the files or folders that hold the edges`,
      folder,
    );
  });
}

/** A generator of lines serves as well as a stream. */
const isInput = (source: unknown): boolean =>
  !Array.isArray(source) &&
  [Symbol.asyncIterator, Symbol.iterator].some((method) => method in Object(source));

export function expand<T extends InputSource>(sources: readonly (T | string)[]): Source<T | string>[] {
  const graphs = new Set<string>();
  /** The files of one BVGraph, or of one Graphalytics graph, are one input. */
  const isNew = (graph: string): boolean => graphs.size < graphs.add(graph).size;
  const expandOne = (source: T | string): Source<T | string>[] => {
    if (!isInput(source)) throw notAnInput(describeValue(source));
    if (typeof source !== 'string') return [{ source }];
    // After a plain fstat of a pipe, Node's module loader stops following links.
    if (source === '-')
      return [{ source, stats: fstatSync(0, { bigint: true }).isFile() ? fstatSync(0) : undefined }];
    const pair = graphalyticsFiles(source);
    if (pair) return isNew(pair[0]) ? pair.map((path) => ({ source: path, stats: statsOf(path) })) : [];
    const base = bvgraphBase(source);
    if (base === undefined) {
      const stats = statsOf(source);
      return stats.isDirectory()
        ? partsIn(source)
            .flatMap(expandOne)
            .map((part) => ({ ...part, folder: source }))
        : [{ source, stats }];
    }
    const file = bvgraphFile(base);
    return isNew(base) ? [{ source, file, stats: statsOf(file) }] : [];
  };
  return sources.flatMap(expandOne);
}

/** Finds every file before any is read, so that a mistyped name fails at once. */
export function findSources(
  input: InputSource | readonly InputSource[],
  { labels = [], nodes = [] }: IndexOptions,
): Sources {
  const sources = {
    inputs: expand([input].flat()),
    labels: expand<string>([labels].flat()),
    tables: expand([nodes].flat()),
  };
  if (sources.inputs.length === 0) throw new UsageError('there is no input to build from');
  const names = sources.inputs.find(
    ({ source }) => typeof source === 'string' && /\.(urls|ids)(\.gz)?$/.test(source),
  );
  if (typeof names?.source === 'string' && sources.inputs.length > 1)
    throw new UsageError(
      `${names.source} names nodes and holds no edges; give it with ${flag('labels')}, and the graph apart`,
    );
  checkStandardInput(allOf(sources));
  return sources;
}

export function checkStandardInput(all: readonly Source[]): void {
  if (all.filter(({ source }) => source === '-').length > 1)
    throw new UsageError('standard input can be read only once');
}

/** Every file, or descriptor, that the sources are read from. */
export const filesOf = (all: readonly Source[]): (string | number)[] =>
  all.flatMap<string | number>(({ source }) =>
    typeof source !== 'string' ? [] : source === '-' ? 0 : filesBehind(source),
  );

/** A file that is cut or rewritten while it is read gives a graph that never was. */
export function checkUnchanged(sources: readonly Source[]): void {
  for (const { source, file = source, stats } of sources) {
    if (typeof file !== 'string' || !stats?.isFile()) continue;
    const now = file === '-' ? fstatSync(0) : statSync(file, { throwIfNoEntry: false });
    if (now?.size !== stats.size || now.mtimeMs !== stats.mtimeMs)
      throw new InputError(
        'the file changed while it was read; build again once it is complete',
        nameOf(file),
      );
  }
}

/** Undefined if any is a stream or a pipe. */
export function totalSize(sources: readonly Source[]): number | undefined {
  return sources.every(({ stats }) => stats?.isFile())
    ? sumOf(sources, ({ stats }) => stats?.size ?? 0)
    : undefined;
}
