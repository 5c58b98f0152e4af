const DIGIT_BITS = 11;

/** Reorders `sequence` by `keys[item]`, smallest first and stably, with a radix sort. Keys are integers in [0, 2^53). */
export function sortBy(sequence: Uint32Array, keys: Int32Array | Uint32Array | Float64Array): Uint32Array {
  let largest = 0;
  for (let item = 0; item < keys.length; item++) if (keys[item] > largest) largest = keys[item];
  let [from, to]: Uint32Array[] = [sequence, new Uint32Array(sequence.length)];
  const digits = new Uint16Array(keys.length);
  const starts = new Uint32Array(1 << DIGIT_BITS);
  for (let scale = 1; scale <= largest; scale *= starts.length) {
    starts.fill(0);
    const [share, mask] = [1 / scale, starts.length - 1];
    for (let item = 0; item < keys.length; item++) digits[item] = (keys[item] * share) & mask;
    for (let at = 0; at < from.length; at++) starts[digits[from[at]]]++;
    for (let digit = 0, start = 0; digit < starts.length; digit++) {
      start += starts[digit];
      starts[digit] = start - starts[digit];
    }
    for (let at = 0; at < from.length; at++) to[starts[digits[from[at]]]++] = from[at];
    [from, to] = [to, from];
  }
  return from;
}
