/** Edges as the readers found them, before their keys have positions. */
import {
  countsLines,
  ID_END,
  Time,
  type Cells,
  type EdgeSink,
  type SinkRole,
  type Sinks,
  type Times,
} from '@k2graph/formats';
import { BuildKernels } from '@k2graph/k2';
import { ByteBuffer, Scratch } from '@k2graph/storage';
import { appendInteger, decodeKey, NameTable, plainInteger, wholeNumber } from '@k2graph/succinct';
import { EdgeCellWriter, type StoredCells } from '../attributes/rows.js';
import type { Budget } from '../budget.js';
import type { IndexOptions } from '../options.js';
import type { StoredBlob } from '../store/blobs.js';
import { readCells, storeCells } from '../store/cells.js';
import type { Store } from '../store/store.js';
import { loadNames, storeNames, type StoredNames } from './stored-names.js';
import { blobsOfTimes, TimeWriter, type StoredTimes } from './times.js';

/** Some consecutive edges of an input. */
export interface Segment {
  readonly role: SinkRole;
  readonly edges: number;
  /** Source and target, as coded cells: the ids themselves or, with `names`, indices into those. */
  readonly ends: StoredBlob;
  readonly names?: StoredNames;
  /** Infinity if any id is not a whole number. */
  readonly largestId: number;
  /** The first id that is a whole number, but not written plainly, as `1.0` is not. */
  readonly respelled?: string;
  /** Whether an edge has the id 0. It is looked for only if there are labels, to warn of ids that start at 1. */
  readonly hasIdZero?: boolean;
  readonly weights?: StoredBlob;
  readonly undirectedEdges: number;
  /** A byte for each edge, 1 if it is undirected. Only where some are and some are not. */
  readonly undirectedMarks?: StoredBlob;
  readonly times?: StoredTimes;
  /** Row i is edge i. An attribute for which no edge here has a value is left out. */
  readonly attributes?: readonly (readonly [name: string, cells: StoredCells])[];
}

export function releaseSegment(store: Store, segment: Segment): void {
  const { ends, names, undirectedMarks, weights, times, attributes = [] } = segment;
  store.release(ends, names?.blob, undirectedMarks, weights, ...(times ? blobsOfTimes(times) : []));
  for (const [, { blob }] of attributes) store.release(blob);
}

/** Fills `out` with a segment's first ends as ids, when all are below `ID_END`. */
export function readIds(segment: Segment, out: Uint32Array, buildKernels: BuildKernels): Uint32Array {
  readCells(segment.ends, 0, out, buildKernels);
  if (!segment.names) return out;
  const { count, offsets, bytes } = loadNames(segment.names);
  const ids = Uint32Array.from({ length: count }, (_, name) =>
    wholeNumber(bytes, offsets[name], offsets[name + 1]),
  );
  for (let at = 0; at < out.length; at++) out[at] = ids[out[at]];
  return out;
}

export interface SegmentSettings {
  readonly segmentEdges: number;
  readonly chunkBytes: number;
  readonly weighted: boolean;
  /** Each edge weighs 1, whatever a parser says. */
  readonly countsLines: boolean;
  readonly labelled: boolean;
  readonly inputOrder: boolean;
  /** The keys come from a program and not from a file, so `1.0` is text and no other way to write 1. */
  readonly exactKeys?: boolean;
}

/** Collects edges into segments. Ids are kept as numbers until the first that is not a small plain integer. */
class SegmentWriter implements EdgeSink {
  weight = 1;
  undirected = false;
  time?: Time;
  cells?: Cells;
  sawText = false;
  private readonly segments: Segment[] = [];
  private edges = 0;
  private readonly ends: Uint32Array;
  private readonly weights?: Float64Array;
  private marks?: Uint8Array;
  private timeWriter?: TimeWriter;
  private cellWriter?: EdgeCellWriter;
  private names?: NameTable;
  private largestName = -1;
  private respelled?: string;
  private readonly digits = new ByteBuffer();

  constructor(
    private readonly store: Store,
    private readonly role: SinkRole,
    private readonly settings: SegmentSettings,
    private readonly buildKernels: BuildKernels,
  ) {
    this.ends = buildKernels.scratch.array(`${role} ends`, Uint32Array, 2 * settings.segmentEdges);
    if (settings.weighted)
      this.weights = buildKernels.scratch.array(`${role} weights`, Float64Array, settings.segmentEdges);
  }

  addIds(source: number, target: number): void {
    if (this.names === undefined) {
      this.append(source, target);
      return;
    }
    const { digits } = this;
    digits.length = 0;
    appendInteger(source, digits);
    const middle = digits.length;
    appendInteger(target, digits);
    this.addKeys(digits.bytes, 0, middle, middle, digits.length);
  }

