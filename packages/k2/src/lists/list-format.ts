/** How a page of lists is coded. docs/file-format.md specifies it, and assembly/lists.ts has the same numbers. */

/** A list with this many entries is *long*: it copies nothing, states its own scale, and ends its group. */
export const LONG_LIST = 32;
export const MOST_PAGE_ENTRIES = 1 << 16;

/** A token below this is the bit length of a number. From here on it copies an entry of the list before. */
export const COPY = 33;
export const COPY_REACH = 3;
export const TOKENS = COPY + COPY_REACH;
/** The longest unary part of a Rice code. */
export const MOST_QUOTIENT = 21;

/** Where each kind of symbol's contexts start. */
export const NODE_GAP = 0;
export const LENGTH = 2;
export const SCALE = 8;
export const LONG_FIRST = 9;
export const SHORT_FIRST = 10;
export const SHORT_GAP = 20;
export const LONG_GAP = 32;
export const CONTEXTS = LONG_GAP + 2 * 33;

/** What came before a gap of a short list: a gap of 1 or 2, anything else, or a copy. */
export const [AFTER_NEAR, AFTER_FAR, AFTER_COPY] = [0, 1, 2];

/** The 32-bit words that open a page. */
export const [FIRST_NODE, LAST_VALUE, GROUPS, KEY_BITS, OFFSET_BITS, ENTRY_BITS, RECORDS_AT, STREAM_AT] = [
  0, 1, 2, 3, 4, 5, 6, 7,
];
export const CODES_AT = 32;

/**
 * What reading some lists gives. A *run* is three numbers: a node, and the start and end of its entries in `values`.
 * A long list comes as several runs. In a weighted page, a value's place is its entry's number.
 */
export class DecodedLists {
  /** Three for each run. */
  length = 0;
  readonly valuesAt: number;
  readonly runsAt: number;

  constructor(
    readonly values: Uint32Array,
    readonly runs: Uint32Array,
  ) {
    this.valuesAt = values.byteOffset;
    this.runsAt = runs.byteOffset;
  }
}

/** Which entries to read: those of the nodes [firstNode, lastNode] whose values are in [low, high]. */
export interface ListQuery {
  firstNode: number;
  lastNode: number;
  low: number;
  high: number;
  /** The runs' lengths are enough, so values need not be decoded. */
  readonly countsOnly: boolean;
}
