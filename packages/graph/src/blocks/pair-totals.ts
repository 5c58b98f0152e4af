/** There are more pairs than the table may hold. */
export class TooManyPairs extends Error {}

/** Totals by pair of block numbers: a hash table in typed arrays, where a Map would stop at 2^24 pairs. */
export class PairTotals {
  count = 0;
  /** A slot is 16 bytes: row + 1 and column as integers, then the total as a double. */
  private pairs = new Int32Array(4 << 10);
  private totals = new Float64Array(this.pairs.buffer);

  constructor(private readonly most: number) {}

  add(row: number, column: number, amount: number): void {
    const { pairs, totals } = this;
    const slot = this.slotOf(row, column);
    totals[2 * slot + 1] += amount;
    if (pairs[4 * slot] !== 0) return;
    pairs[4 * slot] = row + 1;
    pairs[4 * slot + 1] = column;
    if (++this.count > this.most) throw new TooManyPairs();
    if (6 * this.count > pairs.length) this.grow();
  }

  get(row: number, column: number): number {
    return this.totals[2 * this.slotOf(row, column) + 1];
  }

  private slotOf(row: number, column: number): number {
    const { pairs } = this;
    const mask = (pairs.length / 4 - 1) | 0;
    let slot = Math.imul(Math.imul(row, 0x85ebca6b) ^ column, 0x9e3779b1) >>> Math.clz32(mask);
    while (pairs[4 * slot] !== 0 && (pairs[4 * slot] !== row + 1 || pairs[4 * slot + 1] !== column))
      slot = (slot + 1) & mask;
    return slot;
  }

  forEach(visit: (row: number, column: number, total: number) => void): void {
    const { pairs, totals } = this;
    for (let slot = 0; 4 * slot < pairs.length; slot++) {
      if (pairs[4 * slot] !== 0) visit(pairs[4 * slot] - 1, pairs[4 * slot + 1], totals[2 * slot + 1]);
    }
  }

  private grow(): void {
    const { pairs, totals } = this;

    this.pairs = new Int32Array(2 * pairs.length);
    this.totals = new Float64Array(this.pairs.buffer);
    this.count = 0;
    for (let slot = 0; 4 * slot < pairs.length; slot++) {
      if (pairs[4 * slot] !== 0) this.add(pairs[4 * slot] - 1, pairs[4 * slot + 1], totals[2 * slot + 1]);
    }
  }
}
