/** Passes over the arrays of a build. */

/** Drops the repeats from sorted cells, of which there is at least one, and returns how many are left. */
export function dropRepeats(cells: usize, count: u32): u32 {
  let previous = load<u64>(cells);
  let out = cells + 8;
  for (let at = out, end = cells + (count << 3); at < end; at += 8) {
    const cell = load<u64>(at);
    store<u64>(out, cell);
    out += (<usize>(cell != previous)) << 3;
    previous = cell;
  }
  return (<u32>(out - cells)) >>> 3;
}

export function largestOf(ids: usize, count: u32): u32 {
  let lanes = i32x4.splat(0);
  let at = ids;
  for (const end = ids + ((count & ~3) << 2); at < end; at += 16) lanes = i32x4.max_u(lanes, v128.load(at));
  for (const end = ids + (count << 2); at < end; at += 4) lanes = i32x4.max_u(lanes, v128.load32_splat(at));
  lanes = i32x4.max_u(lanes, i64x2.shuffle(lanes, lanes, 1, 0));
  return max<u32>(i32x4.extract_lane(lanes, 0), i32x4.extract_lane(lanes, 1));
}
