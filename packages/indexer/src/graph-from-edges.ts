/** An index built on this thread and in memory. It has the bytes that `buildGraph` gives for the same graph. */
import { K2Tree, WeightedMatrix, type DuplicateRule } from '@k2graph/k2';
import { RepeatError } from '@k2graph/k2/internal';
import { FrontCodedListBuilder, type Storable } from '@k2graph/succinct';
import { doubled, joinRegions, toRegions, totalBytes } from '@k2graph/succinct/internal';
import { checkProperties, InputError, quote, UsageError } from '../errors.js';
import { checksumOf, portableCrc32 } from '../file/checksum.js';
import { encodeHeader } from '../file/container.js';
import { LAYOUT_OPTIONS, type LayoutOptions } from '../file/layout-options.js';
import { openBytes } from '../file/open-bytes.js';
import { SECTION_IS_REQUIRED, traitsSection, type SectionName } from '../file/sections.js';
import { HostTable } from '../keys/host-table.js';
import { integerKeys } from '../keys/integer-keys.js';
import { encodeKey, plainInteger } from '../keys/key-text.js';
import type { Key, Keys } from '../keys/keys.js';
import { NameTable } from '../keys/name-table.js';
import { countingUp, inverted, sortNames } from '../keys/sort-names.js';
import { TextKeys } from '../keys/text-keys.js';
import { stripeCount, writeStripe, type Direction } from '../query/degrees.js';
import type { Graph } from '../query/graph.js';
import { lowerEndFirst, repeatedEdgeError } from './edge-rules.js';

export type EdgeInput =
  | readonly [source: Key, target: Key, weight?: number]
  | readonly Key[]
  | { readonly source: Key; readonly target: Key; readonly weight?: number };

export interface MemoryBuildOptions extends LayoutOptions {
  /** Default true. */
  readonly directed?: boolean;
  /** Keep weights; an edge without one weighs 1. Default: whether any edge has one. */
  readonly weighted?: boolean;
  /** How the weights of a repeated edge combine. Default `sum`. */
  readonly duplicates?: DuplicateRule;
  /** Nodes to have even if no edge touches them. */
  readonly nodes?: Iterable<Key>;
}

/** The keys in order, and each name's position among them. */
function sortKeys(names: NameTable): { keys: Keys; positions: Uint32Array } {
  const { count, offsets, bytes } = names;
  const ids = Float64Array.from({ length: count }, (_, name) =>
    plainInteger(bytes, offsets[name], offsets[name + 1]),
  );
  if (!ids.includes(-1)) {
    const positions = inverted(countingUp(count).sort((a, b) => ids[a] - ids[b]));
    ids.sort();
    return { keys: integerKeys(count, ids[0], ids[count - 1], (push) => ids.forEach(push)), positions };
  }
  const order = sortNames(names);
  const builder = new FrontCodedListBuilder();
  for (const name of order) builder.push(names.at(name));
  return { keys: new TextKeys(builder.finish()), positions: inverted(order) };
}

function assemble(sections: Partial<Record<SectionName, Storable | false>>): Uint8Array {
  const parts = (Object.keys(SECTION_IS_REQUIRED) as SectionName[]).flatMap((name) =>
    sections[name] ? [{ name, regions: toRegions(sections[name]) }] : [],
  );
  const header = encodeHeader(
    parts.map(({ name, regions }) => ({
      name,
      required: SECTION_IS_REQUIRED[name],
      checksum: regions.reduce((crc, region) => checksumOf(region, portableCrc32, crc), 0),
      bytes: totalBytes(regions),
    })),
  );
  return joinRegions([header, ...parts.flatMap(({ regions }) => regions)]);
}

function partsOf(edge: EdgeInput, number: number): readonly (Key | undefined)[] {
  const given = Object(edge) as EdgeInput;
  if ('source' in given) return [given.source, given.target, given.weight];
  if (given === edge && Symbol.iterator in given) return given;
  throw new InputError(`edge ${number} is neither [source, target] nor { source, target }`);
}