  addIdPairs(pairs: Uint32Array, times?: Times): void {
    if (this.names || this.undirected) {
      this.time = times && new Time();
      for (let at = 0; at < pairs.length; at += 2) {
        if (times) this.time?.set(times.form, times.whole[at / 2], times.nanos?.[at / 2] ?? 0);
        this.addIds(pairs[at], pairs[at + 1]);
      }
      return;
    }
    for (let at = 0; at < pairs.length;) {
      const part = pairs.subarray(at, at + this.ends.length - 2 * this.edges);
      this.ends.set(part, 2 * this.edges);
      this.weights?.fill(this.weight, this.edges, this.edges + part.length / 2);
      if (times && this.role !== 'mentions')
        this.times.setAll(this.edges, times, at / 2, (at + part.length) / 2);
      this.edges += part.length / 2;
      at += part.length;
      if (this.edges === this.settings.segmentEdges) this.flush();
    }
  }

  addKeys(
    bytes: Uint8Array,
    sourceStart: number,
    sourceEnd: number,
    targetStart: number,
    targetEnd: number,
  ): void {
    if (this.names === undefined) {
      const source = plainInteger(bytes, sourceStart, sourceEnd);
      const target = plainInteger(bytes, targetStart, targetEnd);
      if (source >= 0 && source < ID_END && target >= 0 && target < ID_END) {
        this.append(source, target);
        return;
      }
      this.flush();
      this.names = new NameTable();
    }
    const { names } = this;
    this.append(
      this.intern(names, bytes, sourceStart, sourceEnd),
      this.intern(names, bytes, targetStart, targetEnd),
    );
    if (names === this.names && names.byteLength > this.settings.chunkBytes) this.flush();
  }

  finish(): Segment[] {
    this.flush();
    return this.segments;
  }

  private get times(): TimeWriter {
    return (this.timeWriter ??= new TimeWriter(
      this.buildKernels.scratch,
      this.role,
      this.settings.segmentEdges,
    ));
  }

  private intern(names: NameTable, bytes: Uint8Array, start: number, end: number): number {
    if (this.largestName !== Infinity) {
      const id = (this.settings.exactKeys ? plainInteger : wholeNumber)(bytes, start, end);
      this.largestName = id < 0 ? Infinity : Math.max(this.largestName, id);
      this.sawText ||= id < 0;
      if (id >= 0 && this.respelled === undefined && plainInteger(bytes, start, end) < 0)
        this.respelled = decodeKey(bytes.subarray(start, end));
    }
    return names.intern(bytes, start, end);
  }

  private append(source: number, target: number): void {
    const edge = this.edges++;
    this.ends[2 * edge] = source;
    this.ends[2 * edge + 1] = target;
    if (this.weights) this.weights[edge] = this.weight;
    if (this.undirected) (this.marks ??= new Uint8Array(this.ends.length / 2))[edge] = 1;
    if (this.time && this.role !== 'mentions') this.times.set(edge, this.time);
    if (this.cells && this.role !== 'mentions') {
      (this.cellWriter ??= new EdgeCellWriter()).set(edge, this.cells);
      if (this.cellWriter.bytes > this.settings.chunkBytes) this.flush();
    }
    if (this.edges === this.settings.segmentEdges) this.flush();
  }

  private flush(): void {
    const { store, edges, names, weights } = this;
    if (edges === 0) return;
    const ends = this.ends.subarray(0, 2 * edges);
    if (this.settings.countsLines) weights?.fill(1, 0, edges);
    const marks = this.marks?.subarray(0, edges);
    const undirectedEdges = marks?.reduce((sum, mark) => sum + mark, 0) ?? 0;
    const segment = {
      role: this.role,
      edges,
      ends: storeCells(store, ends, this.buildKernels),
      names: names && storeNames(store, names),
      largestId: names ? this.largestName : this.buildKernels.largestOf(ends),
      respelled: this.respelled,
      weights: weights && store.put(weights.subarray(0, edges)),
      undirectedEdges,
      undirectedMarks: marks && undirectedEdges < edges ? store.put(marks) : undefined,
      hasIdZero: false,
      ...(this.timeWriter && { times: this.timeWriter.flush(store, edges) }),
      ...(this.cellWriter && { attributes: this.cellWriter.flush(store) }),
    };
    if (this.settings.labelled)
      segment.hasIdZero = (names ? readIds(segment, ends, this.buildKernels) : ends).includes(0);
    this.segments.push(segment);
    this.edges = 0;
    this.marks = undefined;
    this.names &&= new NameTable();
    this.largestName = -1;
  }
}

/** One writer for each role that a parser asks for. A parser that has its thread to itself may lend its own kernels, to reuse the arrays. */
export function segmentSinks(
  store: Store,
  settings: SegmentSettings,
  buildKernels: BuildKernels = new BuildKernels(new Scratch()),
): { sinks: Sinks; finish(): Segment[] } {
  const writers: Partial<Record<SinkRole, SegmentWriter>> = {};
  return {
    sinks: (role) => (writers[role] ??= new SegmentWriter(store, role, settings, buildKernels)),
    finish: () =>
      [writers.mentions, writers.nodes, writers.ifText, writers.edges].flatMap(
        (writer) => writer?.finish() ?? [],
      ),
  };
}

export function segmentSettings(
  { budget }: { readonly budget: Budget },
  options: IndexOptions,
): SegmentSettings {
  return {
    segmentEdges: budget.segmentEdges,
    chunkBytes: budget.chunkBytes,
    weighted: options.weighted ?? false,
    countsLines: countsLines(options),
    labelled: options.labels !== undefined,
    inputOrder: options.order === 'input',
  };
}
