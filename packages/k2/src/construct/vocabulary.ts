import { countingUp, sortBy } from '@k2graph/base';
import { allocate } from '@k2graph/storage';
import { DacBuilder, DacPlan, orWordAt } from '@k2graph/succinct';
import { Leaves, patternWordCount } from '../tree/leaves.js';

/** A number for each distinct pattern of up to 64 bits, by open addressing. No pattern is all zeros. */
class PatternTable {
  lows = new Int32Array(1024);
  highs = new Int32Array(1024);
  values = new Float64Array(1024);
  private size = 0;

  /** The pattern's slot, made if need be. Making one may move the others. */
  slotOf(low: number, high: number): number {
    const { lows, highs } = this;
    const mask = lows.length - 1;
    let slot = Math.imul(low ^ Math.imul(high, 0x85ebca6b), 0x9e3779b1) >>> Math.clz32(mask);
    for (; lows[slot] !== low || highs[slot] !== high; slot = (slot + 1) & mask) {
      if ((lows[slot] | highs[slot]) === 0) return this.insert(slot, low, high);
    }
    return slot;
  }

  /** Apart from `slotOf`, which may replace the array of values. */
  add(slot: number, count: number): void {
    this.values[slot] += count;
  }

  /** The used slots, most frequent first, and else by pattern. */
  byFrequency(): Uint32Array {
    const { lows, highs, values } = this;
    const slots = this.usedSlots();
    const keysOf = (array: Int32Array): Uint32Array => slots.map((slot) => array[slot]);
    const counts = new Float64Array(slots.length).map((_, index) => values[slots[index]]);
    const most = counts.reduce((largest, count) => Math.max(largest, count), 0);
    const byPattern = sortBy(sortBy(countingUp(slots.length), keysOf(lows)), keysOf(highs));
    return sortBy(
      byPattern,
      counts.map((count) => most - count),
    ).map((index) => slots[index]);
  }

  private usedSlots(): Uint32Array {
    const slots = new Uint32Array(this.size);
    for (let slot = 0, found = 0; found < slots.length; slot++) {
      if ((this.lows[slot] | this.highs[slot]) !== 0) slots[found++] = slot;
    }
    return slots;
  }

  private insert(slot: number, low: number, high: number): number {
    const { lows, highs, values } = this;
    if (2 * this.size < lows.length) {
      lows[slot] = low;
      highs[slot] = high;
      this.size++;
      return slot;
    }
    const slots = this.usedSlots();
    this.lows = new Int32Array(2 * lows.length);
    this.highs = new Int32Array(2 * lows.length);
    this.values = new Float64Array(2 * lows.length);
    this.size = 0;
    for (const old of slots) this.values[this.slotOf(lows[old], highs[old])] = values[old];
    return this.slotOf(low, high);
  }
}

function slotOfLeaf(table: PatternTable, words: Int32Array, leaf: number, patternBits: number): number {
  if (patternBits === 64) return table.slotOf(words[2 * leaf], words[2 * leaf + 1]);
  const start = leaf * patternBits;
  return table.slotOf((words[start >>> 5] >>> (start & 31)) & ((1 << patternBits) - 1), 0);
}

/** The distinct patterns, most frequent first and else in order, and each leaf's place among them. */
interface Ranking {
  readonly vocabulary: Int32Array;
  readonly counts: ArrayLike<number>;
  readonly codes: Int32Array;
}

function rankAny(side: number, leaves: number, words: Int32Array): Ranking {
  const patternBits = side * side;
  const table = new PatternTable();
  for (let leaf = 0; leaf < leaves; leaf++) table.add(slotOfLeaf(table, words, leaf, patternBits), 1);
  const { lows, highs, values } = table;
  const byFrequency = table.byFrequency();
  const vocabulary = allocate(Int32Array, patternWordCount(byFrequency.length, side));
  const codeOfSlot = new Int32Array(values.length);
  byFrequency.forEach((slot, code) => {
    orWordAt(vocabulary, code * patternBits, lows[slot]);
    if (patternBits === 64) vocabulary[2 * code + 1] = highs[slot];
    codeOfSlot[slot] = code;
  });
  const codes = new Int32Array(leaves);
  for (let leaf = 0; leaf < leaves; leaf++)
    codes[leaf] = codeOfSlot[slotOfLeaf(table, words, leaf, patternBits)];
  return { vocabulary, counts: Float64Array.from(byFrequency, (slot) => values[slot]), codes };
}

/** A number for each pattern of 16 bits, and room for a list of the patterns. */
let shortTables: [numbers: Uint32Array, met: Uint16Array] | undefined;

/** Returns how many are distinct. */
function countShort(patterns: Uint16Array, counts: Uint32Array, met: Uint16Array): number {
  let distinct = 0;
  for (let leaf = 0; leaf < patterns.length; leaf++) {
    met[distinct] = patterns[leaf];
    distinct += Number(counts[patterns[leaf]]++ === 0);
  }
  return distinct;
}

function lookUpShort(patterns: Uint16Array, numbers: Uint32Array): Int32Array {
  const codes = new Int32Array(patterns.length);
  for (let leaf = 0; leaf < patterns.length; leaf++) codes[leaf] = numbers[patterns[leaf]];
  return codes;
}

/** Puts patterns in order of falling count, and else of value. A count is at most `leaves`. */
function sortByCount(patterns: Uint16Array, counts: Uint32Array, leaves: number): void {
  // Whole numbers sort several times faster than doubles.
  const keys = leaves <= 2 ** 16 ? new Uint32Array(patterns.length) : new Float64Array(patterns.length);
  for (let at = 0; at < keys.length; at++)
    keys[at] = (leaves - counts[patterns[at]]) * 2 ** 16 + patterns[at];
  patterns.set(keys.sort());
}

/** Replaces each pattern's number by its place, and returns the numbers that they had. */
function numberInOrder(patterns: Uint16Array, numbers: Uint32Array): Uint32Array {
  const before = new Uint32Array(patterns.length);
  for (let code = 0; code < patterns.length; code++) {
    before[code] = numbers[patterns[code]];
    numbers[patterns[code]] = code;
  }
  return before;
}

/** The usual leaves, of 16 bits, can index an array directly. */
function rankShort(leaves: number, words: Int32Array): Ranking {
  const patterns = new Uint16Array(words.buffer, words.byteOffset, leaves);
  const [numbers, met] = (shortTables ??= [new Uint32Array(1 << 16), new Uint16Array(1 << 16)]);
  const ranked = met.subarray(0, countShort(patterns, numbers.fill(0), met));
  sortByCount(ranked, numbers, leaves);
  const vocabulary = allocate(Int32Array, patternWordCount(ranked.length, 4));
  new Uint16Array(vocabulary.buffer, vocabulary.byteOffset, ranked.length).set(ranked);
  return { vocabulary, counts: numberInOrder(ranked, numbers), codes: lookUpShort(patterns, numbers) };
}

/** Stores the leaves through a vocabulary if that is smaller, and else plainly. `words` has their patterns. */
export function encodeLeaves(side: number, leaves: number, words: Int32Array): Leaves {
  const { vocabulary, counts, codes } = side === 4 ? rankShort(leaves, words) : rankAny(side, leaves, words);
  const plan = new DacPlan();
  for (let code = 0; code < counts.length; code++) plan.add(code, counts[code]);
  if (plan.optimize().bits + counts.length * side * side >= leaves * side * side)
    return new Leaves(side, leaves, words, undefined);
  const builder = new DacBuilder(plan);
  builder.pushAll(codes);
  return new Leaves(side, counts.length, vocabulary, builder.finish());
}
