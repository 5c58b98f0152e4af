/** Searching and merging increasing numbers. */

/** How many of some increasing numbers are less than `bound`. */
export function countLess(length: number, at: (index: number) => number, bound: number): number {
  let low = 0;
  for (let high = length; low < high;) {
    const probe = low + Math.floor((high - low) / 2);
    if (at(probe) < bound) low = probe + 1;
    else high = probe;
  }
  return low;
}

/** The first place in `list[start, end)` whose number is not below `bound`, or else `end`. Unlike `countLess` it makes no call a probe. */
export function placeFrom(
  bound: number,
  list: Uint32Array,
  start: number = 0,
  end: number = list.length,
): number {
  let low = start;
  for (let high = end; low < high;) {
    const probe = low + ((high - low) >>> 1);
    if (list[probe] < bound) low = probe + 1;
    else high = probe;
  }
  return low;
}

/** Where a number is in `list[start, end)`, or else `end`. */
export function placeOf(number: number, list: Uint32Array, start: number, end: number): number {
  const place = placeFrom(number, list, start, end);
  return place < end && list[place] === number ? place : end;
}

/** The numbers of two increasing lists, each once. */
export function united(first: Uint32Array, second: Uint32Array): Uint32Array {
  const both = new Uint32Array(first.length + second.length);
  let [i, j, length] = [0, 0, 0];
  while (i < first.length && j < second.length) {
    const a = first[i];
    const b = second[j];
    both[length++] = Math.min(a, b);
    i += Number(a <= b);
    j += Number(b <= a);
  }
  while (i < first.length) both[length++] = first[i++];
  while (j < second.length) both[length++] = second[j++];
  return both.subarray(0, length);
}
