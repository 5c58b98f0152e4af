/** A sum over cells, or other triples, that does not depend on their order, and that no file can be made to match. */
export class Fingerprint {
  private static readonly seed = Math.floor(Math.random() * 2 ** 32);
  private static readonly weight = new Float64Array(1);
  private static readonly halves = new Int32Array(Fingerprint.weight.buffer);
  value = 0;

  add(row: number, column: number, weight: number): void {
    const stir = (hash: number, word: number): number => {
      const mixed = Math.imul(hash ^ word, 0x9e3779b1);
      return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) ^ (mixed >>> 13);
    };
    Fingerprint.weight[0] = weight;
    const hash = stir(
      stir(stir(stir(Fingerprint.seed, row), column), Fingerprint.halves[0]),
      Fingerprint.halves[1],
    );
    this.value = (this.value + (hash >>> 0)) % 2 ** 52;
  }
}
