/** Which cells stay in the tree, as in src/mixed/split.ts, but a level at a time and with no branch on the cells. */

/**
 * Turns sorted nodes that gain into their parents, and returns how many of those gain. A node is 24 bytes: its
 * coordinates, its gain, and the start and end of its cells. `children` may be `parents`, or else be cells, each
 * worth `worth`. The cells of a parent that does not gain are marked in `marks`: 1 more at their start, and 1 less at
 * their end.
 */
export function gatherGains(
  children: usize,
  count: u32,
  kBits: u32,
  areCells: bool,
  worth: f64,
  cost: f64,
  parents: usize,
  marks: usize,
): u32 {
  const parentMask = ~((<u64>(((<u32>1) << kBits) - 1)) << (32 - kBits));
  const stride: usize = areCells ? 8 : 24;
  let out = parents - 24;
  let previous: u64 = <u64>-1;
  let gain: i64 = 0;
  let start: u32 = 0;
  for (let child: u32 = 0, at = children; child < count; child++, at += stride) {
    const parent = (load<u64>(at) >>> kBits) & parentMask;
    const same = <i64>(parent == previous);
    const first = areCells ? child : load<u32>(at, 16);
    const end = areCells ? child + 1 : load<u32>(at, 20);
    gain = (gain & (0 - same)) + (areCells ? <i64>worth : load<i64>(at, 8));
    start = first ^ ((first ^ start) & (<u32>(0 - same)));
    out += 24 & (<usize>(same - 1));
    store<u64>(out, parent);
    store<i64>(out, gain, 8);
    store<u32>(out, start, 16);
    store<u32>(out, end, 20);
    previous = parent;
  }

  let kept = parents;
  for (let at = parents; at != out + 24; at += 24) {
    const first = load<u32>(at, 16);
    const end = load<u32>(at, 20);
    const left = load<i64>(at, 8) - <i64>cost - (areCells ? 2 * <i64>min<u32>(4, end - first) : 0);
    const isDropped = <u32>(left <= 0);
    store<u64>(kept, load<u64>(at));
    store<i64>(kept, left, 8);
    store<u32>(kept, first, 16);
    store<u32>(kept, end, 20);
    store<u8>(marks + first, load<u8>(marks + first) + isDropped);
    store<u8>(marks + end, load<u8>(marks + end) - isDropped);
    kept += 24 & (<usize>(isDropped - 1));
  }
  return <u32>((kept - parents) / 24);
}

/** Moves the 8-byte items that lie in a marked range to `others`, closes up the rest, and returns how many those are. */
export function separateItems(items: usize, count: u32, marks: usize, others: usize): u32 {
  let staying = items;
  let leaving = others;
  let depth: u32 = 0;
  for (let at: u32 = 0; at < count; at++) {
    const item = load<u64>(items + (at << 3));
    depth += load<u8>(marks + at);
    const step = (<usize>((depth & 255) != 0)) << 3;
    store<u64>(staying, item);
    store<u64>(leaving, item);
    staying += 8 - step;
    leaving += step;
  }
  return <u32>((staying - items) >>> 3);
}
