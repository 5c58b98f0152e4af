/** Totals by pair of block numbers: a hash table in typed arrays, where a Map would stop at 2^24 pairs. */
export class PairTotals {
  count = 0;
  /** A slot is 16 bytes: row + 1 and column as integers, then the total as a double. */
  private pairs = new Int32Array(4 << 10);
  private totals = new Float64Array(this.pairs.buffer);

  add(row: number, column: number, amount: number): void {
    const { pairs, totals } = this;
    const mask = (pairs.length >> 2) - 1;
    let slot = Math.imul(Math.imul(row, 0x85ebca6b) ^ column, 0x9e3779b1) >>> Math.clz32(mask);
    for (; pairs[4 * slot] !== 0; slot = (slot + 1) & mask) {
      if (pairs[4 * slot] === row + 1 && pairs[4 * slot + 1] === column) {
        totals[2 * slot + 1] += amount;
        return;
      }
    }
    pairs[4 * slot] = row + 1;
    pairs[4 * slot + 1] = column;
    totals[2 * slot + 1] = amount;
    if (3 * ++this.count > 2 * mask) this.grow();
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
