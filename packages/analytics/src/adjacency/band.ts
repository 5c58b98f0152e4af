/** The lists of some consecutive nodes. That of the node `first + i` is `found[starts[i], starts[i + 1])`, and so are its `weights`. */
export class Band {
  constructor(
    public first: number,
    public nodes: number,
    public starts: Uint32Array,
    public found: Uint32Array,
    public weights: Float64Array | undefined,
  ) {}

  /** One to write to, again and again. */
  static empty(weighted: boolean): Band {
    return new Band(
      0,
      0,
      new Uint32Array(2),
      new Uint32Array(64),
      weighted ? new Float64Array(64) : undefined,
    );
  }

  get entries(): number {
    return this.starts[this.nodes];
  }

  /** Makes room for the starts of the nodes [first, end), and one more. */
  begin(first: number, end: number): void {
    this.first = first;
    this.nodes = end - first;
    if (this.starts.length < this.nodes + 2) this.starts = new Uint32Array(this.nodes + 2);
  }

  /** Makes room for so many entries in all, and keeps those that it has. */
  reserve(entries: number): void {
    const { found, weights } = this;
    if (entries <= found.length) return;
    const length = Math.max(entries, 2 * found.length);
    (this.found = new Uint32Array(length)).set(found);
    if (weights) (this.weights = new Float64Array(length)).set(weights);
  }
}
