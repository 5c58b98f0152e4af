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

/** As `packCells` in src/construct/packed-cells.ts. */
export function packCells(cells: usize, count: u32, lows: usize, corners: usize): u32 {
  let out = corners - 8;
  let previous = <u64>-1;
  for (let at: u32 = 0; at < count; at++) {
    const cell = load<u64>(cells + (at << 3));
    const corner = cell & ~(((<u64>127) << 32) | 127);
    const isNew = <u32>(corner != previous);
    out += isNew << 3;
    store<u64>(out, corner);
    store<u16>(lows + (at << 1), (isNew << 15) | (((<u32>(cell >>> 32)) & 127) << 7) | ((<u32>cell) & 127));
    previous = corner;
  }
  return <u32>((out + 8 - corners) >>> 3);
}

export function unpackCells(lows: usize, corners: usize, from: u32, to: u32, cells: usize): void {
  let corner = corners - 8;
  for (let at: u32 = 0; at < from; at++) corner += ((<u32>load<u16>(lows + (at << 1))) >>> 15) << 3;
  for (let at = from; at < to; at++) {
    const low = <u32>load<u16>(lows + (at << 1));
    corner += (low >>> 15) << 3;
    store<u64>(
      cells + ((at - from) << 3),
      load<u64>(corner) | ((<u64>((low >>> 7) & 127)) << 32) | (low & 127),
    );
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

/** Writes a cover of some cells, as `coverOf` in src/mixed/cover.ts does. */
export function coverCells(cells: usize, count: u32, cover: usize): void {
  const end = cells + (count << 3);
  let least = v128.load64_splat(cells);
  let most = least;
  for (let at = cells; at < end; at += 8) {
    least = i32x4.min_u(least, v128.load64_splat(at));
    most = i32x4.max_u(most, v128.load64_splat(at));
  }
  coverAxis(cells, end, i32x4.extract_lane(least, 0), i32x4.extract_lane(most, 0), cover);
  coverAxis(cells + 4, end, i32x4.extract_lane(least, 1), i32x4.extract_lane(most, 1), cover + 40);
}

/** It uses the 256 bytes from 80 past `cover` as scratch. */
function coverAxis(start: usize, end: usize, first: u32, last: u32, cover: usize): void {
  const shift = <u32>max<i32>(0, 24 - <i32>clz<u32>(last - first));
  memory.fill(cover + 80, 0, 256);
  for (let at = start; at < end; at += 8) store<u8>(cover + ((load<u32>(at) - first) >>> shift), 255, 80);
  store<u32>(cover, first);
  store<u32>(cover, last, 4);
  for (let part: usize = 0; part < 16; part++)
    store<u16>(cover + (part << 1), i8x16.bitmask(v128.load(cover + (part << 4), 80)), 8);
}
