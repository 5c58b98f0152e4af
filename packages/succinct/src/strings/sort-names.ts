import { countingUp } from '@k2graph/base';
import type { Names } from './name-table.js';

/** Six bytes and their count fit a double exactly. */
const DIGIT_BYTES = 6;

function isSorted({ count, offsets, bytes }: Names): boolean {
  for (let name = 1; name < count; name++) {
    let before = offsets[name - 1];
    let at = offsets[name];
    while (before < offsets[name] && at < offsets[name + 1] && bytes[before] === bytes[at]) {
      before++;
      at++;
    }
    if (before < offsets[name] && (at === offsets[name + 1] || bytes[before] > bytes[at])) return false;
  }
  return true;
}

/**
 * The names' numbers, in byte order. A multikey quicksort (Bentley and Sedgewick 1997) on digits of six
 * bytes, cached beside the numbers so that partitioning never visits the strings.
 */
export function sortNames(names: Names): Uint32Array {
  const sequence = countingUp(names.count);
  if (isSorted(names)) return sequence;
  const digits = new Float64Array(names.count);
  loadDigits(names, sequence, digits, 0, names.count, 0);
  const pending = [0, names.count, 0];
  for (let top = 3; top > 0;) {
    const depth = pending[--top];
    const end = pending[--top];
    const start = pending[--top];
    if (end - start < 2) continue;
    const pivot = digits[start + Math.floor(Math.random() * (end - start))];
    let equalStart = start;
    let equalEnd = end;
    for (let at = start; at < equalEnd;) {
      const digit = digits[at];
      if (digit === pivot) {
        at++;
        continue;
      }
      const name = sequence[at];
      const other = digit < pivot ? equalStart++ : --equalEnd;
      digits[at] = digits[other];
      sequence[at] = sequence[other];
      digits[other] = digit;
      sequence[other] = name;
      if (digit < pivot) at++;
    }
    pending[top++] = start;
    pending[top++] = equalStart;
    pending[top++] = depth;
    pending[top++] = equalEnd;
    pending[top++] = end;
    pending[top++] = depth;
    if (equalEnd - equalStart > 1 && (pivot & 7) === DIGIT_BYTES) {
      loadDigits(names, sequence, digits, equalStart, equalEnd, depth + DIGIT_BYTES);
      pending[top++] = equalStart;
      pending[top++] = equalEnd;
      pending[top++] = depth + DIGIT_BYTES;
    }
  }
  return sequence;
}

/** The count in a digit's low bits puts a string before its extensions by zero bytes. */
function loadDigits(
  { offsets, bytes }: Names,
  sequence: Uint32Array,
  digits: Float64Array,
  start: number,
  end: number,
  depth: number,
): void {
  for (let index = start; index < end; index++) {
    const from = offsets[sequence[index]] + depth;
    const length = Math.min(DIGIT_BYTES, offsets[sequence[index] + 1] - from);
    let digit = 0;
    for (let at = 0; at < DIGIT_BYTES; at++) digit = digit * 256 + (at < length ? bytes[from + at] : 0);
    digits[index] = digit * 8 + length;
  }
}
