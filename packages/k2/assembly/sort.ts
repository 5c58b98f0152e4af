/** Sorting cells, as in src/construct/curve.ts, but as 64-bit keys. */

const DIGIT_BITS: u32 = 12;
const BUCKET_BYTES: u32 = 4 << DIGIT_BITS;
/**
 * The engine optimises a function only for its next call, so long loops go a block at a time. Their functions are
 * exported just to keep the compiler from inlining them.
 */
const BLOCK_BYTES: usize = 1 << 15;
export const SORT_BYTES: u32 = 8 * BUCKET_BYTES;

/** Exchanges the bits in `mask` with those `distance` above them. */
// @inline
function exchange(bits: v128, mask: v128, distance: i32): v128 {
  const differing = v128.and(v128.xor(bits, i64x2.shr_u(bits, distance)), mask);
  return v128.xor(v128.xor(bits, differing), i64x2.shl(differing, distance));
}

/**
 * Turns cells into keys, two at a time, or with `back` keys into cells. A key interleaves the bits of the row and the
 * column; then on each level with K = 4, whose second bit is in `wide`, both bits of the row go first.
 */
export function convert(from: usize, to: usize, bytes: usize, wide: u64, back: bool): void {
  // Constants would be made again at each use, so these depend on an argument.
  const zero = <u8>(wide & 1);
  const nibbles = i16x8.splat(0xf0 | zero);
  const pairs = i8x16.splat(0x0c | zero);
  const singles = i8x16.splat(0x22 | zero);
  const levels = i64x2.splat(wide);
  for (let at: usize = 0; at < bytes; at += 16) {
    let bits = v128.load(from + at);
    if (back) {
      bits = exchange(exchange(exchange(exchange(bits, levels, 1), singles, 1), pairs, 2), nibbles, 4);
      bits = i8x16.shuffle(bits, bits, 1, 3, 5, 7, 0, 2, 4, 6, 9, 11, 13, 15, 8, 10, 12, 14);
    } else {
      bits = i8x16.shuffle(bits, bits, 4, 0, 5, 1, 6, 2, 7, 3, 12, 8, 13, 9, 14, 10, 15, 11);
      bits = exchange(exchange(exchange(exchange(bits, nibbles, 4), pairs, 2), singles, 1), levels, 1);
    }
    if (at + 8 < bytes) v128.store(to + at, bits);
    else v128.store64_lane(to + at, bits, 0);
  }
}

// @inline
function countDigit(buckets: usize, key: u64, mask: u32, offset: u32): void {
  const bucket = buckets + (((<u32>key) & mask) << 2) + offset;
  store<u32>(bucket, load<u32>(bucket) + 8);
}

/** Counts four digits from the bit `shift` on, so that a run of equal ones does not wait on one counter. */
export function countDigits(start: usize, end: usize, shift: u32, digitBits: u32, buckets: usize): void {
  const mask = ((<u32>1) << digitBits) - 1;
  for (let at = start; at < end; at += 8) {
    let key = load<u64>(at) >>> shift;
    countDigit(buckets, key, mask, 0);
    countDigit(buckets, (key >>>= digitBits), mask, BUCKET_BYTES);
    countDigit(buckets, (key >>>= digitBits), mask, 2 * BUCKET_BYTES);
    countDigit(buckets, key >>> digitBits, mask, 3 * BUCKET_BYTES);
  }
}

/** Moves a key to the address that its bucket has, and returns that. */
// @inline
function place(at: usize, buckets: usize, shift: u64, mask: u32): usize {
  const key = load<u64>(at);
  const bucket = buckets + (((<u32>(key >>> shift)) & mask) << 2);
  const to = load<u32>(bucket);
  store<u32>(bucket, to + 8);
  store<u64>(to, key);
  return to;
}

/** A value lies `fromValues` past its key, and goes `toValues` past it. Both are 0 if there are none. */
export function scatter(
  start: usize,
  end: usize,
  fromValues: usize,
  toValues: usize,
  buckets: usize,
  shift: u32,
  mask: u32,
): void {
  let at = start;
  for (; toValues == 0 && at + 32 <= end; at += 32) {
    place(at, buckets, shift, mask);
    place(at + 8, buckets, shift, mask);
    place(at + 16, buckets, shift, mask);
    place(at + 24, buckets, shift, mask);
  }
  for (; at < end; at += 8) {
    const to = place(at, buckets, shift, mask);
    if (toValues != 0) store<u64>(to + toValues, load<u64>(at + fromValues));
  }
}

/** `wide` is as in `convert`, for the two halves of a key. `values` is 0 if there are none. */
export function sortCells(
  cells: usize,
  spare: usize,
  values: usize,
  spareValues: usize,
  count: u32,
  keyBits: u32,
  lowWide: u32,
  highWide: u32,
  scratch: usize,
): void {
  const wide = ((<u64>highWide) << 32) | lowWide;
  const bytes = (<usize>count) << 3;
  const passes = (keyBits + DIGIT_BITS - 1) / DIGIT_BITS;
  const digitBits = (keyBits + passes - 1) / passes;
  const mask = ((<u32>1) << digitBits) - 1;
  memory.fill(scratch, 0, SORT_BYTES);
  for (let at = cells, end = cells + bytes; at < end; at += min(BLOCK_BYTES, end - at)) {
    const block = min(BLOCK_BYTES, end - at);
    convert(at, at, block, wide, false);
    for (let pass: u32 = 0; pass < passes; pass += 4)
      countDigits(at, at + block, pass * digitBits, digitBits, scratch + pass * BUCKET_BYTES);
  }

  let from = cells;
  for (let pass: u32 = 0; pass < passes; pass++) {
    const buckets = scratch + pass * BUCKET_BYTES;
    const shift = pass * digitBits;
    if (load<u32>(buckets + (((<u32>(load<u64>(from) >>> shift)) & mask) << 2)) == bytes) continue;
    const to = from == cells ? spare : cells;
    for (let bucket = buckets, start = to; bucket <= buckets + (mask << 2); bucket += 4) {
      const size = load<u32>(bucket);
      store<u32>(bucket, start);
      start += size;
    }
    const fromValues = (from == cells ? values : spareValues) - from;
    const toValues = values == 0 ? 0 : (from == cells ? spareValues : values) - to;
    for (let at = from, end = from + bytes; at < end; at += min(BLOCK_BYTES, end - at))
      scatter(at, at + min(BLOCK_BYTES, end - at), fromValues, toValues, buckets, shift, mask);
    from = to;
  }
  for (let at: usize = 0; at < bytes; at += BLOCK_BYTES)
    convert(from + at, cells + at, min(BLOCK_BYTES, bytes - at), wide, true);
  if (values != 0 && from != cells) memory.copy(values, spareValues, bytes);
}
