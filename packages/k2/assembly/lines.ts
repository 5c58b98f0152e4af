/** Rows and columns, as in src/query/lines.ts but with no branch on a node's children. */
import {
  BATCH,
  gatherPatterns,
  kBitsOf,
  leafLevel,
  LEVEL_BYTES,
  rankIn,
  rootLevel,
  shiftOf,
  transpose,
  useTree,
} from './structures';

/**
 * A reader's state has its tree and its last line, then where each depth's frontier starts, and then the frontiers end
 * to end, as pairs of node and origin. At the leaves a node is its pattern.
 */
const FIRST_START: usize = 8;
const FIRST_PAIR: usize = FIRST_START + 4 * 36;

/** Writes a child, and keeps it only if its bit is set. */
// @inline
function putChild(out: usize, base: u32, group: u32, bit: u32, origin: u32): usize {
  store<u32>(out, base + popcnt<u32>(group & (bit - 1)));
  store<u32>(out, origin, 4);
  return out + ((<usize>((group & bit) != 0)) << 3);
}

/** Writes the next frontier from `end` on, and returns where it ends. `kBits` is a constant at each call. */
// @inline
function descend(level: usize, kBits: u32, digit: u32, isRow: bool, from: usize, end: usize): usize {
  const words = load<u32>(level);
  const superblocks = load<u32>(level, 4);
  const blocks = load<u32>(level, 8);
  const side = (<u32>1) << shiftOf(level);
  const step = isRow ? <u32>1 : (<u32>1) << kBits;
  const first = (<u32>1) << (isRow ? digit << kBits : digit);
  let out = end;
  for (let at = from; at < end; at += 8) {
    const start = load<u32>(at) << (2 * kBits);
    const origin = load<u32>(at, 4);
    const word = load<u64>(words + ((start >>> 6) << 3));
    const group = <u32>(word >>> (<u64>start));
    const base = rankIn(word, superblocks, blocks, start);
    out = putChild(out, base, group, first, origin);
    out = putChild(out, base, group, first << step, origin + side);
    if (kBits == 1) continue;
    out = putChild(out, base, group, first << (2 * step), origin + 2 * side);
    out = putChild(out, base, group, first << (3 * step), origin + 3 * side);
  }
  return out;
}

/**
 * Writes a line's cells to `found` and returns how many there are, or −1 if the state has no room. The frontiers above
 * where `line` parts from the state's last one are still right.
 * `offsets` lists, for each 4 bits, the places of its ones as four 32-bit integers.
 */
export function readLine(
  tree: usize,
  state: usize,
  stateBytes: u32,
  line: u32,
  isRow: bool,
  found: usize,
  offsets: usize,
): i32 {
  useTree(tree);
  let starts = state + FIRST_START;
  let level = rootLevel;
  if (load<u32>(state) == tree) {
    const changed = line ^ load<u32>(state, 4);
    for (; level < leafLevel && changed >>> shiftOf(level) == 0; level += LEVEL_BYTES) starts += 4;
  } else {
    // A tree that is not in the processor's caches takes these misses all at once, and not one level after another.
    for (let touched = level; touched < leafLevel; touched += LEVEL_BYTES) {
      load<u8>(load<u32>(touched));
      load<u8>(load<u32>(touched, 4));
    }
    store<u32>(starts, state + FIRST_PAIR);
    store<u32>(starts, state + FIRST_PAIR + 8, 4);
    store<u64>(state + FIRST_PAIR, 0);
  }
  store<u32>(state, 0);
  let frontier: usize = load<u32>(starts);
  let end: usize = load<u32>(starts, 4);
  const descends = level < leafLevel;
  for (; level < leafLevel; level += LEVEL_BYTES, starts += 4) {
    if (end - state + 4 * (end - frontier) + 8 > stateBytes) return -1;
    const digit = line >>> shiftOf(level);
    const next =
      kBitsOf(level) == 1
        ? descend(level, 1, digit & 1, isRow, frontier, end)
        : descend(level, 2, digit & 3, isRow, frontier, end);
    store<u32>(starts, next, 8);
    frontier = end;
    end = next;
  }
  if (descends) {
    for (let at = frontier; at < end; at += 8 * BATCH) gatherPatterns(at, min<usize>(end, at + 8 * BATCH));
    for (let at = frontier; !isRow && at < end; at += 8) store<u32>(at, transpose(load<u32>(at)));
  }
  store<u32>(state, tree);
  store<u32>(state, line, 4);

  let out = found;
  for (let at = frontier; at < end; at += 8) {
    const bits = (load<u32>(at) >>> ((line & 3) << 2)) & 15;
    v128.store(out, i32x4.add(v128.load32_splat(at, 4), v128.load(offsets + (bits << 4))));
    out += popcnt<u32>(bits) << 2;
  }
  return <i32>((out - found) >>> 2);
}
