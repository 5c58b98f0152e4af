import { joinRegions, type PageSink } from '@k2graph/storage';
import { bitLength, Dac, interleave } from '@k2graph/succinct';
import { needsTable, WeightCoding, type WeightSurvey } from '../weights/coding.js';
import { slotsOf } from './list-decoder.js';
import {
  CODES_AT,
  contextAfter,
  CONTEXTS,
  COPY,
  GAP,
  GROUP_START,
  LONG,
  longContext,
  OPENS,
  REPEAT,
  SCALE_BITS,
  SKIP,
  SLOTS,
} from './list-format.js';
import { ListPage } from './list-page.js';
import { BitWriter, SymbolStream, type TokenCode } from './symbol-stream.js';

export interface ListSizes {
  /** A page ends once it has this many entries. With `partEntries` it must fit MOST_PAGE_ENTRIES. */
  readonly listEntries: number;
  /** A group ends once it has about this many bits. Finding a list decodes half as many, and a group costs some 50. */
  readonly groupBits: number;
  /** A list with this many entries is *long*: it copies nothing, has codes for its own scale, and ends its group. */
  readonly longEntries: number;
  /** A long list is cut into parts, each of which can be entered alone. At least `longEntries`. */
  readonly partEntries: number;
}

/** Values are remembered for repeats in a table of this many bits. */
const HASH_BITS = 10;
/** About what a token takes. Its code is not known until the page ends. */
const TOKEN_BITS = 5;
/** A smaller gap is cheaper than a repeat. */
const LEAST_REPEATED_GAP = 64;

/** Codes lists, in the order of their nodes, into pages. */
export class ListWriter {
  /** In all pages. */
  entries = 0;
  private readonly symbols = new SymbolStream();
  private readonly weights?: Float64Array;
  private readonly pageEntries: number;
  private inPage = 0;
  private label: Uint8Array = new Uint8Array(0);
  /** For each group: twice its node and 1 more if it goes on with a list; its first symbol; and its first entry. */
  private keys: number[] = [];
  private firstSymbols: number[] = [];
  private firstEntries: number[] = [];
  /** The open group's values, after its node; how many they are, or 0 if none is open; and where its last list starts. */
  private readonly grouped: Int32Array;
  private inGroup = 0;
  private listStart = 0;
  private groupBits = 0;
  /** Where a value with each hash was last put. */
  private readonly places = new Uint16Array(1 << HASH_BITS);
  private uncopied = 0;
  private context = GROUP_START;
  private nextNode = 0;

  constructor(
    private readonly sink: PageSink,
    private readonly side: number,
    private readonly pageSizes: ListSizes,
    private readonly survey?: WeightSurvey,
  ) {
    this.grouped = new Int32Array(1 + pageSizes.groupBits + pageSizes.longEntries);
    // A table may take 8 bytes for each entry.
    this.pageEntries = pageSizes.listEntries / (survey && needsTable(survey) ? 8 : 1);
    if (survey) this.weights = new Float64Array(pageSizes.listEntries + pageSizes.partEntries);
  }

