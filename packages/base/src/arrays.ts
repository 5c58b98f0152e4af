/** Helpers for arrays, mostly typed ones. */

/** A copy of an array with as much room again. */
export function doubled<T extends Uint16Array | Int32Array | Uint32Array | Float64Array>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(2 * array.length);
  larger.set(array);
  return larger;
}

export function countingUp(length: number): Uint32Array {
  const numbers = new Uint32Array(length);
  for (let index = 0; index < length; index++) numbers[index] = index;
  return numbers;
}

/** The inverse of a permutation. */
export function inverted(permutation: Uint32Array): Uint32Array {
  const inverse = new Uint32Array(permutation.length);
  for (let index = 0; index < inverse.length; index++) inverse[permutation[index]] = index;
  return inverse;
}

export const sumOf = <T>(items: readonly T[], amount: (item: T) => number): number =>
  items.reduce((sum, item) => sum + amount(item), 0);

export function totalOf(numbers: Uint32Array | Float64Array): number {
  let total = 0;
  for (let at = 0; at < numbers.length; at++) total += numbers[at];
  return total;
}
