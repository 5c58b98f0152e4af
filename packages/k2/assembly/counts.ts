/** Window counts, as in src/query/window-total.ts. */
import {
  BATCH,
  batchPatterns,
  dacAt,
  firstChild,
  groupOf,
  kBitsOf,
  leafLevel,
  LEVEL_BYTES,
  patternOf,
  readPatterns,
  rootLevel,
  shiftOf,
  useTree,
} from './structures';

/** The cells under the consecutive nodes [first, end) of a level. */
export function cellsUnder(level: usize, first: u32, end: u32): i64 {
  let start = first;
  let stop = end;
  for (let below = level; below < leafLevel; below += LEVEL_BYTES) {
    start = firstChild(below, start);
    stop = firstChild(below, stop);
  }
  let cells: i64 = 0;
  for (; stop > start && stop - start > 4; start += min<u32>(BATCH, stop - start)) {
    const count = min<u32>(BATCH, stop - start);
    readPatterns(start, count);
    for (let at = batchPatterns; at < batchPatterns + (count << 2); at += 4)
      cells += popcnt<u32>(load<u32>(at));
  }
  for (; start < stop; start++) cells += popcnt<u32>(patternOf(start));
  return cells;
}

/** The bits of a K × K group in the rows [top, bottom) and the columns [left, right). */
// @inline
export function rectangle(kBits: u32, top: u32, bottom: u32, left: u32, right: u32): u32 {
  const rows = (((<u32>1) << (bottom << kBits)) - 1) & ~(((<u32>1) << (top << kBits)) - 1);
  const columns = (((<u32>1) << right) - 1) & ~(((<u32>1) << left) - 1);
  return rows & (columns * select<u32>(0x5, 0x1111, kBits == 1));
}

// @inline
export function countsOf(level: usize): usize {
  return load<u32>(level, 20);
}

// @inline
export function countOfChild(counts: usize, child: u32, mean: i64): i64 {
  const code = dacAt(counts, child);
  return mean + <i64>((code >>> 1) ^ (0 - (code & 1)));
}

function countIn(level: usize, node: u32, total: i64, top: u32, bottom: u32, left: u32, right: u32): i64 {
  if (level == leafLevel)
    return popcnt<u32>(patternOf(node) & rectangle(2, top, bottom + 1, left, right + 1));
  const kBits = kBitsOf(level);
  const shift = shiftOf(level);
  const mask = ((<u32>1) << shift) - 1;
  const group = groupOf(level, node);
  let met =
    group & rectangle(kBits, top >>> shift, (bottom >>> shift) + 1, left >>> shift, (right >>> shift) + 1);
  if (met == 0) return 0;
  const inside = rectangle(
    kBits,
    (top >>> shift) + <u32>((top & mask) != 0),
    (bottom >>> shift) + <u32>((bottom & mask) == mask),
    (left >>> shift) + <u32>((left & mask) != 0),
    (right >>> shift) + <u32>((right & mask) == mask),
  );
  const counts = countsOf(level);
  const mean = counts != 0 ? total / popcnt<u32>(group) : 0;
  const base = firstChild(level, node);
  let sum: i64 = 0;
  for (; met != 0; met &= met - 1) {
    const bit = ctz<u32>(met);
    const child = base + popcnt<u32>(group & (((<u32>1) << bit) - 1));
    const childTotal = counts != 0 ? countOfChild(counts, child, mean) : 0;
    if ((inside >>> bit) & 1) {
      sum += counts != 0 ? childTotal : cellsUnder(level + LEVEL_BYTES, child, child + 1);
      continue;
    }
    const row = bit >>> kBits;
    const column = bit & (((<u32>1) << kBits) - 1);
    sum += countIn(
      level + LEVEL_BYTES,
      child,
      childTotal,
      select<u32>(top & mask, 0, row == top >>> shift),
      select<u32>(bottom & mask, mask, row == bottom >>> shift),
      select<u32>(left & mask, 0, column == left >>> shift),
      select<u32>(right & mask, mask, column == right >>> shift),
    );
  }
  return sum;
}

export function countWindow(tree: usize, cells: f64, top: u32, bottom: u32, left: u32, right: u32): f64 {
  useTree(tree);
  return <f64>countIn(rootLevel, 0, <i64>cells, top, bottom, left, right);
}
