/** The matrix-vector product. It lists subtrees as src/query/cell-collector.ts does, and takes a leaf in one go. */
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

let x: usize = 0;
/** All ones; or 0, to use the first four entries of x for every leaf. */
let xMask: u32 = 0;
let y: usize = 0;
/** For each 4 bits, four 64-bit lanes that are all ones where its bits are. */
let laneMasks: usize = 0;
let transposed = false;
let skipDiagonal = false;

function addLeaves(first: u32, count: u32, corners: usize): void {
  readPatterns(first, count);
  const masks = laneMasks;
  const outEnd = transposed ? <usize>4 : <usize>0;
  for (let leaf: u32 = 0; leaf < count; leaf++) {
    const outAt = load<u32>(corners + (leaf << 3) + outEnd);
    const inAt = load<u32>(corners + (leaf << 3) + (4 - outEnd));
    let pattern = load<u32>(batchPatterns + (leaf << 2));
    if (!transposed) pattern = transpose(pattern);
    if (skipDiagonal && outAt == inAt) pattern &= ~0x8421;
    const out = y + (outAt << 3);
    const terms = x + ((inAt & xMask) << 3);
    let low = v128.load(out);
    let high = v128.load(out, 16);
    for (let line: u32 = 0; line < 4; line++, pattern >>>= 4) {
      const term = v128.load64_splat(terms + (line << 3));
      const mask = masks + ((pattern & 15) << 5);
      low = f64x2.add(low, v128.and(term, v128.load(mask)));
      high = f64x2.add(high, v128.and(term, v128.load(mask, 16)));
    }
    v128.store(out, low);
    v128.store(out, high, 16);
  }
}

function addSubtrees(level: usize, first: u32, count: u32, corners: usize): void {
  if (level == leafLevel) {
    addLeaves(first, count, corners);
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

function addRange(level: usize, node: u32, top: u32, left: u32, first: u32, last: u32, corners: usize): void {
  const kBits = kBitsOf(level);
  const shift = shiftOf(level);
  const children = corners + CORNER_BYTES;
  let child = firstChild(level, node);
  for (let bits = groupOf(level, node); bits != 0; bits &= bits - 1, child++) {
    const childTop = top | ((ctz<u32>(bits) >>> kBits) << shift);
    const childLeft = left | ((ctz<u32>(bits) & (((<u32>1) << kBits) - 1)) << shift);
    const low = transposed ? childLeft : childTop;
    const high = low + (((<u32>1) << shift) - 1);
    if (high < first || low > last) continue;
    if ((low >= first && high <= last) || level + LEVEL_BYTES == leafLevel) {
      store<u32>(children, childTop);
      store<u32>(children, childLeft, 4);
      addSubtrees(level + LEVEL_BYTES, child, 1, children);
    } else addRange(level + LEVEL_BYTES, child, childTop, childLeft, first, last, children);
  }
}

/** Adds to the entries [first, last] of y, which must be whole leaves. Both vectors are padded to whole leaves. */
export function multiply(
  tree: usize,
  from: usize,
  fromMask: u32,
  to: usize,
  first: u32,
  last: u32,
  isTransposed: bool,
  withoutDiagonal: bool,
  masks: usize,
  corners: usize,
): void {
  useTree(tree);
  x = from;
  xMask = fromMask;
  y = to;
  transposed = isTransposed;
  skipDiagonal = withoutDiagonal;
  laneMasks = masks;
  addRange(rootLevel, 0, 0, 0, first, last, corners);
}
