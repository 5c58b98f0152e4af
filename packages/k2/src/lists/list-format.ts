/** How a page of lists is coded. docs/file-format.md specifies it, and assembly/lists.ts has the same numbers. */

export const MOST_PAGE_ENTRIES = 1 << 16;
/** The short lists of a group take fewer bits than this, and so have fewer entries. */
export const MOST_GROUP_BITS = 1 << 14;

/**
 * A symbol is a kind and a number from 1 up. Its *token* is a byte: the kind, and in the low five bits the place of the
 * number's highest one. An entry of a short list is one symbol, so that it can be decoded without a branch.
 */
export const TOKENS = 256;
/** The value is that much past the one before; or, opening a list, is a signed step from the first of the list before. */
export const GAP = 0;
/** The value is that many entries further along the list before. */
export const COPY = 64;
/** The value is that of the entry that many places back in the group. */
export const REPEAT = 128;
/** That many nodes have no list. */
export const SKIP = 192;
/** Added to a kind: the entry opens the next node's list. */
export const OPENS = 32;
/** The next node has that many entries of a long list, which end the group. */
export const LONG = SKIP + OPENS;
export const SCALE_BITS = 5;

/** The longest unary part of a Rice code, and the most bits after it. */
export const MOST_QUOTIENT = 20;
export const MOST_RICE_BITS = 4;

export const GROUP_START = 38;
const LONG_GAP = 40;
export const CONTEXTS = LONG_GAP + 2 * 32;

/** The context after a token of a short list. `isSpent` says that nothing is left to copy from the list before. */
export const contextAfter = (token: number, isSpent: boolean): number =>
  2 * (token < COPY ? (token & 31) >> 1 : 15 + (token >> 6)) + Number(isSpent);

/** The context of a gap in a long list, by the list's mean token and whether the gap before, of this token, was 1. */
export const longContext = (scale: number, token: number): number =>
  LONG_GAP + 2 * scale + Math.min(1, token & 31);

/** The 32-bit words that open a page. */
export const [
  FIRST_NODE,
  LAST_VALUE,
  GROUPS,
  KEY_BITS,
  OFFSET_BITS,
  ENTRY_BITS,
  SLOT_SHIFT,
  RECORDS_AT,
  STREAM_AT,
] = [0, 1, 2, 3, 4, 5, 6, 7, 8];
/** The page's nodes are cut into this many slots, each of which names the group to search from. */
export const SLOTS = 61;
export const SLOTS_AT = 36;
export const CODES_AT = SLOTS_AT + 2 * (SLOTS + 1);

/** The entries that a query found in one page, in order. */
export class DecodedLists {
  static readonly WORDS = 3 * MOST_PAGE_ENTRIES;
  length = 0;
  readonly values: Uint32Array;
  readonly nodes: Uint32Array;
  /** Each one's number in the page, if that has weights. */
  readonly entries: Uint32Array;

  constructor(words: Uint32Array) {
    [this.values, this.nodes, this.entries] = [0, 1, 2].map((part) =>
      words.subarray(part * MOST_PAGE_ENTRIES, (part + 1) * MOST_PAGE_ENTRIES),
    );
  }
}

/** Receives `count` cells: the row or column that each is in, and its place along that. It must not query the matrix. */
export type BandVisitor = (lines: Uint32Array, values: Uint32Array, count: number) => void;

/** Which entries to read: those of the nodes [firstNode, lastNode] whose values are in [low, high]. */
export interface ListQuery {
  firstNode: number;
  lastNode: number;
  low: number;
  high: number;
  /** The nodes are enough, so values need not be decoded. */
  readonly countsOnly: boolean;
}
