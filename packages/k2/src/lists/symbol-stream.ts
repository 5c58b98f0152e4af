import { doubled } from '@k2graph/base';
import { orWordAt } from '@k2graph/succinct';
import { CONTEXTS, COPY, MOST_QUOTIENT, TOKENS } from './list-format.js';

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

/** The code of each context: its tokens from the most frequent down, and the Rice parameter of their ranks. */
export interface ContextCode {
  readonly tokens: readonly number[];
  readonly riceBits: number;
}

const rawBitsOf = (token: number): number => (token > 1 && token < COPY ? token - 1 : 0);

/**
 * The symbols of one page, kept until their frequencies are known. A Rice code of a token's rank is within some tenths
 * of a bit of a Huffman code, and needs no table to be built before a page can be read.
 */
export class SymbolStream {
  length = 0;
  /** For each symbol, `context × TOKENS + token`, and its raw bits. */
  private kinds = new Uint16Array(1 << 10);
  private raws = new Int32Array(1 << 10);

  /** Makes room for `count` more symbols. */
  reserve(count: number): void {
    while (this.length + count > this.raws.length) {
      this.kinds = doubled(this.kinds);
      this.raws = doubled(this.raws);
    }
  }

  /** Adds a number below 2^32, and returns its token. */
  push(context: number, number: number): number {
    const token = 32 - Math.clz32(number);
    this.kinds[this.length] = context * TOKENS + token;
    this.raws[this.length++] = number & ~(1 << (token - 1));
    return token;
  }

  pushCopy(context: number, skipped: number): void {
    this.kinds[this.length] = context * TOKENS + COPY + skipped;
    this.raws[this.length++] = 0;
  }

  /** Codes the symbols, and forgets them. `offsets` has the bit at which each of the `marked` symbols starts. */
  finish(marked: readonly number[]): { codes: ContextCode[]; words: Int32Array; offsets: number[] } {
    const { kinds, raws, length } = this;
    const counts = new Uint32Array(CONTEXTS * TOKENS);
    countKinds(kinds, length, counts);
    const codes = Array.from({ length: CONTEXTS }, (_, context) =>
      codeFor(counts.subarray(context * TOKENS, (context + 1) * TOKENS)),
    );

    const [patterns, patternBits, widths] = [0, 1, 2].map(() => new Int32Array(counts.length));
    let total = 0;
    codes.forEach(({ tokens, riceBits }, context) =>
      tokens.forEach((token, rank) => {
        const kind = context * TOKENS + token;
        patterns[kind] = (((rank & ((1 << riceBits) - 1)) << 1) | 1) << (rank >> riceBits);
        patternBits[kind] = (rank >> riceBits) + 1 + riceBits;
        widths[kind] = patternBits[kind] + rawBitsOf(token);
        total += counts[kind] * widths[kind];
      }),
    );

    // Two spare words let any symbol be read with whole-word loads.
    const words = new Int32Array((total >> 5) + 3);
    const offsets = writeSymbols(words, kinds, raws, marked, patterns, patternBits, widths);
    this.length = 0;
    return { codes, words, offsets };
  }
}

function countKinds(kinds: Uint16Array, length: number, counts: Uint32Array): void {
  for (let at = 0; at < length; at++) counts[kinds[at]]++;
}

function writeSymbols(
  words: Int32Array,
  kinds: Uint16Array,
  raws: Int32Array,
  marked: readonly number[],
  patterns: Int32Array,
  patternBits: Int32Array,
  widths: Int32Array,
): number[] {
  const offsets: number[] = [];
  for (let at = 0, bit = 0; offsets.length < marked.length; offsets.push(bit)) {
    for (const end = marked[offsets.length]; at < end; at++) {
      const kind = kinds[at];
      const shift = patternBits[kind];
      const bits = patterns[kind] | (raws[at] << shift);
      words[bit >> 5] |= bits << bit;
      words[(bit >> 5) + 1] = (bits >>> 1) >>> (31 - (bit & 31));
      if (widths[kind] > 32) orWordAt(words, bit + 32, raws[at] >>> (32 - shift));
      bit += widths[kind];
    }
  }
  return offsets;
}

function codeFor(counts: Uint32Array): ContextCode {
  const tokens: number[] = [];
  for (let token = 0; token < TOKENS; token++) if (counts[token] > 0) tokens.push(token);
  tokens.sort((a, b) => counts[b] - counts[a] || a - b);
  let [riceBits, least] = [0, Infinity];
  for (let tried = tokens.length > MOST_QUOTIENT ? 1 : 0; tried <= 3; tried++) {
    const bits = tokens.reduce((sum, token, rank) => sum + counts[token] * ((rank >> tried) + tried), 0);
    if (bits < least) [riceBits, least] = [tried, bits];
  }
  return { tokens, riceBits };
}