  /** Adds the increasing `values[start, end)` as a node's list. */
  add(
    node: number,
    values: Uint32Array,
    weights: Float64Array | undefined,
    start: number,
    end: number,
  ): void {
    const { symbols, pageSizes } = this;
    for (let from = start, to; from < end; from = to) {
      to = Math.min(end, from + pageSizes.partEntries);
      const count = to - from;
      symbols.reserve(count + 3);
      if (this.inGroup === 0) this.openGroup(node, from > start ? values[from] : undefined);
      else if (node > this.nextNode)
        this.context = contextAfter(
          symbols.push(this.context, SKIP, node - this.nextNode),
          this.uncopied >= this.listStart,
        );
      if (end - start >= pageSizes.longEntries) this.addLong(values, from, to);
      else this.addShort(values, from, to);

      if (weights) this.weights?.set(weights.subarray(from, to), this.inPage);
      this.inPage += count;
      this.nextNode = node + 1;
      if (this.groupBits >= pageSizes.groupBits) this.inGroup = 0;
      if (this.inPage >= this.pageEntries) this.endPage();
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
    this.inPage = this.inGroup = 0;
    [this.keys, this.firstSymbols, this.firstEntries] = [[], [], []];
  }

  /** `resumed` is the first value of a group that goes on with a list. */
  private openGroup(node: number, resumed: number | undefined): void {
    if (this.inPage === 0)
      this.label = new Uint8Array(Uint32Array.from(resumed === undefined ? [] : [resumed]).buffer);
    this.keys.push(2 * node + Number(resumed !== undefined));
    this.firstSymbols.push(this.symbols.length);
    this.firstEntries.push(this.inPage);
    this.grouped[0] = node;
    this.inGroup = 1;
    this.groupBits = 0;
    this.listStart = 0;
    this.context = GROUP_START;
  }

  private addLong(values: Uint32Array, from: number, to: number): void {
    const { symbols } = this;
    let tokens = 0;
    for (let at = from + 1; at < to; at++) tokens += 31 - Math.clz32(values[at] - values[at - 1]);
    const scale = Math.round(tokens / Math.max(1, to - from - 1));
    symbols.push(this.context, LONG, to - from);
    symbols.pushBits(scale, SCALE_BITS);
    symbols.pushBits(values[from], bitLength(this.side - 1));
    for (let at = from + 1, token = 1; at < to; at++)
      token = symbols.push(longContext(scale, token), GAP, values[at] - values[at - 1]);
    this.inGroup = 0;
  }

  /** Values are compared as 32-bit integers here, which keeps them in registers. */
  private addShort(values: Uint32Array, from: number, to: number): void {
    const { symbols, grouped, places } = this;
    const listStart = this.inGroup;
    let { context, listStart: uncopied } = this;
    for (let at = from, out = listStart, opens = OPENS; at < to; at++, opens = 0) {
      const value = values[at] | 0;
      const hash = Math.imul(value, 0x9e3779b1) >>> (32 - HASH_BITS);
      // The table is never cleared, so a place counts only if this group has the value there.
      const place = value === grouped[uncopied] && uncopied < listStart ? uncopied : places[hash];
      const isKnown = place < listStart && grouped[place] === value && (place > 0 || uncopied === 0);
      const gap =
        opens === 0 ? (value - grouped[out - 1]) >>> 0 : interleave((value - grouped[uncopied]) | 0);
      let token: number;
      if (isKnown && place >= uncopied) {
        token = symbols.push(context, COPY + opens, place + 1 - uncopied);
        uncopied = place + 1;
      } else if (isKnown && gap >= LEAST_REPEATED_GAP)
        token = symbols.push(context, REPEAT + opens, out - place);
      else token = symbols.push(context, GAP + opens, gap);
      context = contextAfter(token, uncopied >= listStart);
      this.groupBits += TOKEN_BITS + (token & 31);
      places[hash] = out;
      grouped[out++] = value;
    }
    this.context = context;
    this.uncopied = uncopied;
    this.listStart = listStart;
    this.inGroup += to - from;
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

    const tokensAt = CODES_AT + 2 * CONTEXTS;
    const tokens: number[] = [];
    const placeOf = new Map<TokenCode, number>();
    for (const code of new Set(codes)) {
      placeOf.set(code, ((tokensAt + tokens.length) << 3) | code.riceBits);
      tokens.push(...code.tokens);
    }
    while (tokens.length % 4 !== 0) tokens.push(0);
    const recordsAt = tokensAt + tokens.length;
    const slotShift = bitLength(Math.floor((keys[keys.length - 1] / 2 - firstNode) / SLOTS));
    return joinRegions([
      Uint32Array.of(firstNode, this.side - 1, keys.length, keyBits, offsetBits, entryBits, slotShift),
      Uint32Array.of(recordsAt, recordsAt + records.byteLength),
      slotsOf(keys.length, (group) => keys[group] - 2 * firstNode, slotShift),
      Uint16Array.from(codes, (code) => placeOf.get(code) ?? 0),
      Uint8Array.from(tokens),
      records,
      words,
    ]);
  }
}
