import { joinRegions, type PageSink } from '@k2graph/storage';
import { bitLength, Dac, interleave } from '@k2graph/succinct';
import { WeightCoding, type WeightSurvey } from '../weights/coding.js';
import {
  AFTER_COPY,
  AFTER_FAR,
  AFTER_NEAR,
  CODES_AT,
  CONTEXTS,
  COPY_REACH,
  LENGTH,
  LONG_FIRST,
  LONG_GAP,
  LONG_LIST,
  NODE_GAP,
  SCALE,
  SHORT_FIRST,
  SHORT_GAP,
} from './list-format.js';
import { ListPage } from './list-page.js';
import { BitWriter, SymbolStream } from './symbol-stream.js';

export interface ListGrain {
  /** A page ends once it has this many entries. With `partEntries` it must fit MOST_PAGE_ENTRIES. */
  readonly listEntries: number;
  /** A group ends once it has this many symbols. Finding a list decodes half as many, and a group costs some 6 bytes. */
  readonly groupSymbols: number;
  /** A longer list is cut into parts, each of which can be entered alone. */
  readonly partEntries: number;
}

/** Codes lists, in the order of their nodes, into pages. */
export class ListWriter {
  /** In all pages. */
  entries = 0;
  private readonly symbols = new SymbolStream();
  private readonly weights?: Float64Array;
  private inPage = 0;
  private label: Uint8Array = new Uint8Array(0);
  /** For each group: twice its node and 1 more if it goes on with a list; its first symbol; and its first entry. */
  private keys: number[] = [];
  private firstSymbols: number[] = [];
  private firstEntries: number[] = [];
  /** The list before, in an open group. */
  private readonly previous = new Uint32Array(LONG_LIST);
  private previousCount = 0;
  private previousNode = 0;
  private nodeContext = NODE_GAP;

  constructor(
    private readonly sink: PageSink,
    private readonly side: number,
    private readonly grain: ListGrain,
    private readonly survey?: WeightSurvey,
  ) {
    if (survey) this.weights = new Float64Array(grain.listEntries + grain.partEntries);
  }

  /** Adds the increasing `values[start, end)` as a node's list. */
  add(
    node: number,
    values: Uint32Array,
    weights: Float64Array | undefined,
    start: number,
    end: number,
  ): void {
    const { symbols, grain } = this;
    for (let from = start, to; from < end; from = to) {
      to = Math.min(end, from + grain.partEntries);
      const count = to - from;
      symbols.reserve(count + 3);
      if (this.previousCount === 0) this.openGroup(node, from > start ? values[from] : undefined);
      else
        this.nodeContext =
          NODE_GAP + Number(symbols.push(this.nodeContext, node - this.previousNode - 1) > 0);
      symbols.push(LENGTH + bitLength(this.previousCount), count - 1);
      const reference = this.previousCount > 0 ? this.previous[0] : node;
      if (count >= LONG_LIST) this.addLong(values, from, to, reference);
      else this.addShort(values, from, to, reference);

      if (weights) this.weights?.set(weights.subarray(from, to), this.inPage);
      this.inPage += count;
      this.previousNode = node;
      const isFull = symbols.length - this.firstSymbols[this.firstSymbols.length - 1] >= grain.groupSymbols;
      this.previousCount = count >= LONG_LIST || to < end || isFull ? 0 : count;
      for (let at = 0; at < this.previousCount; at++) this.previous[at] = values[from + at];
      if (this.inPage >= grain.listEntries) this.endPage();
    }
  }

  /** Writes the open page, if there is one. */
  endPage(): void {
    if (this.inPage === 0) return;
    const weights = this.weights?.subarray(0, this.inPage);
    const coding = weights && WeightCoding.of(weights, this.survey);
    const coded = weights &&
      coding && { coding, codes: Dac.from(weights.map((weight) => coding.codeOf(weight))) };
    this.sink.add(this.keys[0], new ListPage(this.encode(), coded), this.label);
    this.entries += this.inPage;
    this.inPage = this.previousCount = 0;
    [this.keys, this.firstSymbols, this.firstEntries] = [[], [], []];
  }

