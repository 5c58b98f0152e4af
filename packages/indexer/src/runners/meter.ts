/** A count of work done, which all threads add to. */
export class Meter {
  /** Pass `counter` to another thread's meter. */
  constructor(readonly counter: BigInt64Array = new BigInt64Array(new SharedArrayBuffer(8))) {}

  get done(): number {
    return Number(Atomics.load(this.counter, 0));
  }

  readonly advance = (amount: number): void => {
    Atomics.add(this.counter, 0, BigInt(amount));
  };
}
