import { LayoutReader, toBytes } from '@k2graph/storage';
import fc from 'fast-check';

export const checkProperty = (property, numRuns = 100) => fc.assert(property, { seed: 2016, numRuns });

/** The structure as it comes back from its stored bytes. */
export const reopened = (structure) => structure.constructor.read(new LayoutReader(toBytes(structure)));

/** Integers of every bit length up to 53, so that small values are as likely as large ones. */
export const anyValue = fc.oneof(
  fc.integer({ min: 0, max: 53 }).chain((bits) => fc.bigInt(0n, 2n ** BigInt(bits) - 1n).map(Number)),
  fc.constantFrom(0, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1, 2 ** 32, 2 ** 53 - 1),
);

export const range = (length) => Array.from({ length }, (_, index) => index);

export function seededRandom(seed) {
  let state = seed;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}
