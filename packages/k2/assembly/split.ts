/** Which cells stay in the tree, as in src/mixed/split.ts, but a level at a time and with no branch on the cells. */

/** The mask that clears the bits which a shift by `bits` moves from the column into the row. */
// @inline
function maskFor(bits: u32): u64 {
  return ~((((<u64>1) << bits) - 1) << (32 - bits));
}

/** Writes the parents, and returns where they end. A parent's cells are its children's, and its gain is the sum of theirs. */
// @inline
function sumChildren(children: usize, count: u32, kBits: u32, parents: usize): usize {
  const parentMask = maskFor(kBits);
  let out = parents - 24;
  let previous: u64 = <u64>-1;
  let gain: i64 = 0;
  let start: u32 = 0;
  for (let at = children, end = children + 24 * count; at < end; at += 24) {
    const parent = (load<u64>(at) >>> kBits) & parentMask;
    const same = parent == previous;
    gain = select<i64>(gain, 0, same) + load<i64>(at, 8);
    start = select<u32>(start, load<u32>(at, 16), same);
    out += select<usize>(0, 24, same);
    store<u32>(out, load<u32>(at, 20), 20);
    store<u64>(out, parent);
    store<i64>(out, gain, 8);
    store<u32>(out, start, 16);
    previous = parent;
  }
  return out + 24;
}

/** Writes the leaves with only their last cells and their ends, and returns where they end. */
// @inline
function findLeaves(cells: usize, count: u32, kBits: u32, leaves: usize): usize {
  const leafMask = maskFor(kBits) << kBits;
  let out = leaves - 24;
  let previous = ~load<u64>(cells);
  for (let cell: u32 = 0; cell < count;) {
    const place = load<u64>(cells + (cell << 3));
    out += select<usize>(24, 0, ((place ^ previous) & leafMask) != 0);
    store<u64>(out, place);
    store<u32>(out, ++cell, 20);
    previous = place;
  }
  return out + 24;
}

/** Keeps a node at `kept` if it gains, and else marks its cells. Returns where the next one goes. */
// @inline
function keepIf(gains: bool, kept: usize, place: u64, gain: i64, first: u32, end: u32, marks: usize): usize {
  store<u64>(kept, place);
  store<i64>(kept, gain, 8);
  store<u32>(kept, first, 16);
  store<u32>(kept, end, 20);
  store<u8>(marks + first, load<u8>(marks + first) + <u32>!gains);
  store<u8>(marks + end, load<u8>(marks + end) - <u32>!gains);
  return kept + select<usize>(24, 0, gains);
}

/**
 * Turns sorted cells, each worth `worth`, into their leaves, and returns how many of those gain. A node is 24 bytes: its
 * coordinates, its gain, and the start and end of its cells. The cells of one that does not gain are marked in `marks`: 1
 * more at their start, and 1 less at their end. A leaf that is alone in its square of side 2^`loneBits` must also pay
 * `loneCost`, for the nodes up to that, so most scattered cells go no further. `leaves` has room for one more.
 */
export function gatherLeaves(
  cells: usize,
  count: u32,
  kBits: u32,
  worth: f64,
  cost: f64,
  loneBits: u32,
  loneCost: f64,
  leaves: usize,
  marks: usize,
): u32 {
  const last = findLeaves(cells, count, kBits, leaves);
  const leafMask = maskFor(kBits);
  const loneMask = maskFor(loneBits) << loneBits;
  const ofCell = <i64>worth;
  const ofLeaf = <i64>cost;
  const ofLone = <i64>loneCost;
  store<u64>(last, ~load<u64>(last - 24));
  let kept = leaves;
  let first: u32 = 0;
  let opens = true;
  for (let at = leaves; at < last; at += 24) {
    const place = load<u64>(at);
    const end = load<u32>(at, 20);
    const closes = ((place ^ load<u64>(at, 24)) & loneMask) != 0;
    const gain = ofCell * (end - first) - ofLeaf - 2 * min<u32>(4, end - first);
    const gains = gain > select<i64>(ofLone, 0, (<u32>opens) & (<u32>closes));
    kept = keepIf(gains, kept, (place >>> kBits) & leafMask, gain, first, end, marks);
    first = end;
    opens = closes;
  }
  return <u32>((kept - leaves) / 24);
}

/** Likewise turns nodes that gain into their parents, in place. */
export function gatherGains(nodes: usize, count: u32, kBits: u32, cost: f64, marks: usize): u32 {
  const ofNode = <i64>cost;
  let kept = nodes;
  for (let at = nodes, last = sumChildren(nodes, count, kBits, nodes); at < last; at += 24) {
    const gain = load<i64>(at, 8) - ofNode;
    kept = keepIf(gain > 0, kept, load<u64>(at), gain, load<u32>(at, 16), load<u32>(at, 20), marks);
  }
  return <u32>((kept - nodes) / 24);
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
