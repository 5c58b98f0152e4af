/** Decoding a page of lists, as in src/lists/list-decoder.ts, with the numbers of src/lists/list-format.ts. */
import { bitsAt } from './structures';

const LONG_LIST: u32 = 32;
const MOST_PAGE_ENTRIES: u32 = 1 << 16;
const COPY: u32 = 33;
const MOST_QUOTIENT: u32 = 21;
const NODE_GAP: u32 = 0;
const LENGTH: u32 = 2;
const SCALE: u32 = 8;
const LONG_FIRST: u32 = 9;
const SHORT_FIRST: u32 = 10;
const SHORT_GAP: u32 = 20;
const LONG_GAP: u32 = 32;
const CODES_AT: usize = 32;
const DAMAGED: i32 = -1;

// @inline
function codeOf(page: usize, context: u32): u32 {
  return load<u16>(page + (context << 1), CODES_AT);
}

/** The symbol at a bit: its number in the high half, its token from bit 8, and the bits that it takes in the low byte. */
// @inline
function symbolAt(page: usize, code: u32, stream: usize, bit: u32): u64 {
  const window = bitsAt(stream, bit);
  const riceBits = code & 3;
  const quotient = ctz<u32>((<u32>window) | (1 << MOST_QUOTIENT));
  const rank = (quotient << riceBits) | (((<u32>window) >>> (quotient + 1)) & (((<u32>1) << riceBits) - 1));
  const token = <u32>load<u8>(page + (code >>> 2) + rank);
  const used = quotient + 1 + riceBits;
  const rawBits = select<u32>(token - 1, 0, token - 1 < 32);
  const value = ((<u32>(token != 0)) << rawBits) | ((<u32>(window >>> used)) & (((<u32>1) << rawBits) - 1));
  return ((<u64>value) << 32) | (<u64>((token << 8) | (used + rawBits)));
}

// @inline
function numberOf(symbol: u64): u32 {
  return <u32>(symbol >>> 32);
}

// @inline
function tokenOf(symbol: u64): u32 {
  return (<u32>symbol) >>> 8;
}

// @inline
function bitsOf(symbol: u64): u32 {
  return (<u32>symbol) & 255;
}

// @inline
function signed(code: u32): u32 {
  return (code >>> 1) ^ (0 - (code & 1));
}

// @inline
function fieldAt(records: usize, bit: u32, width: u32): u64 {
  return bitsAt(records, bit) & (((<u64>1) << width) - 1);
}

/** The first value of the group that starts at a bit. */
function firstValueAt(page: usize, stream: usize, start: u32, node: u32): u32 {
  const length = symbolAt(page, codeOf(page, LENGTH), stream, start);
  const count = numberOf(length) + 1;
  let bit = start + bitsOf(length);
  let context = SHORT_FIRST + 31 - clz<u32>(count | 1);
  if (count >= LONG_LIST) {
    bit += bitsOf(symbolAt(page, codeOf(page, SCALE), stream, bit));
    context = LONG_FIRST;
  }
  return node + signed(numberOf(symbolAt(page, codeOf(page, context), stream, bit)));
}

/** Writes a long list's values until one passes `high`, and returns where they end; 0 if one passes the matrix. */
function readLong(
  page: usize,
  stream: usize,
  start: u32,
  reference: u32,
  from: usize,
  end: usize,
  high: u32,
): usize {
  const scale = symbolAt(page, codeOf(page, SCALE), stream, start);
  const context = LONG_GAP + 2 * min<u32>(32, numberOf(scale));
  const afterNear = codeOf(page, context);
  const afterFar = codeOf(page, context + 1);
  let bit = start + bitsOf(scale);
  let symbol = symbolAt(page, codeOf(page, LONG_FIRST), stream, bit);
  let value = <u64>(reference + signed(numberOf(symbol)));
  let code = afterFar;
  let out = from;
  while (value <= high) {
    store<u32>(out, <u32>value);
    out += 4;
    if (out == end) break;
    bit += bitsOf(symbol);
    symbol = symbolAt(page, code, stream, bit);
    value += <u64>numberOf(symbol) + 1;
    code = select<u32>(afterNear, afterFar, tokenOf(symbol) <= 1);
  }
  return value > <u64>load<u32>(page, 4) ? 0 : out;
}

