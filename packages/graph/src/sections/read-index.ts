/** What the sections of an index mean. docs/file-format.md specifies each. */
import { K2Tree, WeightedMatrix } from '@k2graph/k2';
import {
  CellWeights,
  MAX_SIDE,
  readSums,
  Topology,
  Totals,
  TreapLevels,
  type GrowableMemory,
} from '@k2graph/k2/internal';
import { FormatError, LayoutReader, type Region, type Storable } from '@k2graph/succinct';
import { checkFormat } from '@k2graph/succinct/internal';
import { IndexError } from '../errors.js';
import { BipartiteKeys } from '../keys/bipartite-keys.js';
import { HostTable } from '../keys/host-table.js';
import type { Keys } from '../keys/keys.js';
import { readKeys } from '../keys/read-keys.js';
import { Degrees } from '../query/degrees.js';
import type { Crc32 } from './checksum.js';
import { checkChecksums, readSections, type Section } from './container.js';

/** Every section in file order, and whether answers depend on it. The others only make queries faster. */
export const SECTION_IS_REQUIRED = {
  graph: true,
  keys: true,
  hosts: false,
  tree: true,
  counts: false,
  outDegrees: false,
  inDegrees: false,
  weights: true,
  sums: false,
  heaviest: false,
  lightest: false,
} as const;

export type SectionName = keyof typeof SECTION_IS_REQUIRED;

export interface GraphTraits {
  readonly directed: boolean;
  /** Text keys are host names written backwards, as in `com.example.www`. */
  readonly reversedHosts: boolean;
}

export function traitsSection(
  nodes: number,
  edges: number,
  { directed, reversedHosts }: GraphTraits,
): Storable {
  return {
    write(writer): void {
      for (const value of [nodes, edges, Number(directed), Number(reversedHosts)]) writer.number(value);
    },
  };
}

/** An open index: views of its sections. */
export interface GraphIndex extends GraphTraits {
  /** What to call it in messages. */
  readonly name: string;
  readonly file: Region;
  /** The WebAssembly memory that holds the file, if one does. */
  readonly memory?: GrowableMemory;
  readonly sections: readonly Section[];
  readonly crc32: Crc32;
  readonly keys: Keys;
  /** The keys as the two ends of an edge have them. They are `keys` unless the graph is bipartite. */
  readonly sourceKeys: Keys;
  readonly targetKeys: Keys;
  readonly hosts?: HostTable;
  readonly tree: K2Tree;
  readonly weighted?: WeightedMatrix;
  readonly outDegrees?: Degrees;
  readonly inDegrees?: Degrees;
}

/** A complaint about stored bytes becomes one about the index that holds them. */
export function blameIndexOn(name: string, error: unknown): unknown {
  return error instanceof FormatError
    ? new IndexError(`${name} is damaged: ${error.message}`, { cause: error })
    : error;
}

export function blameIndex<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw blameIndexOn(name, error);
  }
}

/** `equip` may give the tree kernels before it is checked. */
export function readIndex(
  file: Region,
  name: string,
  crc32: Crc32,
  checksums: boolean,
  equip?: (tree: K2Tree) => void,
): GraphIndex {
  return blameIndex(name, () => {
    const sections = readSections(file, name, crc32);
    if (checksums) checkChecksums(sections, crc32);
    const unknown = sections.find(
      (section) => section.required && !Object.hasOwn(SECTION_IS_REQUIRED, section.name),
    );
    if (unknown)
      throw new IndexError(`${name} has a section "${unknown.name}" from a newer k2graph; upgrade k2graph`);

    const optional = <T>(sectionName: SectionName, read: (reader: LayoutReader) => T): T | undefined => {
      const section = sections.find((candidate) => candidate.name === sectionName);
      return section && read(new LayoutReader(section.region));
    };
    const required = (sectionName: SectionName): LayoutReader => {
      const reader = optional(sectionName, (found) => found);
      checkFormat(reader !== undefined, `section "${sectionName}" is missing`);
      return reader;
    };

    const traits = required('graph');
    const [nodes, edges, directed, reversedHosts] = [MAX_SIDE, undefined, 1, 1].map((most) =>
      traits.number(most),
    );
    const keys = readKeys(required('keys'));
    const topology = Topology.read(required('tree'));
    checkFormat(
      [keys.count, topology.shape.rows, topology.shape.columns].every((count) => count === nodes) &&
        topology.cells === edges,
      'its sections disagree on the number of nodes or edges',
    );
    const tree = new K2Tree(
      topology,
      optional('counts', (reader) => Totals.read(reader, topology.levels)),
    );
    equip?.(tree);
    if (checksums) tree.verifyFrame();
    const readTreap = (reader: LayoutReader): TreapLevels => {
      const treap = TreapLevels.read(reader);
      if (checksums) treap.bitmap.verify();
      checkFormat(
        treap.size === edges && treap.shape.rows === nodes && treap.shape.columns === nodes,
        'a treap does not match the tree',
      );
      return treap;
    };
    const weights = optional('weights', (reader) => CellWeights.read(reader, topology));
    return {
      name,
      file,
      sections,
      crc32,
      directed: directed === 1,
      reversedHosts: reversedHosts === 1,
      keys,
      sourceKeys: keys instanceof BipartiteKeys ? keys.onSide('row') : keys,
      targetKeys: keys instanceof BipartiteKeys ? keys.onSide('column') : keys,
      hosts: optional('hosts', (reader) => HostTable.read(reader, nodes)),
      tree,
      weighted:
        weights &&
        new WeightedMatrix(tree, weights, {
          sums: optional('sums', (reader) => readSums(reader, topology, weights)),
          heaviest: optional('heaviest', readTreap),
          lightest: optional('lightest', readTreap),
        }),
      outDegrees: optional('outDegrees', (reader) => Degrees.read(reader, nodes)),
      inDegrees: optional('inDegrees', (reader) => Degrees.read(reader, nodes)),
    };
  });
}
