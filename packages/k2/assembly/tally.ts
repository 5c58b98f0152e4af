/** Block counts, as in src/query/tally.ts. A partition is a list of pairs: a part's last member, and its block. */
import { cellsUnder, countOfChild, countsOf, rectangle } from './counts';
import {
  firstChild,
  groupOf,
  kBitsOf,
  leafLevel,
  LEVEL_BYTES,
  patternOf,
  rootLevel,
  shiftOf,
  useTree,
} from './structures';

/** Takes `count` shares of 16 bytes: two blocks and a double. */
declare function takeShares(count: u32): void;

export const MOST_SHARES: u32 = 4096;
let shares: usize = 0;
let shareCount: u32 = 0;

function share(rowBlock: i32, columnBlock: i32, amount: i64): void {
  let at = shares + (shareCount << 4);
  if (shareCount > 0 && load<i32>(at - 16) == rowBlock && load<i32>(at - 12) == columnBlock) {
    store<f64>(at - 8, load<f64>(at - 8) + <f64>amount);
    return;
  }
  if (shareCount == MOST_SHARES) {
    takeShares(shareCount);
    shareCount = 0;
    at = shares;
  }
  store<i32>(at, rowBlock);
  store<i32>(at, columnBlock, 4);
  store<f64>(at, <f64>amount, 8);
  shareCount++;
}

/** The part that holds `member`, at `from` or after it and at `last` or before. */
// @inline
function seek(from: usize, last: usize, member: u32): usize {
  if (load<u32>(from) >= member) return from;
  let low = from + 8;
  for (let high = last; load<u32>(low) < member;) {
    const probe = low + (((high - low) >>> 4) << 3);
    const isBefore = load<u32>(probe) < member;
    low = select<usize>(probe + 8, low + 8, isBefore);
    high = select<usize>(high, probe, isBefore);
  }
  return low;
}

let lastRows: usize = 0;
let lastColumns: usize = 0;

function visitLeaf(pattern: u32, top: u32, left: u32, rowPart: usize, columnPart: usize): void {
  for (let rows = rowPart, row: u32 = 0; row < 4; rows += 8) {
    const rowEnd = min<u32>(3, load<u32>(rows) - top) + 1;
    for (let columns = columnPart, column: u32 = 0; column < 4; columns += 8) {
      const columnEnd = min<u32>(3, load<u32>(columns) - left) + 1;
      const cells = popcnt<u32>(pattern & rectangle(2, row, rowEnd, column, columnEnd));
      if (cells > 0 && (load<i32>(rows, 4) | load<i32>(columns, 4)) >= 0)
        share(load<i32>(rows, 4), load<i32>(columns, 4), cells);
      column = columnEnd;
    }
    row = rowEnd;
  }
}

/** The parts are those of the node's corner. */
function visit(
  level: usize,
  node: u32,
  total: i64,
  top: u32,
  left: u32,
  rowPart: usize,
  columnPart: usize,
): void {
  const kBits = kBitsOf(level);
  const shift = shiftOf(level);
  const mask = ((<u32>1) << shift) - 1;
  const below = level + LEVEL_BYTES;
  const group = groupOf(level, node);
  const counts = countsOf(level);
  const mean = counts != 0 ? total / max<u32>(1, popcnt<u32>(group)) : 0;
  let child = firstChild(level, node);
  let rows = rowPart;
  for (let bits = group; bits != 0; bits &= bits - 1, child++) {
    const bit = ctz<u32>(bits);
    const childTop = top | ((bit >>> kBits) << shift);
    const childLeft = left | ((bit & (((<u32>1) << kBits) - 1)) << shift);
    rows = seek(rows, lastRows, childTop);
    const oneRowBlock = load<u32>(rows) >= childTop + mask;
    if (oneRowBlock && load<i32>(rows, 4) < 0) continue;
    const columns = seek(columnPart, lastColumns, childLeft);
    const oneColumnBlock = load<u32>(columns) >= childLeft + mask;
    if (oneColumnBlock && load<i32>(columns, 4) < 0) continue;
    const childTotal = counts != 0 ? countOfChild(counts, child, mean) : 0;
    if (oneRowBlock && oneColumnBlock)
      share(
        load<i32>(rows, 4),
        load<i32>(columns, 4),
        counts != 0 ? childTotal : cellsUnder(below, child, child + 1),
      );
    else if (below == leafLevel) visitLeaf(patternOf(child), childTop, childLeft, rows, columns);
    else visit(below, child, childTotal, childTop, childLeft, rows, columns);
  }
}

export function tallyBlocks(
  tree: usize,
  cells: f64,
  rows: usize,
  rowCount: u32,
  columns: usize,
  columnCount: u32,
  scratch: usize,
): void {
  useTree(tree);
  shares = scratch;
  shareCount = 0;
  lastRows = rows + ((rowCount - 1) << 3);
  lastColumns = columns + ((columnCount - 1) << 3);
  visit(rootLevel, 0, <i64>cells, 0, 0, rows, columns);
  takeShares(shareCount);
}
