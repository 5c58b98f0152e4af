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

/** As in src/construct/coded-cells.ts. Both return the bytes of the codes. */
export function encodeCells(cells: usize, count: u32, lastRow: u32, lastColumn: u32, codes: usize): u32 {
  let previous = ((<u64>lastColumn) << 32) | lastRow;
  let out = codes;
  for (let at = cells, end = cells + (count << 3); at < end; at += 8) {
    const cell = load<u64>(at);
    const changed = cell ^ previous;
    previous = cell;
    const tag = <u64>((33 - clz<u32>(<u32>(changed | (changed >>> 32)))) >>> 2);
    if (tag < 7) {
      store<u64>(out, tag | ((changed & 0xffffffff) << 3) | ((changed >>> 32) << (4 * tag + 5)));
      out += <usize>tag + 1;
    } else {
      store<u8>(out, 7);
      store<u64>(out, changed, 1);
      out += 9;
    }
  }
  return <u32>(out - codes);
}

export function decodeCells(codes: usize, count: u32, lastRow: u32, lastColumn: u32, cells: usize): u32 {
  let cell = ((<u64>lastColumn) << 32) | lastRow;
  let at = codes;
  for (let out = cells, end = cells + (count << 3); out < end; out += 8) {
    const code = load<u64>(at);
    const tag = code & 7;
    if (tag < 7) {
      const mask = ((<u64>4) << (4 * tag)) - 1;
      cell ^= ((code >>> 3) & mask) | (((code >>> (4 * tag + 5)) & mask) << 32);
      at += <usize>tag + 1;
    } else {
      cell ^= load<u64>(at, 1);
      at += 9;
    }
    store<u64>(out, cell);
  }
  return <u32>(at - codes);
}

/** Sets each id's bit. */
export function markIds(words: usize, ids: usize, count: u32): void {
  for (let at = ids, end = ids + (count << 2); at < end; at += 4) {
    const id = load<u32>(at);
    const place = words + ((id >>> 5) << 2);
    // Most ids have been seen, and a store would make the next load of that word wait.
    if (((load<u32>(place) >>> id) & 1) == 0) store<u32>(place, load<u32>(place) | ((<u32>1) << id));
  }
}

/** Replaces each id by its rank in a bitmap, in which each word is followed by the ones before it. */
export function rankIds(table: usize, ids: usize, count: u32): void {
  for (let at = ids, end = ids + (count << 2); at < end; at += 4) {
    const id = load<u32>(at);
    const place = table + ((id >>> 5) << 3);
    store<u32>(at, load<u32>(place, 4) + popcnt<u32>(load<u32>(place) & (((<u32>1) << id) - 1)));
  }
}

/**
 * Writes a cover of some cells, as `coverOf` in src/mixed/cover.ts does. It uses the 512 bytes after that as scratch, a byte
 * for each slice.
 */
export function coverCells(cells: usize, count: u32, cover: usize): void {
  const end = cells + (count << 3);
  let least = v128.load64_splat(end - 8);
  let most = least;
  for (let at = cells; at + 16 <= end; at += 16) {
    least = i32x4.min_u(least, v128.load(at));
    most = i32x4.max_u(most, v128.load(at));
  }
  const first = i64x2.extract_lane(i32x4.min_u(least, i64x2.shuffle(least, least, 1, 0)), 0);
  const last = i64x2.extract_lane(i32x4.max_u(most, i64x2.shuffle(most, most, 1, 0)), 0);
  const rowShift = <u32>max<i32>(0, 24 - <i32>clz<u32>(<u32>(last - first)));
  const columnShift = <u64>max<i32>(0, 24 - <i32>clz<u32>(<u32>((last - first) >>> 32))) + 32;
  memory.fill(cover + 80, 0, 512);
  for (let at = cells; at < end; at += 8) {
    const cell = <u64>(load<i64>(at) - first);
    store<u8>(cover + ((<u32>cell) >>> rowShift), 255, 80);
    store<u8>(cover + <u32>(cell >>> columnShift), 255, 80 + 256);
  }
  for (let axis: u32 = 0; axis < 2; axis++) {
    const out = cover + 40 * axis;
    store<u32>(out, <u32>(first >>> (32 * axis)));
    store<u32>(out, <u32>(last >>> (32 * axis)), 4);
    for (let part: usize = 0; part < 16; part++)
      store<u16>(out + (part << 1), i8x16.bitmask(v128.load(cover + (axis << 8) + (part << 4), 80)), 8);
  }
}