/** Fills `values` and `runs` as `DecodedLists` describes, and returns how many numbers `runs` has, or −1 for damage. */
export function readLists(
  page: usize,
  firstNode: u32,
  lastNode: u32,
  low: u32,
  high: u32,
  countsOnly: bool,
  values: usize,
  runs: usize,
): i32 {
  const pageNode = load<u32>(page);
  const lastValue = load<u32>(page, 4);
  const groups = load<u32>(page, 8);
  const keyBits = load<u32>(page, 12);
  const offsetBits = load<u32>(page, 16);
  const recordBits = keyBits + offsetBits + load<u32>(page, 20);
  const records = page + load<u32>(page, 24);
  const stream = page + load<u32>(page, 28);

  const wanted = (<u64>(max<u32>(firstNode, pageNode) - pageNode)) << 1;
  let group: u32 = 0;
  for (let left = groups; left > 1;) {
    const half = left >>> 1;
    group += select<u32>(half, 0, fieldAt(records, (group + half) * recordBits, keyBits) <= wanted);
    left -= half;
  }

  let record = group * recordBits;
  let entry = <u32>fieldAt(records, record + keyBits + offsetBits, load<u32>(page, 20));
  let run = runs;
  for (; group < groups; group++) {
    let node = <u64>pageNode + (fieldAt(records, record, keyBits) >>> 1);
    let bit = <u32>fieldAt(records, record + keyBits, offsetBits);
    record += recordBits;
    const groupEnd = <u32>fieldAt(records, record + keyBits, offsetBits);
    let previous: usize = 0;
    let previousCount: u32 = 0;
    let nodeContext = NODE_GAP;
    while (true) {
      if (node > lastNode) return <i32>((run - runs) >>> 2);
      let symbol = symbolAt(page, codeOf(page, LENGTH + 32 - clz<u32>(previousCount)), stream, bit);
      bit += bitsOf(symbol);
      if (<u64>entry + numberOf(symbol) >= MOST_PAGE_ENTRIES) return DAMAGED;
      const count = numberOf(symbol) + 1;
      const list = values + (entry << 2);
      const reference = previousCount > 0 ? load<u32>(previous) : <u32>node;
      let from = list;
      let end = list + (count << 2);
      let isDecoded = true;
      entry += count;

      if (count >= LONG_LIST) {
        if (node < firstNode) break;
        // The next part's first value bounds this one's.
        let bound = <u64>lastValue + 1;
        if ((low > 0 || countsOnly) && (fieldAt(records, record, 1) & 1) != 0)
          bound = firstValueAt(page, stream, groupEnd, <u32>node);
        if (bound <= low) break;
        if (countsOnly && bound <= <u64>high + 1)
          isDecoded =
            readLong(page, stream, bit, reference, list, list + 4, lastValue) == 0 || load<u32>(list) < low;
        if (isDecoded) end = readLong(page, stream, bit, reference, list, end, high);
        if (end == 0) return DAMAGED;
        bit = groupEnd;
      } else {
        const lengthClass = 31 - clz<u32>(count);
        const previousEnd = previous + (previousCount << 2);
        let context = SHORT_FIRST + lengthClass + (previousCount > 0 ? 5 : 0);
        let value: u64 = 0;
        for (let out = list; out < end; out += 4) {
          symbol = symbolAt(page, codeOf(page, context), stream, bit);
          bit += bitsOf(symbol);
          const token = tokenOf(symbol);
          context = SHORT_GAP + 3 * (lengthClass - 1);
          if (token >= COPY) {
            while (out > list && previous < previousEnd && <u64>load<u32>(previous) <= value) previous += 4;
            previous += (token - COPY) << 2;
            if (previous >= previousEnd) return DAMAGED;
            value = load<u32>(previous);
            context += 2;
          } else if (out == list) {
            value = reference + signed(numberOf(symbol));
            context += 1;
          } else {
            value += <u64>numberOf(symbol) + 1;
            context += <u32>(token > 1);
          }
          store<u32>(out, <u32>value);
        }
        if (value > lastValue) return DAMAGED;
        previous = list;
        previousCount = count;
      }

      if (node >= firstNode) {
        while (isDecoded && end > from && load<u32>(end - 4) > high) end -= 4;
        while (isDecoded && from < end && load<u32>(from) < low) from += 4;
        store<u32>(run, <u32>node);
        store<u32>(run, (from - values) >>> 2, 4);
        store<u32>(run, (end - values) >>> 2, 8);
        run += from < end ? 12 : 0;
        // A list goes on only in the next group, and only until it passes `high`.
        if (node == lastNode && (bit < groupEnd || end < list + (count << 2)))
          return <i32>((run - runs) >>> 2);
      }
      if (bit >= groupEnd) break;
      symbol = symbolAt(page, codeOf(page, nodeContext), stream, bit);
      bit += bitsOf(symbol);
      node += <u64>numberOf(symbol) + 1;
      nodeContext = NODE_GAP + <u32>(tokenOf(symbol) > 0);
    }
  }
  return <i32>((run - runs) >>> 2);
}
