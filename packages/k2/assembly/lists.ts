/** Decoding a page of lists, as in src/lists/list-decoder.ts, with the numbers of src/lists/list-format.ts. */
import { bitsAt } from './structures';

const MOST_PAGE_ENTRIES: u32 = 1 << 16;
const MOST_GROUP_BITS: u32 = 1 << 14;
const COPY: u32 = 64;
const REPEAT: u32 = 128;
const SKIP: u32 = 192;
const LONG: u32 = 224;
const SCALE_BITS: u32 = 5;
const MOST_QUOTIENT: u32 = 20;
const GROUP_START: u32 = 38;
const LONG_GAP: u32 = 40;
const SLOTS: u32 = 61;
const SLOTS_AT: usize = 36;
const CODES_AT: usize = SLOTS_AT + 2 * (SLOTS + 1);

/** Where the arrays of a `DecodedLists` start, from its values. */
export const NODES: usize = 4 * MOST_PAGE_ENTRIES;
const ENTRIES: usize = 8 * MOST_PAGE_ENTRIES;

/** The entries of a group's short lists, as pairs of value and node. */
let pairs: usize = 0;
let found: usize = 0;
export const PAIR_BYTES: u32 = 16 * MOST_GROUP_BITS;

export function useListScratch(forPairs: usize, forFound: usize): void {
  pairs = forPairs;
  found = forFound;
}

/** The token that starts a window of bits. */
// @inline
function tokenIn(window: u64, page: usize, code: u32): u32 {
  const riceBits = code & 7;
  const quotient = ctz<u32>((<u32>window) | (1 << MOST_QUOTIENT));
  const remainder = ((<u32>window) >>> (quotient + 1)) & (((<u32>1) << riceBits) - 1);
  return <u32>load<u8>(page + (code >>> 3) + (quotient << riceBits) + remainder);
}

// @inline
function codeBitsIn(window: u64, code: u32): u32 {
  return ctz<u32>((<u32>window) | (1 << MOST_QUOTIENT)) + 1 + (code & 7);
}

// @inline
function numberIn(rest: u64, token: u32): u32 {
  const top = (<u32>1) << token;
  return top | ((<u32>rest) & (top - 1));
}

// @inline
function codeOf(page: usize, context: u32): u32 {
  return load<u16>(page + (context << 1), CODES_AT);
}

// @inline
function fieldAt(words: usize, bit: u32, width: u32): u64 {
  return bitsAt(words, bit) & (((<u64>1) << width) - 1);
}

/** What `readShort` came to: the bit after its last symbol, and that one's node and count if it starts a long list. */
let stopBit: u32 = 0;
let longNode: u32 = 0;
let longCount: u32 = 0;

/** Fills `pairs` from the second on, until a node passes `lastNode`, and returns where they end. It has no branch to guess. */
function readShort(page: usize, stream: usize, start: u32, end: u32, firstNode: u32, lastNode: u32): usize {
  const base = pairs;
  let bit = start;
  let node = firstNode - 1;
  let value: u32 = 0;
  let out: u32 = 8;
  let listStart: u32 = 0;
  let uncopied: u32 = 0;
  let context = GROUP_START;
  store<u32>(base, firstNode);
  longCount = 0;
  do {
    const code = codeOf(page, context);
    const window = bitsAt(stream, bit);
    const token = tokenIn(window, page, code);
    const codeBits = codeBitsIn(window, code);
    const number = numberIn(window >>> codeBits, token);
    bit += codeBits + (token & 31);
    if (token >= LONG) {
      stopBit = bit;
      longNode = node + 1;
      longCount = number;
      break;
    }
    const opens = (token >>> 5) & 1;
    uncopied = select<u32>(listStart, uncopied, opens);
    listStart = select<u32>(out, listStart, opens);
    uncopied += select<u32>(number << 3, 0, token - COPY < COPY);
    let source = select<u32>(uncopied, uncopied - 8, token < COPY);
    source = select<u32>(out - (number << 3), source, token >= REPEAT);
    const earlier = load<u32>(base + (source & (PAIR_BYTES - 1)));
    const step = (number >>> 1) ^ (0 - (number & 1));
    value = select<u32>(select<u32>(earlier + step, value + number, opens), earlier, token < COPY);
    node += select<u32>(number, opens, token >= SKIP);
    store<u32>(base + out, value);
    store<u32>(base + out, node, 4);
    out += (<u32>(token < SKIP)) << 3;
    context = select<u32>(token & 30, 30 + ((token >>> 6) << 1), token < COPY) + <u32>(uncopied >= listStart);
  } while (bit < end && node <= lastNode);
  return base + out;
}

