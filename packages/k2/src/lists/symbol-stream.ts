import { doubled } from '@k2graph/base';
import { orWordAt } from '@k2graph/succinct';
import { CONTEXTS, MOST_QUOTIENT, MOST_RICE_BITS, TOKENS } from './list-format.js';

/** Appends bits to words, lowest first. */
export class BitWriter {
  length = 0;

  constructor(private readonly words: Int32Array) {}

  /** `value` has no bit past `width`, which is at most 53. */
  push(value: number, width: number): void {
    orWordAt(this.words, this.length, value | 0);
    if (width > 32) orWordAt(this.words, this.length + 32, (value / 2 ** 32) | 0);
    this.length += width;
  }
}

/** Some tokens from the most frequent down, and the Rice parameter of their ranks. */
export interface TokenCode {
  readonly tokens: readonly number[];
  readonly riceBits: number;
}

/** Contexts with fewer symbols than this share one code, since a code takes a byte for each token. */
const LEAST_SYMBOLS = 64;
/** A symbol is filed under `context × TOKENS + token`. From here on they are plain bits, filed by their width. */
const PLAIN = CONTEXTS * TOKENS;
const KINDS = PLAIN + 33;

/** For each kind of symbol: how many the page has, their code, its width, and the width with the bits after it. */
let tables:
  [counts: Int32Array, patterns: Int32Array, patternBits: Uint8Array, widths: Uint8Array] | undefined;

/**
 * The symbols of one page, kept until their frequencies are known. A Rice code of a token's rank is within some tenths
 * of a bit of a Huffman code, and needs no table to be built before a page can be read.
 */
export class SymbolStream {
  length = 0;
  private kinds = new Uint16Array(1 << 10);
  private raws = new Int32Array(1 << 10);

  /** Makes room for `count` more symbols. */
  reserve(count: number): void {
    while (this.length + count > this.raws.length) {
      this.kinds = doubled(this.kinds);
      this.raws = doubled(this.raws);
    }
  }

  /** Adds a number in [1, 2^32), and returns its token. */
  push(context: number, kind: number, number: number): number {
    const token = kind + 31 - Math.clz32(number);
    this.kinds[this.length] = context * TOKENS + token;
    this.raws[this.length++] = number ^ (1 << token);
    return token;
  }

  pushBits(bits: number, width: number): void {
    this.kinds[this.length] = PLAIN + width;
    this.raws[this.length++] = bits;
  }

  /**
   * Codes the symbols, and forgets them. `codes` has one for each context, and `offsets` the bit at which each of the
   * `marked` symbols starts.
   */
  finish(marked: readonly number[]): { codes: TokenCode[]; words: Int32Array; offsets: number[] } {
    const { kinds, raws, length } = this;
    const [counts, patterns, patternBits, widths] = (tables ??= [
      new Int32Array(KINDS),
      new Int32Array(KINDS),
      new Uint8Array(KINDS),
      new Uint8Array(KINDS).map((_, kind) => Math.max(0, kind - PLAIN)),
    ]);
    const ofContexts = countKinds(kinds, length, counts.fill(0));
    const countsOf = (context: number): Int32Array =>
      counts.subarray(context * TOKENS, (context + 1) * TOKENS);
    const rare = new Int32Array(TOKENS);
    for (let context = 0; context < CONTEXTS; context++)
      if (ofContexts[context] > 0 && ofContexts[context] < LEAST_SYMBOLS)
        for (let token = 0; token < TOKENS; token++) rare[token] += counts[context * TOKENS + token];
    const shared = codeFor(rare);
    const codes = Array.from({ length: CONTEXTS }, (_, context) =>
      ofContexts[context] < LEAST_SYMBOLS ? shared : codeFor(countsOf(context)),
    );

    let total = counts.subarray(PLAIN).reduce((sum, count, width) => sum + count * width, 0);
    codes.forEach(({ tokens, riceBits }, context) => {
      for (let rank = 0; rank < tokens.length && ofContexts[context] > 0; rank++) {
        const kind = context * TOKENS + tokens[rank];
        patterns[kind] = (((rank & ((1 << riceBits) - 1)) << 1) | 1) << (rank >> riceBits);
        patternBits[kind] = (rank >> riceBits) + 1 + riceBits;
        widths[kind] = patternBits[kind] + (kind & 31);
        total += counts[kind] * widths[kind];
      }
    });

    // Two spare words let any symbol be read with whole-word loads.
    const words = new Int32Array((total >> 5) + 3);
    const offsets = writeSymbols(words, kinds, raws, marked, patterns, patternBits, widths);
    this.length = 0;
    return { codes, words, offsets };
  }
}

/** Returns how many symbols each context has. */
function countKinds(kinds: Uint16Array, length: number, counts: Int32Array): Int32Array {
  const ofContexts = new Int32Array(CONTEXTS + 1);
  for (let at = 0; at < length; at++) {
    counts[kinds[at]]++;
    ofContexts[kinds[at] >> 8]++;
  }
  return ofContexts;
}

function writeSymbols(
  words: Int32Array,
  kinds: Uint16Array,
  raws: Int32Array,
  marked: readonly number[],
  patterns: Int32Array,
  patternBits: Uint8Array,
  widths: Uint8Array,
): number[] {
  const offsets: number[] = [];
  // The word being filled stays in a register, since reading it back would make each symbol wait for the one before.
  for (let at = 0, bit = 0, word = 0; offsets.length < marked.length; offsets.push(bit)) {
    for (const end = marked[offsets.length]; at < end; at++) {
      const kind = kinds[at];
      const shift = patternBits[kind];
      const width = widths[kind];
      const bits = patterns[kind] | (raws[at] << shift);
      const used = bit & 31;
      words[bit >> 5] = word |= bits << used;
      word ^= (word ^ ((bits >>> 1) >>> (31 - used))) & ((31 - used - width) >> 31);
      if (width > 32) {
        words[(bit >> 5) + 1] = word;
        orWordAt(words, bit + 32, raws[at] >>> (32 - shift));
        word = words[(bit + width) >> 5];
      }
      bit += width;
    }
    words[bit >> 5] = word;
  }
  return offsets;
}

function codeFor(counts: Int32Array): TokenCode {
  const tokens: number[] = [];
  for (let token = 0; token < TOKENS; token++) if (counts[token] > 0) tokens.push(token);
  tokens.sort((a, b) => counts[b] - counts[a] || a - b);
  let [riceBits, least] = [0, Infinity];
  for (let tried = 0; tried <= MOST_RICE_BITS; tried++) {
    const bits = tokens.reduce((sum, token, rank) => sum + counts[token] * ((rank >> tried) + tried), 0);
    if (bits < least && (tokens.length - 1) >> tried <= MOST_QUOTIENT) [riceBits, least] = [tried, bits];
  }
  return { tokens, riceBits };
}
