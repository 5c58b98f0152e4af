/** Lines of plain integers, a word at a time. */

let parsedEnd: usize = 0;

/** Where the last parse stopped. */
export function idPairsEnd(): usize {
  return parsedEnd;
}

/** The value of the digits at `text`, with their number in the top half; that is 0 unless it is a plain integer below 10^9. */
// @inline
function readInteger(text: usize): u64 {
  const digits = load<u64>(text) ^ 0x3030303030303030;
  let length = ctz<u64>(((digits + 0x7676767676767676) | digits) & 0x8080808080808080) >>> 3;
  let value = digits << (64 - (length << 3));
  value = (value * 10 + (value >>> 8)) & 0x00ff00ff00ff00ff;
  value = (value * 100 + (value >>> 16)) & 0x0000ffff0000ffff;
  value = (value * 10000 + (value >>> 32)) & 0xffffffff;
  if (length == 8 && <u32>load<u8>(text, 8) - 48 < 10) {
    value = value * 10 + load<u8>(text, 8) - 48;
    length = 9;
  }
  return select<u64>(0, value | (length << 32), (<u32>(length > 1)) & (<u32>((digits & 0xff) == 0)));
}

/** A bit for each of 16 bytes that is no digit. */
// @inline
function nonDigitsAt(text: usize, toDigits: v128, nine: v128): u64 {
  // The sum moves the digits to the ten least signed bytes.
  return <u32>i8x16.bitmask(i8x16.gt_s(i8x16.add(v128.load(text), toDigits), nine));
}

/** Whether some digits are a plain integer below 10^9. */
// @inline
function isPlain(start: usize, length: u32): bool {
  return length - 1 <= select<u32>(0, 8, load<u8>(start) == 48);
}

/** The last 16 digits of a number, as four numbers of four digits. `places` counts from −16 up. */
// @inline
function quartersOf(start: usize, length: u32, places: v128, lows: v128, tens: v128, hundreds: v128): v128 {
  const digits = i8x16.swizzle(v128.and(v128.load(start), lows), i8x16.add(places, i8x16.splat(<i8>length)));
  return i32x4.dot_i16x8_s(i16x8.shr_u(i16x8.mul(digits, tens), 8), hundreds);
}

/**
 * Reads up to `room` lines, and stops at any other kind of line. The text must be followed by a zero and 80 more bytes.
 * Any three such lines fit 64 bytes, whose ends of fields are found at once, so no line waits for the one before.
 */
export function parseIdPairs(text: usize, separator: u32, otherSeparator: u32, out: usize, room: u32): u32 {
  // Constants would be made again at each use, so these depend on an argument.
  const zero = i32x4.splat(room >>> 31);
  const toDigits = v128.or(zero, i8x16.splat(80));
  const nine = v128.or(zero, i8x16.splat(-119));
  const places = v128.or(zero, i8x16(-16, -15, -14, -13, -12, -11, -10, -9, -8, -7, -6, -5, -4, -3, -2, -1));
  const lows = v128.or(zero, i8x16.splat(15));
  const tens = v128.or(zero, i16x8.splat(0x0a01));
  const hundreds = v128.or(zero, i32x4.splat((1 << 16) + 100));
  const myriads = v128.or(zero, i32x4.splat((1 << 16) + 10_000));
  const halves = v128.or(zero, i32x4.splat(100_000_000));
  let line = text;
  let at = out;
  const end = out + (room << 3);
  for (let left = 0; left == 0;) {
    const window = line;
    let ends =
      nonDigitsAt(window, toDigits, nine) |
      (nonDigitsAt(window + 16, toDigits, nine) << 16) |
      (nonDigitsAt(window + 32, toDigits, nine) << 32) |
      (nonDigitsAt(window + 48, toDigits, nine) << 48);
    for (left = 3; left > 0; left--, at += 8) {
      const gap = window + <usize>ctz<u64>(ends);
      ends &= ends - 1;
      const stop = window + <usize>ctz<u64>(ends);
      ends &= ends - 1;
      const sourceLength = <u32>(gap - line);
      const targetLength = <u32>(stop - gap - 1);
      if (at == end || !isPlain(line, sourceLength) || !isPlain(gap + 1, targetLength)) break;
      if (<u32>load<u8>(gap) != separator && <u32>load<u8>(gap) != otherSeparator) break;
      const eighths = i32x4.dot_i16x8_s(
        i16x8.narrow_i32x4_u(
          quartersOf(line, sourceLength, places, lows, tens, hundreds),
          quartersOf(gap + 1, targetLength, places, lows, tens, hundreds),
        ),
        myriads,
      );
      const ids = i32x4.add(i32x4.mul(eighths, halves), i64x2.shr_u(eighths, 32));
      v128.store64_lane(at, i32x4.shuffle(ids, ids, 0, 2, 0, 2), 0);
      if (load<u8>(stop) == 10) line = stop + 1;
      else if (load<u16>(stop) == 0x0a0d) {
        line = stop + 2;
        ends &= ends - 1;
      } else if (load<u8>(stop) == 13) line = stop + 1;
      else break;
    }
  }
  parsedEnd = line;
  return <u32>((at - out) >>> 3);
}

/** Likewise for lines of several integers below 2^53, up to `mostFields`, of which three are wanted: two ids below 2^32 − 1, and a time. */
export function parseTimedIds(
  text: usize,
  separator: u32,
  otherSeparator: u32,
  sourceColumn: u32,
  targetColumn: u32,
  timeColumn: u32,
  mostFields: u32,
  pairs: usize,
  times: usize,
  room: u32,
): u32 {
  const lastColumn = max(max(sourceColumn, targetColumn), timeColumn);
  let line = text;
  let count: u32 = 0;
  for (; count < room; count++) {
    let at = line;
    let source: u64 = 0;
    let target: u64 = 0;
    let time: u64 = 0;
    let column: u32 = 0;
    let byte: u32;
    do {
      const head = readInteger(at);
      let value = head & 0xffffffff;
      const first = at;
      at += <usize>(head >>> 32);
      for (byte = load<u8>(at); byte - 48 < 10 && at != first && at - first < 16; byte = load<u8>(++at))
        value = value * 10 + byte - 48;
      if (at == first || value >= 0x1fffffffffffff) byte = 0;
      source = select(value, source, column == sourceColumn);
      target = select(value, target, column == targetColumn);
      time = select(value, time, column == timeColumn);
      column++;
      at++;
    } while (byte == separator || byte == otherSeparator);
    if (
      (byte != 10 && byte != 13) ||
      column <= lastColumn ||
      column > mostFields ||
      max(source, target) >= 0xffffffff
    )
      break;
    store<u64>(pairs + (count << 3), source | (target << 32));
    store<f64>(times + (count << 3), <f64>(<i64>time));
    line = at + <usize>(load<u16>(at - 1) == 0x0a0d);
  }
  parsedEnd = line;
  return count;
}
