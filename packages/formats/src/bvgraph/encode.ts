/** A BVGraph encoder (Boldi and Vigna 2004) that makes the choices of the Java one, and so its bytes. */
import { ByteBuffer } from '@k2graph/storage';
import { bitLength, interleave } from '@k2graph/succinct';

const WINDOW_SIZE = 7;
const MAX_REFERENCE_DEPTH = 3;
const MIN_INTERVAL_LENGTH = 4;
const ZETA_K = 3;

/** Writes WebGraph's codes, top bit first. */
export class BitWriter {
  bits = 0;
  private pending = 0;

  readonly out = new ByteBuffer();

  constructor(private readonly onlyCounts: boolean = false) {}

  unary(value: number): void {
    this.field(1, value + 1);
  }

  gamma(value: number): void {
    this.field(value + 1, 2 * bitLength(value + 1) - 1);
  }

  zeta(value: number): void {
    const group = Math.floor((bitLength(value + 1) - 1) / ZETA_K);
    const exponent = group * ZETA_K;
    const least = exponent < 30 ? 1 << exponent : 2 ** exponent;
    this.unary(group);
    if (value + 1 < 2 * least) this.field(value + 1 - least, exponent + ZETA_K - 1);
    else this.field(value + 1, exponent + ZETA_K);
  }

  /** Fills the last byte with zeros. */
  finish(): void {
    this.field(0, -this.bits & 7);
  }

  private field(value: number, width: number): void {
    if (this.onlyCounts) {
      this.bits += width;
      return;
    }
    for (let place = width - 1; place >= 0; place--) {
      const bit = place < 32 ? (value >>> place) & 1 : Math.floor(value / 2 ** place) & 1;
      this.pending = ((this.pending << 1) | bit) & 0xff;
      if ((++this.bits & 7) === 0) this.out.push(this.pending);
    }
  }
}

const NO_LIST = new Uint32Array(0);

export class BvgraphEncoder {
  readonly graph = new BitWriter();
  readonly offsets = new BitWriter();
  private nodes = 0;
  private arcs = 0;
  private readonly recent: { list: Uint32Array; depth: number }[] = [];
  private readonly counter = new BitWriter(true);
  private readonly blocks: number[] = [];
  private readonly intervals: number[] = [];
  private extras = new Uint32Array(0);

  constructor() {
    this.offsets.gamma(0);
  }

  /** Adds the next node's increasing successors. The array is kept for a while, and must not change. */
  add(list: Uint32Array): void {
    const { graph, recent, counter } = this;
    const start = graph.bits;
    if (this.extras.length < list.length) this.extras = new Uint32Array(2 * list.length);
    let best = 0;
    graph.gamma(list.length);
    for (let reference = 0, fewest = Infinity; list.length > 0 && reference <= recent.length; reference++) {
      if (
        reference > 0 &&
        (recent[reference - 1].list.length === 0 || recent[reference - 1].depth === MAX_REFERENCE_DEPTH)
      )
        continue;
      counter.bits = 0;
      this.encode(list, reference, counter);
      if (counter.bits < fewest) [best, fewest] = [reference, counter.bits];
    }
    if (list.length > 0) this.encode(list, best, graph);
    if (recent.unshift({ list, depth: best > 0 ? recent[best - 1].depth + 1 : 0 }) > WINDOW_SIZE)
      recent.pop();
    this.offsets.gamma(graph.bits - start);
    this.nodes++;
    this.arcs += list.length;
  }

  /** Pads both streams, and returns the text of the properties. */
  finish(): string {
    this.graph.finish();
    this.offsets.finish();
    const properties = {
      graphclass: `it.unimi.dsi.${this.nodes < 2 ** 31 ? '' : 'big.'}webgraph.BVGraph`,
      version: 0,
      nodes: this.nodes,
      arcs: this.arcs,
      windowsize: WINDOW_SIZE,
      maxrefcount: MAX_REFERENCE_DEPTH,
      minintervallength: MIN_INTERVAL_LENGTH,
      zetak: ZETA_K,
      compressionflags: '',
    };
    return Object.entries(properties).reduce(
      (text, [key, value]) => `${text}${key}=${value}\n`,
      '#BVGraph properties\n',
    );
  }

  private encode(list: Uint32Array, reference: number, writer: BitWriter): void {
    const { blocks, extras } = this;
    const borrowed = reference > 0 ? this.recent[reference - 1].list : NO_LIST;
    // The borrowed list falls into runs that are kept and dropped in turn. The last run goes unsaid.
    let [blockCount, extraCount, at, run, keeping] = [0, 0, 0, 0, true];
    for (let index = 0; index < borrowed.length; index++, run++) {
      while (at < list.length && list[at] < borrowed[index]) extras[extraCount++] = list[at++];
      const kept = at < list.length && list[at] === borrowed[index];
      if (kept) at++;
      if (kept === keeping) continue;
      blocks[blockCount++] = run;
      run = 0;
      keeping = kept;
    }
    while (at < list.length) extras[extraCount++] = list[at++];

    writer.unary(reference);
    if (reference > 0) writer.gamma(blockCount);
    for (let block = 0; block < blockCount; block++) writer.gamma(blocks[block] - Math.min(block, 1));
    if (extraCount > 0) this.encodeExtras(extraCount, writer);
  }

  private encodeExtras(count: number, writer: BitWriter): void {
    const { extras, intervals, nodes: node } = this;
    let [bounds, residuals] = [0, 0];
    for (let start = 0, end = 1; start < count; start = end++) {
      while (end < count && extras[end] === extras[end - 1] + 1) end++;
      if (end - start >= MIN_INTERVAL_LENGTH) {
        intervals[bounds++] = extras[start];
        intervals[bounds++] = extras[start] + end - start;
      } else for (let at = start; at < end; at++) extras[residuals++] = extras[at];
    }
    writer.gamma(bounds / 2);
    for (let at = 0; at < bounds; at += 2) {
      writer.gamma(at === 0 ? interleave(intervals[0] - node) : intervals[at] - intervals[at - 1] - 1);
      writer.gamma(intervals[at + 1] - intervals[at] - MIN_INTERVAL_LENGTH);
    }
    for (let at = 0; at < residuals; at++)
      writer.zeta(at === 0 ? interleave(extras[0] - node) : extras[at] - extras[at - 1] - 1);
  }
}
