/** A symmetric matrix with a `diagonal`, and positive entries `beside` it. */
export interface Tridiagonal {
  readonly diagonal: readonly number[];
  readonly beside: readonly number[];
}

/** The pivots of `shift` less the matrix. They are all positive just if the shift is above every eigenvalue. */
function pivotsAt({ diagonal, beside }: Tridiagonal, shift: number): number[] {
  let pivot = 1;
  return diagonal.map((entry, at) => (pivot = shift - entry - (at > 0 ? beside[at - 1] ** 2 / pivot : 0)));
}

/** The largest eigenvalue, by bisection, and its eigenvector of length 1, by inverse iteration. The eigenvalue must be positive. */
export function topEigenpair(matrix: Tridiagonal): { value: number; vector: number[] } {
  const { diagonal, beside } = matrix;
  let [low, high] = [
    0,
    3 * [...diagonal, ...beside].reduce((most, entry) => Math.max(most, Math.abs(entry))),
  ];
  for (let middle = high / 2; low < middle && middle < high; middle = (low + high) / 2)
    if (pivotsAt(matrix, middle).every((pivot) => pivot > 0)) high = middle;
    else low = middle;
  const pivots = pivotsAt(matrix, high * (1 + 1e-14));
  let vector = diagonal.map((_, at) => Number(at === 0));
  for (let round = 0; round < 4; round++) {
    for (let at = 1; at < vector.length; at++)
      vector[at] += (beside[at - 1] * vector[at - 1]) / pivots[at - 1];
    for (let at = vector.length - 1, after = 0; at >= 0; at--)
      after = vector[at] = (vector[at] + (at + 1 < vector.length ? beside[at] * after : 0)) / pivots[at];
    const length = Math.sqrt(vector.reduce((sum, entry) => sum + entry ** 2, 0));
    vector = vector.map((entry) => entry / length);
  }
  return { value: high, vector };
}
