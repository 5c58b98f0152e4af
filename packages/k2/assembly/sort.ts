/** Sorting cells, as in src/construct/curve.ts, but as 64-bit keys. */

const DIGIT_BITS: u32 = 11;
const BUCKET_BYTES: u32 = 4 << DIGIT_BITS;
/**
 * The engine optimises a function only for its next call, so long loops go a block at a time. Their functions are
 * exported just to keep the compiler from inlining them.
 */
const BLOCK_BYTES: usize = 1 << 16;
export const SORT_BYTES: u32 = 8 * BUCKET_BYTES;

/** Stores at `found` the bits in which some cells differ from the first. */
export function findVaryingBits(cells: usize, count: u32, found: usize): void {
  const first = load<u64>(cells);
  let varying: u64 = 0;
  for (let at = cells, end = cells + (count << 3); at < end; at += 8) varying |= load<u64>(at) ^ first;
  store<u64>(found, varying);
}

/** Moves the bits of each item, by a table of 256 results for each of its 8 bytes. */
function shuffleBits(from: usize, to: usize, bytes: usize, tables: usize): void {
  for (let at: usize = 0; at < bytes; at += 8) {
    const item = from + at;
    store<u64>(
      to + at,
      load<u64>(tables + ((<usize>load<u8>(item)) << 3)) |
        load<u64>(tables + ((<usize>load<u8>(item, 1)) << 3), 2048) |
        load<u64>(tables + ((<usize>load<u8>(item, 2)) << 3), 4096) |
        load<u64>(tables + ((<usize>load<u8>(item, 3)) << 3), 6144) |
        load<u64>(tables + ((<usize>load<u8>(item, 4)) << 3), 8192) |
        load<u64>(tables + ((<usize>load<u8>(item, 5)) << 3), 10240) |
        load<u64>(tables + ((<usize>load<u8>(item, 6)) << 3), 12288) |
        load<u64>(tables + ((<usize>load<u8>(item, 7)) << 3), 14336),
    );
  }
}

// @inline
function bucketOf(buckets: usize, key: u64, shift: u32, mask: u32): usize {
  return buckets + (((<u32>(key >>> shift)) & mask) << 2);
}

// @inline
function countDigit(buckets: usize, key: u64, shift: u32, mask: u32): void {
  const bucket = bucketOf(buckets, key, shift, mask);
  store<u32>(bucket, load<u32>(bucket) + 8);
}

/** Counts four digits from the bit `shift` on, so that a run of equal ones does not wait on one counter. */
export function countDigits(start: usize, end: usize, shift: u32, digitBits: u32, buckets: usize): void {
  const mask = ((<u32>1) << digitBits) - 1;
  for (let at = start; at < end; at += 8) {
    const key = load<u64>(at) >>> shift;
    countDigit(buckets, key, 0, mask);
    countDigit(buckets + BUCKET_BYTES, key, digitBits, mask);
    countDigit(buckets + 2 * BUCKET_BYTES, key, 2 * digitBits, mask);
    countDigit(buckets + 3 * BUCKET_BYTES, key, 3 * digitBits, mask);
  }
}

export function scatter(
  from: usize,
  to: usize,
  fromValues: usize,
  toValues: usize,
  bytes: usize,
  buckets: usize,
  shift: u32,
  mask: u32,
): void {
  for (let at: usize = 0; at < bytes; at += 8) {
    const key = load<u64>(from + at);
    const bucket = bucketOf(buckets, key, shift, mask);
    const place = load<u32>(bucket);
    store<u32>(bucket, place + 8);
    store<u64>(to + place, key);
    if (toValues != 0) store<u64>(toValues + place, load<u64>(fromValues + at));
  }
}

/** `tables` turns cells into keys of `keyBits` bits, and from 16 KiB on turns them back. `values` is 0 if there are none. */
export function sortCells(
  cells: usize,
  spare: usize,
  values: usize,
  spareValues: usize,
  count: u32,
  keyBits: u32,
  tables: usize,
  scratch: usize,
): void {
  const bytes = (<usize>count) << 3;
  const passes = (keyBits + DIGIT_BITS - 1) / DIGIT_BITS;
  const digitBits = (keyBits + passes - 1) / passes;
  const mask = ((<u32>1) << digitBits) - 1;
  memory.fill(scratch, 0, SORT_BYTES);
  for (let at: usize = 0; at < bytes; at += BLOCK_BYTES) {
    const block = min(BLOCK_BYTES, bytes - at);
    shuffleBits(cells + at, cells + at, block, tables);
    for (let pass: u32 = 0; pass < passes; pass += 4)
      countDigits(cells + at, cells + at + block, pass * digitBits, digitBits, scratch + pass * BUCKET_BYTES);
  }

  let from = cells;
  for (let pass: u32 = 0; pass < passes; pass++) {
    const buckets = scratch + pass * BUCKET_BYTES;
    const shift = pass * digitBits;
    const to = from == cells ? spare : cells;
    for (let bucket = buckets, start: u32 = 0; bucket < buckets + BUCKET_BYTES; bucket += 4) {
      const size = load<u32>(bucket);
      store<u32>(bucket, start);
      start += size;
    }
    const fromValues = from == cells ? values : spareValues;
    const toValues = from == cells ? spareValues : values;
    for (let at: usize = 0; at < bytes; at += BLOCK_BYTES)
      scatter(from + at, to, fromValues + at, toValues, min(BLOCK_BYTES, bytes - at), buckets, shift, mask);
    from = to;
  }
  shuffleBits(from, cells, bytes, tables + 16384);
  if (values != 0 && from != cells) memory.copy(values, spareValues, bytes);
}
