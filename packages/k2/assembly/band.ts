/** The cells of a band of rows or columns. It lists subtrees as src/query/cell-collector.ts does, and takes a leaf in one go. */
import { NODES } from './lists';
import {
  BATCH,
  batchPatterns,
  bitsAt,
  firstChild,
  groupOf,
  kBitsOf,
  leafLevel,
  LEVEL_BYTES,
  readPatterns,
  rootLevel,
  shiftOf,
  transpose,
  useTree,
} from './structures';

/** The corners of one depth's batch of nodes. */
export const CORNER_BYTES: u32 = 8 * BATCH;

/** Hands over the cells so far, whose room is then used again. */
declare function takeCells(count: u32): void;

let transposed = false;
let firstLine: u32 = 0;
let lastLine: u32 = 0;
/** For each 4 bits, the places of its ones as four 32-bit integers. */
let offsets: usize = 0;
/** The values of a `DecodedLists`, and where those written so far end. */
let found: usize = 0;
let filled: usize = 0;

/** If this is not 0, the cells are only counted there, in 32 bits for each line. */
let counts: usize = 0;
/** The bits that count in a leaf on the diagonal. */
let diagonalMask: u32 = 0;

function flush(): void {
  takeCells(<u32>((filled - found) >>> 2));
  filled = found;
}

/** Writes four values for each line of a leaf, and keeps as many as the line has, so there is no branch to guess. */
function addLeaves(first: u32, count: u32, corners: usize): void {
  if (filled - found + 64 * count + 16 > NODES) flush();
  readPatterns(first, count);
  const lineEnd = transposed ? <usize>4 : <usize>0;
  const places = offsets;
  const low = firstLine;
  const span = lastLine - low;
  let out = filled;
  for (let leaf: u32 = 0; leaf < count; leaf++) {
    const top = load<u32>(corners + (leaf << 3) + lineEnd);
    const left = v128.load32_splat(corners + (leaf << 3) + (4 - lineEnd));
    let pattern = load<u32>(batchPatterns + (leaf << 2));
    if (transposed) pattern = transpose(pattern);
    if (top - low > span || top + 3 - low > span)
      for (let line: u32 = 0; line < 4; line++) if (top + line - low > span) pattern &= ~(15 << (4 * line));
    out = addLine(out, top, left, pattern & 15, places);
    out = addLine(out, top + 1, left, (pattern >>> 4) & 15, places);
    out = addLine(out, top + 2, left, (pattern >>> 8) & 15, places);
    out = addLine(out, top + 3, left, pattern >>> 12, places);
  }
  filled = out;
}

/** Adds the ones of a leaf's four lines at once. */
function countLeaves(first: u32, count: u32, corners: usize): void {
  readPatterns(first, count);
  const byColumn = transposed;
  const lineEnd = byColumn ? <usize>4 : <usize>0;
  const origin = counts - (firstLine << 2);
  const patterns = batchPatterns;
  const mask = diagonalMask;
  const toTop = i32x4(1 << 28, 1 << 24, 1 << 20, 1 << 16);
  for (let leaf: u32 = 0; leaf < count; leaf++) {
    const corner = corners + (leaf << 3);
    let ones =
      load<u32>(patterns + (leaf << 2)) &
      select<u32>(mask, 0xffff, load<u32>(corner) == load<u32>(corner, 4));
    if (byColumn) ones = transpose(ones);
    ones -= (ones >>> 1) & 0x5555;
    ones = (ones & 0x3333) + ((ones >>> 2) & 0x3333);
    const place = origin + (load<u32>(corner + lineEnd) << 2);
    v128.store(place, i32x4.add(v128.load(place), i32x4.shr_u(i32x4.mul(i32x4.splat(ones), toTop), 28)));
  }
}

// @inline
function addLine(out: usize, line: u32, left: v128, bits: u32, places: usize): usize {
  v128.store(out, i32x4.add(left, v128.load(places + (bits << 4))));
  v128.store(out, i32x4.splat(line), NODES);
  return out + (popcnt<u32>(bits) << 2);
}

function addSubtrees(level: usize, first: u32, count: u32, corners: usize): void {
  if (level == leafLevel) {
    if (counts != 0) countLeaves(first, count, corners);
    else addLeaves(first, count, corners);
    return;
  }
  const kBits = kBitsOf(level);
  const shift = shiftOf(level);
  const digitMask = ((<u32>1) << kBits) - 1;
  const start = first << (2 * kBits);
  const length = count << (2 * kBits);
  const children = corners + CORNER_BYTES;
  let child = firstChild(level, first);
  let out = children;
  for (let done: u32 = 0; done < length;) {
    const span = min<u32>(56, length - done);
    for (
      let bits = bitsAt(load<u32>(level), start + done) & (((<u64>1) << span) - 1);
      bits != 0;
      bits &= bits - 1, out += 8
    ) {
      const bit = done + <u32>ctz<u64>(bits);
      const offset = (<u64>((bit >>> kBits) & digitMask)) | ((<u64>(bit & digitMask)) << 32);
      store<u64>(out, load<u64>(corners + ((bit >>> (2 * kBits)) << 3)) | (offset << shift));
    }
    done += span;
    const filled = (<u32>(out - children)) >>> 3;
    if (filled <= BATCH - 56 && (done < length || filled == 0)) continue;
    addSubtrees(level + LEVEL_BYTES, child, filled, children);
    child += filled;
    out = children;
  }
}

function addRange(level: usize, node: u32, top: u32, left: u32, corners: usize): void {
  const kBits = kBitsOf(level);
  const shift = shiftOf(level);
  const children = corners + CORNER_BYTES;
  let child = firstChild(level, node);
  for (let bits = groupOf(level, node); bits != 0; bits &= bits - 1, child++) {
    const childTop = top | ((ctz<u32>(bits) >>> kBits) << shift);
    const childLeft = left | ((ctz<u32>(bits) & (((<u32>1) << kBits) - 1)) << shift);
    const low = transposed ? childLeft : childTop;
    const high = low + (((<u32>1) << shift) - 1);
    if (high < firstLine || low > lastLine) continue;
    if ((low >= firstLine && high <= lastLine) || level + LEVEL_BYTES == leafLevel) {
      store<u32>(children, childTop);
      store<u32>(children, childLeft, 4);
      addSubtrees(level + LEVEL_BYTES, child, 1, children);
    } else addRange(level + LEVEL_BYTES, child, childTop, childLeft, children);
  }
}

function useBand(tree: usize, first: u32, last: u32, isRow: bool): void {
  useTree(tree);
  transposed = !isRow;
  firstLine = first;
  lastLine = last;
}

/** Gives `takeCells` the cells of the lines [first, last], as the nodes and values of the `DecodedLists` at `lists`. */
export function readBand(
  tree: usize,
  first: u32,
  last: u32,
  isRow: bool,
  lists: usize,
  places: usize,
  corners: usize,
): void {
  useBand(tree, first, last, isRow);
  offsets = places;
  counts = 0;
  filled = found = lists;
  addRange(rootLevel, 0, 0, 0, corners);
  flush();
}

/** Adds the number of cells in each of the lines [first, last] to `totals`. `first` is a multiple of 4. */
export function countBand(
  tree: usize,
  first: u32,
  last: u32,
  isRow: bool,
  skipsLoops: bool,
  totals: usize,
  corners: usize,
): void {
  useBand(tree, first, last, isRow);
  counts = totals;
  diagonalMask = skipsLoops ? ~0x8421 : ~0;
  addRange(rootLevel, 0, 0, 0, corners);
}
