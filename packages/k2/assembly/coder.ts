/** The arithmetic coder of succinct/src/packing/coder.ts. */

const MOST_ODDS: i32 = 2816;
const RATES: i32 = 4096;
const LEAST_ERROR: i32 = 128;
/** Each context has a table of 2^14 slots of 8 bytes. */
const TABLE: usize = 1 << 17;
export const SLOT_BYTES: usize = 8 * TABLE;

let slots: usize = 0;
let tables: usize = 0;
let low: u32 = 0;
let high: u32 = 0;
let window: u32 = 0;
/** The next byte. It goes on past `end`, but nothing there is touched. */
export let stream: usize = 0;
export let end: usize = 0;
export let decodes = false;

export function startCoding(slotsAt: usize, tablesAt: usize, at: usize, bytes: usize, decoding: bool): void {
  slots = slotsAt;
  tables = tablesAt;
  stream = at;
  end = at + bytes;
  decodes = decoding;
  low = 0;
  high = <u32>-1;
  memory.fill(slots, 0, SLOT_BYTES);
  for (let byte = 0; decodes && byte < 4; byte++) pass(0);
}

export function finishCoding(): void {
  for (let shift = 24; !decodes && shift >= 0; shift -= 8) pass(low >>> shift);
}

/** Takes a byte into the window, or gives one out. */
// @inline
function pass(byte: u32): void {
  if (stream < end) {
    if (decodes) window = (window << 8) | load<u8>(stream);
    else store<u8>(stream, byte);
  }
  stream++;
}

// @inline
function learn(slot: usize, error: i32, square: i32): void {
  const seen = min(load<i32>(slot, 4) + square, (RATES << 13) - 1);
  store<i32>(slot, seen, 4);
  store<i32>(slot, load<i32>(slot) + ((error * <i32>load<u16>(tables + ((seen >> 13) << 1))) >> 16));
}

// @inline
export function code(given: u32, a: u32, b: u32, c: u32, d: u32, e: u32, f: u32, g: u32, h: u32): u32 {
  const atA = slots + (a << 3);
  const atB = slots + (b << 3) + TABLE;
  const atC = slots + (c << 3) + 2 * TABLE;
  const atD = slots + (d << 3) + 3 * TABLE;
  const atE = slots + (e << 3) + 4 * TABLE;
  const atF = slots + (f << 3) + 5 * TABLE;
  const atG = slots + (g << 3) + 6 * TABLE;
  const atH = slots + (h << 3) + 7 * TABLE;
  const sum =
    load<i32>(atA) +
    load<i32>(atB) +
    (load<i32>(atC) + load<i32>(atD)) +
    (load<i32>(atE) + load<i32>(atF) + (load<i32>(atG) + load<i32>(atH)));
  const chance = <u32>(
    load<u16>(tables + ((RATES + MOST_ODDS + max(-MOST_ODDS, min(MOST_ODDS, sum >> 8))) << 1))
  );

  const middle = low + <u32>((<u64>(high - low) * chance) >>> 16);
  const bit = decodes ? <u32>(window <= middle) : given;
  high = select(middle, high, bit);
  low = select(low, middle + 1, bit);
  while ((low ^ high) >>> 24 == 0) {
    pass(low >>> 24);
    low <<= 8;
    high = (high << 8) | 255;
  }

  const error = <i32>((bit << 16) - chance);
  if (abs(error) >= LEAST_ERROR) {
    const square = <i32>((<u32>(error * error)) >>> 16);
    learn(atA, error, square);
    learn(atB, error, square);
    learn(atC, error, square);
    learn(atD, error, square);
    learn(atE, error, square);
    learn(atF, error, square);
    learn(atG, error, square);
    learn(atH, error, square);
  }
  return bit;
}
