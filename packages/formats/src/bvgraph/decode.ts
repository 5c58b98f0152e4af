import { doubled, InputError } from '@k2graph/base';
import { deinterleave } from '@k2graph/succinct';
import { StreamError } from '../bytes/decompress.js';
import type { ParseResult, Sinks } from '../sinks.js';
import { BitReader } from './bit-reader.js';
import type { BvgraphProperties } from './properties.js';

export interface BvgraphJob {
  readonly kind: 'bvgraph';
  readonly path: string;
  readonly properties: BvgraphProperties;
  /** The lists [first, end) are wanted. */
  readonly first: number;
  readonly end: number;
  /** Where each list starts, from some way before `first` up to and including `end`. Absent for a whole file. */
  readonly offsets?: Float64Array;
}

/** Increasing node ids. */
class IdList {
  ids = new Uint32Array(16);
  length = 0;

  push(id: number): void {
    if (this.length === this.ids.length) this.ids = doubled(this.ids);
    this.ids[this.length++] = id;
  }

  /** Becomes the merge of two lists, which must have nothing in common. */
  merge(first: IdList, second: IdList): void {
    this.length = first.length + second.length;
    if (this.length > this.ids.length) this.ids = new Uint32Array(2 * this.length);
    const { ids } = this;
    let i = 0;
    let j = 0;
    while (i < first.length && j < second.length) {
      const a = first.ids[i];
      const b = second.ids[j];
      if (a === b) throw new StreamError(`it has the successor ${a} twice`);
      if (a < b) ids[i++ + j] = a;
      else ids[i + j++] = b;
    }
    for (; i < first.length; i++) ids[i + j] = first.ids[i];
    for (; j < second.length; j++) ids[i + j] = second.ids[j];
  }
}

/** Decodes consecutive successor lists (Boldi and Vigna 2004). The stream has no redundancy, so it checks all it can. */
class ListDecoder {
  /** The last `windowSize + 1` lists, by node; a length of −1 marks one that could not be resolved. */
  private readonly recent: (IdList | undefined)[] = [];
  private readonly copied = new IdList();
  private readonly intervals = new IdList();
  private readonly residuals = new IdList();
  private readonly extra = new IdList();

  constructor(
    private readonly bits: BitReader,
    private readonly properties: BvgraphProperties,
  ) {}

  /** The list of `node`, or undefined if it borrows from one that was not decoded. */
  decode(node: number): IdList | undefined {
    const { bits, copied, intervals, residuals, extra } = this;
    const { nodes, arcs, windowSize, minIntervalLength, codes } = this.properties;
    const list = (this.recent[node % (windowSize + 1)] ??= new IdList());
    const degree = bits.read(codes.OUTDEGREES);
    if (degree > Math.min(nodes, arcs)) throw new StreamError(`it has ${degree} successors`);
    list.length = copied.length = intervals.length = residuals.length = 0;
    if (degree === 0) return list;

    const reference = windowSize > 0 ? bits.read(codes.REFERENCES) : 0;
    if (reference > Math.min(windowSize, node)) throw new StreamError(`it refers ${reference} lists back`);
    if (reference > 0) {
      const borrowed = this.recent[(node - reference) % (windowSize + 1)];
      if (borrowed === undefined || borrowed.length < 0) {
        list.length = -1;
        return undefined;
      }
      this.copyBlocks(borrowed);
    }
    let left = degree - copied.length;
    if (left > 0 && minIntervalLength > 0) left = this.readIntervals(node, left);
    if (left < 0) throw new StreamError('its parts hold more successors than its degree');
    for (let id = node; residuals.length < left;) {
      const gap = bits.read(codes.RESIDUALS);
      id += residuals.length === 0 ? deinterleave(gap) : gap + 1;
      this.checkSuccessor(id);
      residuals.push(id);
    }
    extra.merge(intervals, residuals);
    list.merge(copied, extra);
    return list;
  }

  /** The blocks cut the borrowed list into stretches that are kept and dropped in turn. */
  private copyBlocks(borrowed: IdList): void {
    const { bits, copied } = this;
    const { codes } = this.properties;
    const blocks = bits.read(codes.BLOCK_COUNT);
    for (let block = 0, at = 0; block <= blocks; block++) {
      const end = block === blocks ? borrowed.length : at + bits.read(codes.BLOCKS) + Math.min(block, 1);
      if (end > borrowed.length) throw new StreamError('it copies past the end of the list it refers to');
      if (block % 2 === 0) for (; at < end; at++) copied.push(borrowed.ids[at]);
      at = end;
    }
  }

  /** Returns how many of the `wanted` successors are left for the residuals. */
  private readIntervals(node: number, wanted: number): number {
    const { bits, intervals } = this;
    const { codes, minIntervalLength } = this.properties;
    const count = bits.read(codes.INTERVALS);
    for (let interval = 0, id = node; interval < count; interval++) {
      const gap = bits.read(codes.INTERVALS);
      id += interval === 0 ? deinterleave(gap) : gap + 1;
      const length = bits.read(codes.INTERVALS) + minIntervalLength;
      if (intervals.length + length > wanted) return -1;
      this.checkSuccessor(id);
      this.checkSuccessor(id + length - 1);
      for (const end = id + length; id < end; id++) intervals.push(id);
    }
    return wanted - intervals.length;
  }

  private checkSuccessor(id: number): void {
    const { nodes } = this.properties;
    if (!(id >= 0 && id < nodes))
      throw new StreamError(`it has the successor ${id}, but there are ${nodes} nodes`);
  }
}

export function decodeBvgraph(job: BvgraphJob, sinks: Sinks, advance: (bytes: number) => void): ParseResult {
  const { path, properties, first, end, offsets } = job;
  const sink = sinks('edges');
  const bits = new BitReader(path, properties.littleEndian);
  const decoder = new ListDecoder(bits, properties);
  const start = offsets ? end + 1 - offsets.length : first;
  let node = start;
  let edges = 0;
  try {
    // The lists before `first` are decoded only to be borrowed from.
    for (; offsets && node < first; node++) {
      bits.seek(offsets[node - start]);
      decoder.decode(node);
    }
    if (offsets) bits.seek(offsets[node - start]);
    for (let reported = bits.position; node < end; node++) {
      const list = decoder.decode(node);
      if (!list) throw new StreamError('its chain of references is longer than "maxrefcount"');
      if (offsets && bits.position !== offsets[node + 1 - start]) {
        throw new StreamError(
          'it does not end where the .offsets file says (which can be deleted, if it is stale)',
        );
      }
      edges += list.length;
      if (edges > properties.arcs)
        throw new StreamError(`it takes the arcs past the declared ${properties.arcs}`);
      for (let at = 0; at < list.length; at++) sink.addIds(node, list.ids[at]);
      if ((node & 0xfff) === 0 || node === end - 1) {
        advance(Math.floor(bits.position / 8) - Math.floor(reported / 8));
        reported = bits.position;
      }
    }
    if (end === properties.nodes && !bits.atPadding()) {
      throw new InputError(`it goes on after the ${end} nodes that its properties declare`, path);
    }
  } catch (error) {
    if (!(error instanceof StreamError)) throw error;
    throw new InputError(
      `the list of node ${node} disagrees with the properties or is damaged: ${error.message}`,
      path,
    );
  } finally {
    bits.close();
  }
  return { lines: end - first, edges, badLines: 0 };
}
