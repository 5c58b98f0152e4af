/** As `sortPlainly` in src/adjacency/cell-sorter.ts, without weights. */

/** Where the increasing run that has the entry before `from` ends. */
// @inline
function runEnd(from: usize, end: usize): usize {
  let at = from;
  for (; at < end; at += 16) {
    const falls = i32x4.bitmask(i32x4.gt_u(v128.load(at - 4), v128.load(at)));
    if (falls != 0) return min<usize>(end, at + ((<usize>ctz<i32>(falls)) << 2));
  }
  return end;
}

function mergeRuns(start: usize, middle: usize, end: usize, spare: usize): void {
  for (let at = middle; at < end; at += 16) v128.store(spare + (at - middle), v128.load(at));
  let left = middle;
  let right = spare + (end - middle);
  for (let out = end; right > spare;) {
    const ours = load<u32>(left - 4);
    const theirs = load<u32>(right - 4);
    const takesLeft = (<u32>(ours > theirs)) & (<u32>(left > start));
    store<u32>((out -= 4), select<u32>(ours, theirs, takesLeft));
    left -= takesLeft << 2;
    right -= (takesLeft ^ 1) << 2;
  }
}

/** Adds 1 to a counter, and returns what it was. */
// @inline
function advance(counter: usize): u32 {
  const before = load<u32>(counter);
  store<u32>(counter, before + 1);
  return before;
}

/**
 * The arrays have room for four more entries, and `lines` is overwritten. False if a cell is out of range. The loops take four
 * cells a turn, since on many processors a load waits until the addresses of all stores before it are known.
 */
export function sortCells(
  lines: usize,
  values: usize,
  count: u32,
  first: u32,
  nodes: u32,
  order: u32,
  starts: usize,
  found: usize,
): bool {
  const bytes = (<usize>count) << 2;
  for (let at: usize = 0; at < (nodes + 3) << 2; at += 16) v128.store(starts + at, i32x4.splat(0));
  let strays = i32x4.splat(0);
  v128.store(lines + bytes, i32x4.splat(first));
  v128.store(values + bytes, i32x4.splat(0));
  for (let at: usize = 0; at < bytes; at += 16) {
    const own = i32x4.sub(v128.load(lines + at), i32x4.splat(first));
    strays = v128.or(
      strays,
      v128.or(i32x4.ge_u(own, i32x4.splat(nodes)), i32x4.ge_u(v128.load(values + at), i32x4.splat(order))),
    );
    v128.store(lines + at, i32x4.add(i32x4.shl(own, 2), i32x4.splat(starts + 4)));
  }
  if (v128.any_true(strays)) return false;
  // The cells that fill the last turn go to one more line.
  v128.store(lines + bytes, i32x4.splat(starts + 4 + (nodes << 2)));
  for (let at = lines; at < lines + bytes; at += 16) {
    const a = load<u32>(at),
      b = load<u32>(at, 4),
      c = load<u32>(at, 8),
      d = load<u32>(at, 12);
    advance(a + 4);
    advance(b + 4);
    advance(c + 4);
    advance(d + 4);
  }
  for (let at = starts + 8, sum: u32 = 0; at <= starts + 4 + (nodes << 2); at += 4)
    store<u32>(at, (sum += load<u32>(at)));
  for (let at: usize = 0; at < bytes; at += 16) {
    const own = v128.load(values + at);
    const a = load<u32>(lines + at),
      b = load<u32>(lines + at, 4),
      c = load<u32>(lines + at, 8),
      d = load<u32>(lines + at, 12);
    const toA = advance(a),
      toB = advance(b),
      toC = advance(c),
      toD = advance(d);
    v128.store32_lane(found + (toA << 2), own, 0);
    v128.store32_lane(found + (toB << 2), own, 1);
    v128.store32_lane(found + (toC << 2), own, 2);
    v128.store32_lane(found + (toD << 2), own, 3);
  }
  for (let cursor = starts; cursor < starts + (nodes << 2);) {
    const end = found + (load<u32>(cursor, 4) << 2);
    let runs = 0;
    for (let start = found + (load<u32>(cursor) << 2); start < end; runs++) {
      const middle = runEnd(start + 4, end);
      const stop = middle < end ? runEnd(middle + 4, end) : end;
      if (middle < end) mergeRuns(start, middle, stop, lines);
      start = stop;
    }
    if (runs <= 1) cursor += 4;
  }
  return true;
}