/** Writes a long list's values in [low, high] from `from` on, and returns where they end. */
function readLong(
  page: usize,
  stream: usize,
  start: u32,
  low: u32,
  high: u32,
  entry: u32,
  from: usize,
): usize {
  const context = LONG_GAP + 2 * <u32>fieldAt(stream, start, SCALE_BITS);
  const afterNear = codeOf(page, context);
  const afterFar = codeOf(page, context + 1);
  const valueBits = 32 - clz<u32>(load<u32>(page, 4));
  const node = longNode;
  const lastEntry = entry + longCount - 1;
  let value = <u32>fieldAt(stream, start + SCALE_BITS, valueBits);
  let bit = start + SCALE_BITS + valueBits;
  let out = from;
  for (let at = entry, code = afterFar; value <= high; at++) {
    store<u32>(out, value);
    store<u32>(out, node, NODES);
    store<u32>(out, at, ENTRIES);
    out += (<u32>(value >= low)) << 2;
    if (at == lastEntry) break;
    const window = bitsAt(stream, bit);
    const token = tokenIn(window, page, code);
    const codeBits = codeBitsIn(window, code);
    value += numberIn(window >>> codeBits, token);
    bit += codeBits + (token & 31);
    code = select<u32>(afterFar, afterNear, token & 31);
  }
  return out;
}

/** The first value of the long list whose head starts at a bit. */
// @inline
function firstValueAt(page: usize, stream: usize, bit: u32): u32 {
  return <u32>fieldAt(stream, bit + SCALE_BITS, 32 - clz<u32>(load<u32>(page, 4)));
}

/** Fills a `DecodedLists` and returns its length, or −1 for damage. */
export function readLists(
  page: usize,
  firstNode: u32,
  lastNode: u32,
  low: u32,
  high: u32,
  countsOnly: bool,
): i32 {
  // A page that is not in the processor's cache gets its codes all at once, and not one miss after another.
  load<u8>(page, 192);
  load<u8>(page, 256);
  load<u8>(page, 320);
  load<u8>(page, 384);
  load<u8>(page, 448);
  load<u8>(page, 512);
  load<u8>(page, 576);
  const pageNode = load<u32>(page);
  const groups = load<u32>(page, 8);
  const keyBits = load<u32>(page, 12);
  const offsetBits = load<u32>(page, 16);
  const recordBits = keyBits + offsetBits + load<u32>(page, 20);
  const records = page + load<u32>(page, 28);
  const stream = page + load<u32>(page, 32);

  const wanted = max<u32>(firstNode, pageNode) - pageNode;
  const slot = page + (min<u32>(SLOTS - 1, wanted >>> load<u32>(page, 24)) << 1);
  let group = <u32>load<u16>(slot, SLOTS_AT);
  for (let left = <u32>load<u16>(slot, SLOTS_AT + 2) - group + 1; left > 1;) {
    const half = left >>> 1;
    group += select<u32>(
      half,
      0,
      fieldAt(records, (group + half) * recordBits, keyBits) <= (<u64>wanted) << 1,
    );
    left -= half;
  }

  let record = group * recordBits;
  let entry = <u32>fieldAt(records, record + keyBits + offsetBits, load<u32>(page, 20));
  let out = found;
  for (; group < groups; group++) {
    const node = pageNode + <u32>(fieldAt(records, record, keyBits) >>> 1);
    if (node > lastNode) break;
    const start = <u32>fieldAt(records, record + keyBits, offsetBits);
    record += recordBits;
    const end = <u32>fieldAt(records, record + keyBits, offsetBits);
    const pairsEnd = readShort(page, stream, start, min<u32>(end, start + MOST_GROUP_BITS), node, lastNode);
    if (<u64>entry + ((pairsEnd - pairs) >>> 3) + longCount > MOST_PAGE_ENTRIES + 1) return -1;
    for (let pair = pairs + 8; pair < pairsEnd; pair += 8, entry++) {
      const value = load<u32>(pair);
      const owner = load<u32>(pair, 4);
      store<u32>(out, value);
      store<u32>(out, owner, NODES);
      store<u32>(out, entry, ENTRIES);
      out += ((<u32>(owner - firstNode <= lastNode - firstNode)) & (<u32>(value - low <= high - low))) << 2;
    }
    if (longCount > 0 && longNode >= firstNode && longNode <= lastNode) {
      // The next part's first value bounds this one's.
      let last = load<u32>(page, 4);
      if ((low > 0 || countsOnly) && fieldAt(records, record, 1) != 0) {
        const code = codeOf(page, GROUP_START);
        const window = bitsAt(stream, end);
        last =
          firstValueAt(page, stream, end + codeBitsIn(window, code) + (tokenIn(window, page, code) & 31)) - 1;
      }
      if (countsOnly && last <= high && firstValueAt(page, stream, stopBit) >= low)
        for (const stop = out + (longCount << 2); out < stop; out += 4) store<u32>(out, longNode, NODES);
      else if (last >= low) out = readLong(page, stream, stopBit, low, high, entry, out);
    }
    entry += longCount;
  }
  return <i32>((out - found) >>> 2);
}