function collect(
  edges: Iterable<EdgeInput>,
  { nodes = [], weighted }: MemoryBuildOptions,
): { names: NameTable; ends: Uint32Array; weights?: Float64Array } {
  const names = new NameTable();
  const intern = (key: unknown): number => {
    if ((typeof key !== 'string' && typeof key !== 'number') || key === '') {
      throw new InputError(
        `a key must be a number or a string that is not empty, found ${key === '' ? 'an empty one' : `a value of the type ${typeof key}`}`,
      );
    }
    if (typeof key === 'number' && !(Math.abs(key) <= Number.MAX_SAFE_INTEGER))
      throw new InputError(`the number ${key} cannot be told from others; give such keys as strings`);
    const bytes = encodeKey(String(key));
    return names.intern(bytes, 0, bytes.length);
  };
  for (const key of nodes) intern(key);
  let [ends, count] = [new Uint32Array(512), 0];
  let weights = weighted ? new Float64Array(256) : undefined;
  for (const edge of edges) {
    const [source, target, weight] = partsOf(edge, count + 1);
    if (2 * count === ends.length) [ends, weights] = [doubled(ends), weights && doubled(weights)];
    ends[2 * count] = intern(source);
    ends[2 * count + 1] = intern(target);
    if (weight !== undefined && weighted !== false) {
      if (typeof weight !== 'number' || !Number.isFinite(weight))
        throw new InputError(
          `edge ${count + 1} has the weight ${quote(String(weight))}, which is not a finite number; "weighted: false" ignores weights`,
        );
      (weights ??= new Float64Array(ends.length / 2).fill(1))[count] = weight;
    } else if (weights) weights[count] = 1;
    count++;
  }
  return { names, ends: ends.subarray(0, 2 * count), weights: weights?.subarray(0, count) };
}

/** Builds a graph from any iterable of edges, with no file and no worker. `graph.bytes()` gives the index to save. */
export function graphFromEdges(edges: Iterable<EdgeInput>, options: MemoryBuildOptions = {}): Graph {
  checkProperties('the options', options, [...LAYOUT_OPTIONS, 'directed', 'weighted', 'duplicates', 'nodes']);
  const { directed = true, degrees = true } = options;
  const { names, ends, weights } = collect(edges, options);
  if (!weights && options.duplicates !== undefined)
    throw new UsageError('"duplicates" combines weights, so it needs "weighted"');
  const { keys, positions } = sortKeys(names);
  const cells = ends.map((name) => positions[name]);
  if (!directed) lowerEndFirst(cells);

  let matrix: WeightedMatrix | undefined;
  let tree: K2Tree;
  try {
    matrix = weights ? WeightedMatrix.from(keys.count, keys.count, cells, weights, options) : undefined;
    tree = matrix?.tree ?? K2Tree.from(keys.count, keys.count, cells, options);
  } catch (error) {
    if (error instanceof RepeatError) throw repeatedEdgeError(error, keys);
    throw error instanceof RangeError ? new UsageError(error.message) : error;
  }
  const degreesOf = (direction: Direction): Storable | false =>
    degrees &&
    keys.count > 0 && {
      write(writer): void {
        for (let stripe = 0; stripe < stripeCount(keys.count); stripe++)
          writeStripe(writer, tree, direction, stripe);
      },
    };
  const bytes = assemble({
    graph: traitsSection(keys.count, tree.size, { directed, reversedHosts: false }),
    keys,
    hosts: HostTable.ifItPays(keys, false),
    tree: tree.topology,
    counts: tree.counts,
    outDegrees: degreesOf(directed ? 'out' : 'both'),
    inDegrees: directed && degreesOf('in'),
    weights: matrix?.weights,
    ...matrix?.extras,
  });
  return openBytes(bytes, { checksums: false }, portableCrc32, 'the graph');
}