  /** `resumed` is the first value of a group that goes on with a list. */
  private openGroup(node: number, resumed: number | undefined): void {
    if (this.inPage === 0)
      this.label = new Uint8Array(Uint32Array.from(resumed === undefined ? [] : [resumed]).buffer);
    this.keys.push(2 * node + Number(resumed !== undefined));
    this.firstSymbols.push(this.symbols.length);
    this.firstEntries.push(this.inPage);
    this.nodeContext = NODE_GAP;
  }

  private addLong(values: Uint32Array, from: number, to: number, reference: number): void {
    const { symbols } = this;
    let tokens = 0;
    for (let at = from + 1; at < to; at++) tokens += 32 - Math.clz32(values[at] - values[at - 1] - 1);
    const scale = Math.round(tokens / (to - from - 1));
    symbols.push(SCALE, scale);
    symbols.push(LONG_FIRST, interleave((values[from] - reference) | 0));
    for (let at = from + 1, isFar = 1; at < to; at++)
      isFar = (1 - symbols.push(LONG_GAP + 2 * scale + isFar, values[at] - values[at - 1] - 1)) >>> 31;
  }

  private addShort(values: Uint32Array, from: number, to: number, reference: number): void {
    const { symbols, previous, previousCount } = this;
    const lengthClass = bitLength(to - from) - 1;
    let context = SHORT_FIRST + lengthClass + (previousCount > 0 ? 5 : 0);
    for (let at = from, next = 0; at < to; at++) {
      const value = values[at];
      const passed = next;
      while (next < previousCount && previous[next] < value) next++;
      const isShared = next < previousCount && previous[next] === value;
      let after = AFTER_FAR;
      if (isShared && next - passed < COPY_REACH) {
        symbols.pushCopy(context, next - passed);
        after = AFTER_COPY;
      } else if (at === from) symbols.push(context, interleave((value - reference) | 0));
      else if (symbols.push(context, value - values[at - 1] - 1) <= 1) after = AFTER_NEAR;
      if (isShared) next++;
      context = SHORT_GAP + 3 * (lengthClass - 1) + after;
    }
  }

  private encode(): Uint8Array {
    const { keys, firstEntries } = this;
    const { codes, words, offsets } = this.symbols.finish([...this.firstSymbols, this.symbols.length]);
    const firstNode = Math.floor(keys[0] / 2);
    const keyBits = Math.max(1, bitLength(keys[keys.length - 1] - 2 * firstNode));
    const offsetBits = bitLength(offsets[keys.length]);
    const entryBits = this.weights ? bitLength(this.inPage) : 0;
    const records = new Int32Array(((offsets.length * (keyBits + offsetBits + entryBits)) >> 5) + 2);
    const writer = new BitWriter(records);
    offsets.forEach((offset, group) => {
      writer.push(group < keys.length ? keys[group] - 2 * firstNode : 0, keyBits);
      writer.push(offset, offsetBits);
      if (entryBits > 0) writer.push(firstEntries.at(group) ?? this.inPage, entryBits);
    });

    let end = CODES_AT + 2 * CONTEXTS;
    const places = Uint16Array.from(
      codes,
      ({ tokens, riceBits }) => (((end += tokens.length) - tokens.length) << 2) | riceBits,
    );
    const tokens = new Uint8Array(end + (-end & 3) - CODES_AT - 2 * CONTEXTS);
    tokens.set(codes.flatMap((code) => code.tokens));
    const recordsAt = end + (-end & 3);
    const header = Uint32Array.of(
      firstNode,
      this.side - 1,
      keys.length,
      keyBits,
      offsetBits,
      entryBits,
      recordsAt,
      recordsAt + records.byteLength,
    );
    return joinRegions([header, places, tokens, records, words]);
  }
}
