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
  useTree,
} from './structures';

/**
 * A reader's state says where each depth's frontier starts, and then has the frontiers end to end, as pairs of node
 * and origin. At the leaves a node is its pattern.
 */
const FIRST_PAIR: usize = 4 * 36;

/** Writes the next frontier from `end` on, and returns where it ends, or 0 if that would pass `limit`. */
// @inline
function descend(level: usize, digit: u32, isRow: bool, from: usize, end: usize, limit: usize): usize {
  const kBits = kBitsOf(level);
  const side = (<u32>1) << shiftOf(level);
  const step = isRow ? <u32>1 : (<u32>1) << kBits;
  const first = (<u32>1) << (isRow ? digit << kBits : digit);
  let out = end;
  for (let at = from; at < end; at += 8) {
    if (out > limit) return 0;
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
  return out;
}

/**
 * Writes a line's cells to `found` and returns how many there are, or −1 if the state has no room.
 * `state` has a frontier for each depth; those above where `line` parts from `previous` are still right.
 * `offsets` lists, for each 4 bits, the places of its ones as four 32-bit integers.
 */
export function readLine(
  tree: usize,
  state: usize,
  stateBytes: u32,
  line: u32,
  previous: u32,
  isRow: bool,
  found: usize,
  offsets: usize,
): i32 {
  useTree(tree);
  let starts = state;
  let level = rootLevel;
  for (; level < leafLevel && (line ^ previous) >>> shiftOf(level) == 0; level += LEVEL_BYTES) starts += 4;
  store<u32>(state, state + FIRST_PAIR);
  store<u32>(state, state + FIRST_PAIR + 8, 4);
  store<u64>(state + FIRST_PAIR, 0);
  let frontier: usize = load<u32>(starts);
  let end: usize = load<u32>(starts, 4);
  const descends = level < leafLevel;
  for (; level < leafLevel; level += LEVEL_BYTES, starts += 4) {
    const digit = (line >>> shiftOf(level)) & (((<u32>1) << kBitsOf(level)) - 1);
    const next = descend(level, digit, isRow, frontier, end, state + stateBytes - 40);
    if (next == 0) return -1;
    store<u32>(starts, next, 8);
    frontier = end;
    end = next;
  }
  for (let at = frontier; descends && at < end; at += 8) {
    const pattern = patternOf(load<u32>(at));
    store<u32>(at, isRow ? pattern : transpose(pattern));
  }

  let out = found;
  for (let at = frontier; at < end; at += 8) {
    const bits = (load<u32>(at) >>> ((line & 3) << 2)) & 15;
    v128.store(out, i32x4.add(v128.load32_splat(at, 4), v128.load(offsets + (bits << 4))));
    out += popcnt<u32>(bits) << 2;
  }
  return <i32>((out - found) >>> 2);
}
