/** The counters of src/harmonic/counters.ts, sixteen bytes at a time. */

/** As `mergePlainly` there. */
export function mergeCounters(
  pairs: usize,
  count: u32,
  counters: usize,
  bytes: usize,
  sides: usize,
  states: usize,
  areBits: bool,
): void {
  for (let pair = pairs, end = pairs + (count << 3); pair < end; pair += 8) {
    const from = load<u32>(pair);
    const to = load<u32>(pair, 4);
    const side = (<u32>load<u8>(sides + to)) & 1;
    const state = <u32>load<u8>(states + to);
    const given = counters + ((from << 1) + ((<u32>load<u8>(sides + from)) & 1)) * bytes;
    const next = counters + ((to << 1) + (side ^ 1)) * bytes;
    const known = counters + ((to << 1) + (side ^ (state & 1))) * bytes;
    let changes = i8x16.splat(0);
    for (let at: usize = 0; areBits && at < bytes; at += 16) {
      const before = v128.load(known + at);
      const after = v128.or(before, v128.load(given + at));
      changes = v128.or(changes, v128.xor(before, after));
      v128.store(next + at, after);
    }
    for (let at: usize = 0; !areBits && at < bytes; at += 16) {
      const before = v128.load(known + at);
      const after = i8x16.max_u(before, v128.load(given + at));
      changes = v128.or(changes, v128.xor(before, after));
      v128.store(next + at, after);
    }
    store<u8>(states + to, state | 1 | ((<u32>v128.any_true(changes)) << 1));
  }
}

// @inline
function totalOf(lanes: v128): u32 {
  return (
    i32x4.extract_lane(lanes, 0) +
    i32x4.extract_lane(lanes, 1) +
    i32x4.extract_lane(lanes, 2) +
    i32x4.extract_lane(lanes, 3)
  );
}

/** With `areBits` the ones of a counter, and else its registers that are 0. */
export function countIn(counter: usize, bytes: usize, areBits: bool): u32 {
  let counts = i16x8.splat(0);
  for (let at = counter; at < counter + bytes; at += 16) {
    const lanes = areBits ? i8x16.popcnt(v128.load(at)) : i8x16.neg(i8x16.eq(v128.load(at), i8x16.splat(0)));
    counts = i16x8.add(counts, i16x8.extadd_pairwise_i8x16_u(lanes));
  }
  return totalOf(i32x4.extadd_pairwise_i16x8_u(counts));
}

/** The sum of 2^−r over the registers. Each term is written straight into the exponent of a float. */
export function inverseSum(counter: usize, bytes: usize): f64 {
  const mask = i32x4.splat(0x7f800000);
  let even = f32x4.splat(0);
  let odd = f32x4.splat(0);
  for (let at = counter; at < counter + bytes; at += 16) {
    const exponents = i8x16.sub(i8x16.splat(127), v128.load(at));
    even = f32x4.add(
      even,
      f32x4.add(v128.and(i32x4.shl(exponents, 23), mask), v128.and(i32x4.shl(exponents, 7), mask)),
    );
    odd = f32x4.add(
      odd,
      f32x4.add(v128.and(i32x4.shl(exponents, 15), mask), v128.and(i32x4.shr_u(exponents, 1), mask)),
    );
  }
  const sums = f32x4.add(even, odd);
  return (
    <f64>f32x4.extract_lane(sums, 0) +
    f32x4.extract_lane(sums, 1) +
    f32x4.extract_lane(sums, 2) +
    f32x4.extract_lane(sums, 3)
  );
}
