/** Rows and columns, as in src/query/lines.ts but with no branch on a node's children. */
import {
  firstChild,
  groupOf,
  kBitsOf,
  leafLevel,
  LEVEL_BYTES,
  patternOf,
  rootLevel,
  shiftOf,
  transpose,
} from './structures';

/** A frontier is its length in bytes, and then pairs of node and origin. At the leaves a node is its pattern. */
export const FRONTIER_BYTES: u32 = 1 << 18;
const FIRST_PAIR: usize = 8;

function descend(level: usize, digit: u32, isRow: bool, from: usize, to: usize): bool {
  const kBits = kBitsOf(level);
  const side = (<u32>1) << shiftOf(level);
  const step = isRow ? <u32>1 : (<u32>1) << kBits;
  const first = (<u32>1) << (isRow ? digit << kBits : digit);
  const end = from + FIRST_PAIR + load<u32>(from);
  const limit = to + FRONTIER_BYTES - 40;
  let out = to + FIRST_PAIR;
  for (let at = from + FIRST_PAIR; at < end; at += 8) {
    if (out > limit) return false;
    const node = load<u32>(at);
    const group = groupOf(level, node);
    const base = firstChild(level, node);
    let origin = load<u32>(at, 4);
    // Each child is written, and kept only if its bit is set.
    for (let bit = first, pairs = kBits; pairs > 0; pairs--) {
      store<u32>(out, base + popcnt<u32>(group & (bit - 1)));
      store<u32>(out, origin, 4);
      out += (<usize>((group & bit) != 0)) << 3;
      bit <<= step;
      store<u32>(out, base + popcnt<u32>(group & (bit - 1)));
      store<u32>(out, origin + side, 4);
      out += (<usize>((group & bit) != 0)) << 3;
      bit <<= step;
      origin += 2 * side;
    }
  }
  store<u32>(to, <u32>(out - to - FIRST_PAIR));
  return true;
}

/**
 * Writes a line's cells to `found` and returns how many there are, or −1 if a frontier has no room.
 * `state` has a frontier for each depth; those above where `line` parts from `previous` are still right.
 * `offsets` lists, for each 4 bits, the places of its ones as four 32-bit integers.
 */
export function readLine(
  state: usize,
  line: u32,
  previous: u32,
  isRow: bool,
  found: usize,
  offsets: usize,
): i32 {
  let frontier = state;
  let level = rootLevel;
  for (; level < leafLevel && (line ^ previous) >>> shiftOf(level) == 0; level += LEVEL_BYTES)
    frontier += FRONTIER_BYTES;
  store<u32>(state, 8);
  const descends = level < leafLevel;
  for (; level < leafLevel; level += LEVEL_BYTES, frontier += FRONTIER_BYTES) {
    const digit = (line >>> shiftOf(level)) & (((<u32>1) << kBitsOf(level)) - 1);
    if (!descend(level, digit, isRow, frontier, frontier + FRONTIER_BYTES)) return -1;
  }
  const end = frontier + FIRST_PAIR + load<u32>(frontier);
  for (let at = frontier + FIRST_PAIR; descends && at < end; at += 8) {
    const pattern = patternOf(load<u32>(at));
    store<u32>(at, isRow ? pattern : transpose(pattern));
  }

  let out = found;
  for (let at = frontier + FIRST_PAIR; at < end; at += 8) {
    const bits = (load<u32>(at) >>> ((line & 3) << 2)) & 15;
    v128.store(out, i32x4.add(v128.load32_splat(at, 4), v128.load(offsets + (bits << 4))));
    out += popcnt<u32>(bits) << 2;
  }
  return <i32>((out - found) >>> 2);
}
