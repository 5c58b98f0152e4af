/** The checks that opening an index makes, as in `K2Tree.verifyFrame`. */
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

/** Whether a level's rank directory, of `blocks` blocks, agrees with its bits and gives `ones` in all. */
export function directoryHolds(tree: usize, depth: u32, blocks: u32, ones: u32): bool {
  useTree(tree);
  const level = rootLevel + depth * LEVEL_BYTES;
  let before: u32 = 0;
  let inside: u32 = 0;
  for (let block: u32 = 0; block < blocks; block++) {
    if ((block & 511) == 0) {
      before += inside;
      inside = 0;
      if (load<u32>(load<u32>(level, 4) + (block >>> 7)) != before) return false;
    }
    const words = load<u32>(level) + (block << 4);
    inside += <u32>popcnt<u64>(load<u64>(words));
    if (<u32>load<u16>(load<u32>(level, 8) + (block << 1)) != inside) return false;
    inside += <u32>popcnt<u64>(load<u64>(words, 8));
  }
  return before + inside == ones;
}

/** Whether a node that holds the row (or column) `last` has a cell in a later one. */
function hasCellPast(depth: u32, node: u32, last: u32, isRow: bool): bool {
  const level = rootLevel + depth * LEVEL_BYTES;
  if (level == leafLevel)
    return (isRow ? patternOf(node) : transpose(patternOf(node))) >>> (4 * (last & 3) + 4) != 0;
  const kBits = kBitsOf(level);
  const mask = ((<u32>1) << kBits) - 1;
  const lastDigit = (last >>> shiftOf(level)) & mask;
  for (
    let bits = groupOf(level, node), child = firstChild(level, node);
    bits != 0;
    bits &= bits - 1, child++
  ) {
    const digit = isRow ? ctz(bits) >>> kBits : ctz(bits) & mask;
    if (digit > lastDigit || (digit == lastDigit && hasCellPast(depth + 1, child, last, isRow))) return true;
  }
  return false;
}

export function hasCellOutside(tree: usize, lastRow: u32, lastColumn: u32): bool {
  useTree(tree);
  return hasCellPast(0, 0, lastRow, true) || hasCellPast(0, 0, lastColumn, false);
}
