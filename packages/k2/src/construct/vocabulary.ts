import { allocate } from '@k2graph/storage';
import { DacBuilder, DacPlan, orWordAt, orWords } from '@k2graph/succinct';
import { Leaves, patternWordCount } from '../tree/leaves.js';

/** The patterns of consecutive leaves, packed as in `Leaves`. */
export interface PatternBatch {
  readonly count: number;
  readonly words: Int32Array;
}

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

  usedSlots(): Uint32Array {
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

/** The usual leaves, of 16 bits, can index an array directly. That pays once there are many. */
function shortPatterns({ count, words }: PatternBatch, patternBits: number): Uint16Array | undefined {
  return patternBits === 16 && count > 1 << 12
    ? new Uint16Array(words.buffer, words.byteOffset, count)
    : undefined;
}

function countShortPatterns(patterns: Uint16Array, counts: Float64Array): void {
  for (let leaf = 0; leaf < patterns.length; leaf++) counts[patterns[leaf]]++;
}

function countPatterns(
  batches: Iterable<PatternBatch>,
  patternBits: number,
): { table: PatternTable; leaves: number } {
  const table = new PatternTable();
  let leaves = 0;
  let counts: Float64Array | undefined;
  const add = (slot: number, count: number): void => {
    table.values[slot] += count;
  };
  for (const batch of batches) {
    leaves += batch.count;
    const patterns = shortPatterns(batch, patternBits);
    if (patterns) countShortPatterns(patterns, (counts ??= new Float64Array(1 << 16)));
    else
      for (let leaf = 0; leaf < batch.count; leaf++)
        add(slotOfLeaf(table, batch.words, leaf, patternBits), 1);
  }
  counts?.forEach((count, pattern) => {
    if (count > 0) add(table.slotOf(pattern, 0), count);
  });
  return { table, leaves };
}

function pushShortCodes(patterns: Uint16Array, codeOfPattern: Uint16Array, codes: DacBuilder): void {
  for (let leaf = 0; leaf < patterns.length; leaf++) codes.push(codeOfPattern[patterns[leaf]]);
}

/** Stores the leaves through a vocabulary if that is smaller, and else plainly. Reads the batches twice. */
export function encodeLeaves(side: number, batches: () => Iterable<PatternBatch>): Leaves {
  const patternBits = side * side;
  const { table, leaves } = countPatterns(batches(), patternBits);
  const { lows, highs, values } = table;
  const byFrequency = table
    .usedSlots()
    .sort(
      (a, b) =>
        values[b] - values[a] || (highs[a] >>> 0) - (highs[b] >>> 0) || (lows[a] >>> 0) - (lows[b] >>> 0),
    );
  const plan = new DacPlan();
  byFrequency.forEach((slot, code) => {
    plan.add(code, values[slot]);
  });
  if (plan.optimize().bits + byFrequency.length * patternBits >= leaves * patternBits) {
    return plainLeaves(side, leaves, batches());
  }

  const vocabulary = allocate(Int32Array, patternWordCount(byFrequency.length, side));
  const codeOfSlot = new Int32Array(values.length);
  const codeOfPattern = new Uint16Array(patternBits === 16 ? 1 << 16 : 0);
  byFrequency.forEach((slot, code) => {
    orWordAt(vocabulary, code * patternBits, lows[slot]);
    if (patternBits === 64) vocabulary[2 * code + 1] = highs[slot];
    if (patternBits === 16) codeOfPattern[lows[slot]] = code;
    codeOfSlot[slot] = code;
  });
  const codes = new DacBuilder(plan);
  for (const batch of batches()) {
    const patterns = shortPatterns(batch, patternBits);
    if (patterns) pushShortCodes(patterns, codeOfPattern, codes);
    else
      for (let leaf = 0; leaf < batch.count; leaf++)
        codes.push(codeOfSlot[slotOfLeaf(table, batch.words, leaf, patternBits)]);
  }
  return new Leaves(side, byFrequency.length, vocabulary, codes.finish());
}

function plainLeaves(side: number, leaves: number, batches: Iterable<PatternBatch>): Leaves {
  const patterns = allocate(Int32Array, patternWordCount(leaves, side));
  let start = 0;
  for (const { count, words } of batches) {
    orWords(patterns, start, words);
    start += count * side * side;
  }
  return new Leaves(side, leaves, patterns, undefined);
}
