import { UsageError } from '@k2graph/base';
import { checkFormat } from '@k2graph/storage';
import { bitLength, deinterleave, interleave } from '../bits.js';
import { DAMAGED_PACKING, mix, slotOf, type Coder } from './coder.js';

/** A page has no more cells, strings or numbers of one kind, which bounds the work that a forged one can ask for. */
export const MOST_PACKED_ITEMS = 1 << 18;

const LENGTH_BITS = 6;
/** Further bits are told apart by their place alone, since few numbers share so many. */
const TELLING_STEPS = LENGTH_BITS + 6;
/** In place of a number to compare with. */
export const NO_NUMBER = -1;

/** A number is spelt as its length, and then its bits after the leading one. */
function spelling(value: number, length: number, step: number): number {
  if (step < LENGTH_BITS) return (length >> (LENGTH_BITS - 1 - step)) & 1;
  const place = length - 2 - (step - LENGTH_BITS);
  return place < 32 ? (value >>> place) & 1 : ((value / 2 ** 32) >>> (place - 32)) & 1;
}

const lengthOf = (value: number): number => (value === NO_NUMBER ? 63 : bitLength(value));

/**
 * Codes a whole number below 2^53, and returns it. `field` keeps kinds of numbers apart, and `a`, `b` and `c` are
 * earlier numbers that it may resemble.
 */
export function codeNumber(
  coder: Coder,
  given: number,
  field: number,
  a: number = NO_NUMBER,
  b: number = NO_NUMBER,
  c: number = NO_NUMBER,
): number {
  const { contexts } = coder;
  const givenLength = bitLength(given);
  const lengthA = lengthOf(a);
  const lengthB = lengthOf(b);
  const lengthC = lengthOf(c);
  // A bit for each of the three that has been spelt the same so far.
  let alike = Number(a >= 0) | (Number(b >= 0) << 1) | (Number(c >= 0) << 2);
  let [length, value, whole] = [0, 1, mix(0, field)];
  for (let step = 0, start = whole; step < LENGTH_BITS + Math.max(0, length - 1); step++) {
    const ones =
      alike === 0
        ? 0
        : alike &
          (spelling(a, lengthA, step) |
            (spelling(b, lengthB, step) << 1) |
            (spelling(c, lengthC, step) << 2));
    const node = step < TELLING_STEPS ? whole : mix(start, (length << 6) | step);
    const votes = (alike << 3) | ones;
    contexts[0] = slotOf(whole);
    contexts[1] = slotOf(mix(start + 1, (Math.min(step, TELLING_STEPS) << 6) | votes));
    contexts[2] = slotOf(mix(node + 2, votes));
    contexts[3] = slotOf(mix(mix(node, 3), Math.min(a, 255) | (lengthA << 8)));
    contexts[4] = slotOf(mix(mix(node, 4), Math.min(b, 255) | (lengthB << 8)));
    contexts[5] = slotOf(mix(mix(node, 5), Math.min(c, 255) | (lengthC << 8)));
    contexts[6] = slotOf(mix(mix(node, 6), (lengthB << 6) | lengthC));
    contexts[7] = slotOf(mix(mix(node, 7), (lengthA << 6) | lengthB));
    const bit = coder.code(spelling(given, givenLength, step));
    alike &= bit === 1 ? ones : ~ones;
    whole = mix(whole, bit);
    if (step < LENGTH_BITS) length = 2 * length + bit;
    else value = 2 * value + bit;
    checkFormat(length <= 53, DAMAGED_PACKING);
  }
  return length === 0 ? 0 : value;
}

export function codeCount(coder: Coder, given: number): number {
  if (!coder.decodes && given > MOST_PACKED_ITEMS)
    throw new UsageError(
      `a packed page holds at most ${MOST_PACKED_ITEMS} items, and this graph needs ${given} in one; use another layout`,
    );
  const count = codeNumber(coder, given, 0);
  checkFormat(count <= MOST_PACKED_ITEMS, DAMAGED_PACKING);
  return count;
}

/** Codes a list of numbers, each beside the three before it. A decoder is given none. */
export function codeNumbers(coder: Coder, field: number, given: ArrayLike<number> = []): Float64Array {
  const values = new Float64Array(codeCount(coder, given.length));
  const before = (at: number): number => (at < 0 ? NO_NUMBER : values[at]);
  for (let at = 0; at < values.length; at++) {
    const value = coder.decodes ? 0 : given[at];
    values[at] = codeNumber(coder, value, field, before(at - 1), before(at - 2), before(at - 3));
  }
  return values;
}

/** Codes numbers below 2^32 as the signed steps between them. */
export function codeSteps(coder: Coder, field: number, given: ArrayLike<number> = []): Uint32Array {
  const steps = Array.from(given, (value, at) => interleave(value - (at > 0 ? given[at - 1] : 0)));
  let value = 0;
  return Uint32Array.from(codeNumbers(coder, field, steps), (step) => (value += deinterleave(step)));
}

export const valuesOf = (list: { readonly length: number; get(index: number): number }): number[] =>
  Array.from({ length: list.length }, (_, at) => list.get(at));
