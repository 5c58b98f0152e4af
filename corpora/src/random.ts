import { mix } from '@k2graph/base';

export { mix, Random } from '@k2graph/base';

/** The numbers below `count` in a scrambled order, with no memory for each. */
export function* scrambled(count: number, seed: number): Iterable<number> {
  const halfBits = Math.max(1, Math.ceil((32 - Math.clz32(count)) / 2));
  const mask = 2 ** halfBits - 1;
  for (let index = 0; index < 4 ** halfBits; index++) {
    // A Feistel network is one-to-one whatever its round function.
    let high = Math.floor(index / 2 ** halfBits);
    let low = index & mask;
    for (let round = 0; round < 4; round++) [high, low] = [low, high ^ (mix(low, seed + round) & mask)];
    const value = high * 2 ** halfBits + low;
    if (value < count) yield value;
  }
}
