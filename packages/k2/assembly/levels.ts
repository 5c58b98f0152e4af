/** Building the levels of a tree, as in src/construct/levels.ts, but from the leaves up and with no branch on the cells. */

/**
 * Turns sorted nodes, as pairs of coordinates, into their parents, and returns how many those are.
 * It writes each parent's group, and in `ends` the cells up to and including it. `children` may be `parents`.
 */
export function gatherParents(
  children: usize,
  count: u32,
  kBits: u32,
  areCells: bool,
  parents: usize,
  ends: usize,
  groups: usize,
): u32 {
  const digitMask = ((<u32>1) << kBits) - 1;
  const parentMask = ~((<u64>digitMask) << (32 - kBits));
  let last: u32 = <u32>-1;
  let previous: u64 = <u64>-1;
  let group: u32 = 0;
  for (let child: u32 = 0; child < count; child++) {
    const place = load<u64>(children + (child << 3));
    const parent = (place >>> kBits) & parentMask;
    const same = <u32>(parent == previous);
    last += 1 - same;
    group =
      (group & (0 - same)) |
      ((<u32>1) << ((((<u32>place) & digitMask) << kBits) | ((<u32>(place >>> 32)) & digitMask)));
    store<u64>(parents + (last << 3), parent);
    store<u32>(ends + (last << 2), areCells ? child + 1 : load<u32>(ends + (child << 2)));
    store<u16>(groups + (last << 1), group);
    previous = parent;
  }
  const nodes = last + 1;
  store<u32>(groups + (nodes << 1), 0);
  for (let pair: u32 = 0; kBits == 1 && pair + pair < nodes; pair++) {
    const two = load<u32>(groups + (pair << 2));
    store<u8>(groups + pair, two | (two >>> 12));
  }
  return nodes;
}
