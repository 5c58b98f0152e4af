import { Ranges } from '@k2graph/k2';
import fc from 'fast-check';
import { range, seededRandom } from './basics.js';

export const byRow = (a, b) => a[0] - b[0] || a[1] - b[1];
export const distinct = (cells) =>
  [...new Map(cells.map((cell) => [`${cell[0]} ${cell[1]}`, cell])).values()].sort(byRow);

export const treeOptions = fc.record({
  upperK: fc.constantFrom(2, 4, 8, 16),
  topLevels: fc.nat(7),
  lowerK: fc.constantFrom(2, 4, 8, 16),
  leafSide: fc.constantFrom(2, 4, 8),
  countLevels: fc.constantFrom(0, 1, 2, 3, 8, 40),
});

const aroundPowers = (exponents) =>
  exponents.flatMap((exponent) => [-1, 0, 1].map((by) => 2 ** exponent + by));
const smallSide = fc.constantFrom(...aroundPowers([0, 1, 2, 3, 4, 5, 6]));
const largeSide = fc.constantFrom(...aroundPowers([8, 9, 12, 16, 29, 31]), 2 ** 32 - 1);

/** Coordinates below `side`, often near either end or the middle, where borders and clusters are. */
export const coordinate = (side) => {
  const near = fc.nat(Math.min(side - 1, 20));
  return fc.oneof(
    fc.integer({ min: 0, max: side - 1 }),
    near,
    near.map((by) => side - 1 - by),
    near.map((by) => Math.min(side - 1, Math.max(0, Math.floor(side / 2) - 10 + by))),
  );
};

const scattered = (rows, columns) =>
  rows * columns === 0
    ? fc.constant([])
    : fc.array(fc.tuple(coordinate(rows), coordinate(columns)), { maxLength: 300, size: 'max' });

function patterned(rows, columns) {
  const full = range(rows).flatMap((row) => range(columns).map((column) => [row, column]));
  return fc.constantFrom(
    [],
    full,
    full.filter(([row, column]) => row === column),
    full.filter(([row]) => row === rows - 1),
    full.filter(([, column]) => column === 0),
  );
}

const withCells = (side, cellsOf) =>
  fc
    .oneof(
      fc.tuple(side, side),
      side.map((both) => [both, both]),
    )
    .chain(([rows, columns]) => cellsOf(rows, columns).map((cells) => ({ rows, columns, cells })));

export const matrices = fc.oneof(
  withCells(smallSide, patterned),
  withCells(smallSide, scattered),
  withCells(fc.oneof(smallSide, largeSide), scattered),
);

/** A side of a window, as a list of ranges that may overlap, be empty or overshoot. */
const sideOf = (side) => {
  const span = fc.tuple(coordinate(side + 2), coordinate(side + 2)).map((ends) => ends.sort((a, b) => a - b));
  return fc.oneof(
    fc.tuple(span),
    fc.tuple(span),
    fc.array(span, { maxLength: 4 }),
    fc.constant([[0, Infinity]]),
  );
};

/** A window, and the same as a plain test of a cell. */
export const windowOf = ({ rows, columns }) =>
  fc.tuple(sideOf(rows), sideOf(columns)).map((sides) => ({
    window: { rows: Ranges.of(sides[0]), columns: sides[1].length === 1 ? sides[1][0] : Ranges.of(sides[1]) },
    holds: (cell) =>
      sides.every((spans, axis) => spans.some(([start, end]) => start <= cell[axis] && cell[axis] < end)),
  }));

/** Pools of weights, each of which takes another way through the coding and the sums. */
export const weightPools = fc.oneof(
  fc.constantFrom(
    [0],
    [7],
    [0, 1],
    [-(2 ** 53) + 1, 2 ** 53 - 1, 1],
    [2 ** 52, 3, 2 ** 40],
    [1e300, -1e300, 5e-324, 0],
  ),
  ...[
    fc.integer({ min: -5, max: 20 }),
    fc.integer({ min: 0, max: 2 ** 40 }),
    fc.integer({ min: -9999, max: 9999 }).map((cents) => cents / 100),
    fc.double({ min: -1e6, max: 1e6, noNaN: true }).map((weight) => weight + 0),
  ].map((weight) => fc.array(weight, { minLength: 1, maxLength: 60, size: 'max' })),
);

/** Whether `found` is the sum of the weights: exactly for integers, and else to rounding. */
export function isSumOf(found, weights) {
  if (weights.every(Number.isInteger) && (typeof found === 'bigint' || weights.every(Number.isSafeInteger))) {
    return BigInt(found) === weights.reduce((sum, weight) => sum + BigInt(weight), 0n);
  }
  const [sum, magnitude] = [Number, Math.abs].map((term) =>
    weights.reduce((total, weight) => total + term(weight), 0),
  );
  return Math.abs(found - sum) <= 1e-12 * magnitude;
}

/** Cells near the diagonal, and one full row: enough for coded leaves and long batches. */
export function clusteredCells() {
  const random = seededRandom(5);
  const near = (at) => Math.min(149_999, at + Math.floor(40 * random() ** 3));
  return range(150_000).flatMap((row) => [
    [row, near(row)],
    [near(row), row],
    [7, row],
  ]);
}
