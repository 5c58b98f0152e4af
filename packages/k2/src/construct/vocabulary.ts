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

/** A number for each pattern of 16 bits. */
const ofShortPatterns = new Int32Array(1 << 16);

function countShortPatterns(patterns: Uint16Array, table: PatternTable): void {
  const counts = ofShortPatterns.fill(0);
  for (let leaf = 0; leaf < patterns.length; leaf++) counts[patterns[leaf]]++;
  for (let pattern = 1; pattern < counts.length; pattern++)
    if (counts[pattern] > 0) table.add(table.slotOf(pattern, 0), counts[pattern]);
}

function lookUpCodes(patterns: Uint16Array, codes: Int32Array): void {
  for (let leaf = 0; leaf < patterns.length; leaf++) codes[leaf] = ofShortPatterns[patterns[leaf]];
}

/** Stores the leaves through a vocabulary if that is smaller, and else plainly. `words` has their patterns. */
export function encodeLeaves(side: number, leaves: number, words: Int32Array): Leaves {
  const patternBits = side * side;
  const table = new PatternTable();
  // The usual leaves, of 16 bits, can index an array directly. That pays once there are many.
  const short =
    patternBits === 16 && leaves > 1 << 11
      ? new Uint16Array(words.buffer, words.byteOffset, leaves)
      : undefined;
  if (short) countShortPatterns(short, table);
  else for (let leaf = 0; leaf < leaves; leaf++) table.add(slotOfLeaf(table, words, leaf, patternBits), 1);
  const { lows, highs, values } = table;
  const byFrequency = table.byFrequency();
  const plan = new DacPlan();
  byFrequency.forEach((slot, code) => {
    plan.add(code, values[slot]);
  });
  if (plan.optimize().bits + byFrequency.length * patternBits >= leaves * patternBits)
    return new Leaves(side, leaves, words, undefined);

  const vocabulary = allocate(Int32Array, patternWordCount(byFrequency.length, side));
  const codeOfSlot = new Int32Array(values.length);
  byFrequency.forEach((slot, code) => {
    orWordAt(vocabulary, code * patternBits, lows[slot]);
    if (patternBits === 64) vocabulary[2 * code + 1] = highs[slot];
    if (short) ofShortPatterns[lows[slot]] = code;
    codeOfSlot[slot] = code;
  });
  const codes = new Int32Array(leaves);
  if (short) lookUpCodes(short, codes);
  else
    for (let leaf = 0; leaf < leaves; leaf++)
      codes[leaf] = codeOfSlot[slotOfLeaf(table, words, leaf, patternBits)];
  const builder = new DacBuilder(plan);
  builder.pushAll(codes);
  return new Leaves(side, byFrequency.length, vocabulary, builder.finish());
}
