/** The first index below `length` of which `isPast` holds, as it must of all later ones; or `length`. */
export function firstWhere(length: number, isPast: (at: number) => boolean): number {
  let low = 0;
  for (let high = length; low < high;) {
    const probe = Math.floor((low + high) / 2);
    if (isPast(probe)) high = probe;
    else low = probe + 1;
  }
  return low;
}
