import assert from 'node:assert/strict';
import { LayoutReader, toBytes } from '@k2graph/storage';
import {
  checkProperty,
  distinct,
  isSumOf,
  matrices,
  range,
  reopened,
  treeOptions,
  weightPools,
  windowOf,
} from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';
import { K2Treap } from '../dist/k2-treap.js';
import { WeightedMatrix } from '../dist/weighted-matrix.js';
import { WeightCoding } from '../dist/weights/coding.js';

const check = (property, numRuns = 300) => checkProperty(property, numRuns);

const cases = fc.tuple(matrices, weightPools).chain(([matrix, pool]) => {
  const cells = distinct(matrix.cells)
    .slice(0, 1200)
    .map(([row, column], index) => ({ row, column, weight: pool[(index * index + row) % pool.length] }));
  const bound = fc.option(fc.constantFrom(...pool, 0.123), { nil: undefined });
  const query = fc.tuple(windowOf(matrix), bound, bound).map(([{ window, holds }, minWeight, maxWeight]) => {
    const inside = cells.filter(({ row, column }) => holds([row, column]));
    const between = inside.filter(
      ({ weight }) => weight >= (minWeight ?? -Infinity) && weight <= (maxWeight ?? Infinity),
    );
    return { window, inside, interval: { ...window, minWeight, maxWeight }, between };
  });
  const given = [
    matrix.rows,
    matrix.columns,
    cells.flatMap(({ row, column }) => [row, column]),
    cells.map(({ weight }) => weight),
  ];
  return fc.record({
    given: fc.constant(given),
    cells: fc.constant(cells),
    queries: fc.array(query, { minLength: 2, maxLength: 3 }),
  });
});

/** The sort is stable and the cells come in row order, so ties go by row and then by column. */
const ranked = (cells, lightest) =>
  cells.toSorted((a, b) => (lightest ? a.weight - b.weight : b.weight - a.weight));
const same = (found, expected) => assert.equal(JSON.stringify(found), JSON.stringify(expected));

function checkLookups(matrix, [rows], cells) {
  for (const { row, column, weight } of cells.slice(-20)) {
    assert.equal(matrix.get(row, column), weight);
    assert.equal(
      matrix.get((row + 1) % rows, column),
      cells.find((cell) => cell.row === (row + 1) % rows && cell.column === column)?.weight,
    );
  }
}

test('a treap and its mirror match filter-and-sort', (t) => {
  const property = fc.property(
    cases,
    treeOptions,
    fc.boolean(),
    ({ given, cells, queries }, { countLevels: _, ...options }, lightest) => {
      const treap = reopened(K2Treap.from(...given, { ...options, lightest }));
      treap.verify();
      checkLookups(treap, given, cells);
      for (const { window, inside, interval, between } of queries) {
        same([...treap.ranked(window)], ranked(inside, lightest));
        same(treap.top(3, window), ranked(inside, lightest).slice(0, 3));
        same([treap.max(window), treap.min(window)], [ranked(inside, false)[0], ranked(inside, true)[0]]);
        const reported = [];
        treap.forEachCell(interval, (row, column, weight) => reported.push({ row, column, weight }));
        same(
          reported.sort((a, b) => a.row - b.row || a.column - b.column),
          between,
        );
      }
    },
  );
  t.notThrows(() => check(property));
});

test('a weighted matrix matches filter-and-sort, with or without its treaps and sums', (t) => {
  const property = fc.property(
    cases,
    treeOptions,
    fc.boolean(),
    ({ given, cells, queries }, options, treaps) => {
      const matrix = reopened(WeightedMatrix.from(...given, { ...options, treaps }));
      matrix.verify();
      checkLookups(matrix, given, cells);
      for (const { window, inside, interval, between } of [
        ...queries,
        { window: {}, inside: cells, interval: {}, between: cells },
      ]) {
        assert.ok(
          isSumOf(
            matrix.sum(window),
            inside.map(({ weight }) => weight),
          ),
        );
        same([...matrix.heaviest(window)], ranked(inside, false));
        same([...matrix.lightest(window)], ranked(inside, true));
        const scanned = [];
        for (const scan = matrix.scanRows(interval); scan.next();) {
          scanned.push(
            ...range(scan.length).map((at) => ({
              row: scan.row,
              column: scan.columns[at],
              weight: scan.weights[at],
            })),
          );
        }
        same(scanned, between);
      }
    },
  );
  t.notThrows(() => check(property, 200));
});

test('floating-point sums are right across levels of blocks, and small ones lose nothing to large ones', (t) => {
  const cells = range(200 * 200).map((cell) => [Math.floor(cell / 200), cell % 200]);
  const weightOf = ([row, column]) => (row === 0 ? 1e30 : (row + column) / 3);
  const matrix = WeightedMatrix.from(200, 200, cells.flat(), cells.map(weightOf));
  t.false(matrix.sumsAreExact);
  t.true(isSumOf(matrix.sum({ rows: [1, 200] }), cells.slice(200).map(weightOf)));
  t.true(isSumOf(matrix.sum(), cells.map(weightOf)));
});

test('decimals are summed as decimals, and large integers as bigints', (t) => {
  t.is(WeightedMatrix.from(1, 2, [0, 0, 0, 1], [0.1, 0.2]).sum(), 0.3);
  t.is(WeightedMatrix.from(1, 2, [0, 0, 0, 1], [2 ** 53 - 1, 2]).sum(), 2n ** 53n + 1n);
});

test('repeats combine by the rule, and a sum does not depend on their order', (t) => {
  const combined = (weights, duplicates) =>
    K2Treap.from(
      1,
      1,
      weights.flatMap(() => [0, 0]),
      weights,
      { duplicates },
    ).get(0, 0);
  t.deepEqual(
    ['sum', 'min', 'max', 'first', 'last'].map((rule) => combined([2, -1, 7, 3], rule)),
    [11, -1, 7, 2, 3],
  );
  t.is(combined([0.1, 0.2, 0.3, 1e16, -1e16]), combined([1e16, 0.3, -1e16, 0.2, 0.1]));
  t.is(combined([2 ** 53 - 1, 2, -3]), 2 ** 53 - 2);
  t.throws(() => combined([2 ** 53 - 1, 2]), { message: /too large/ });
  t.throws(() => combined([1, 1], 'error'), { message: /more than once/ });
  t.throws(() => combined([NaN]), { instanceOf: RangeError });
});

test("a treap of the paper's grid is smaller than the 4.68 bits a cell of sdsl-lite's", (t) => {
  const side = 512;
  const draws = fc.sample(fc.noBias(fc.nat(1279)), { seed: 1, numRuns: side * side });
  const cells = range(side * side).filter((cell) => draws[cell] % 10 < 3);
  const treap = K2Treap.from(
    side,
    side,
    cells.flatMap((cell) => [cell >> 9, cell & 511]),
    cells.map((cell) => Math.floor(draws[cell] / 10)),
  );
  t.true((8 * toBytes(treap).length) / side ** 2 < 4.68);
});

test('a cell in several windows is ranked once, with or without treaps', (t) => {
  for (const treaps of [true, false]) {
    const matrix = WeightedMatrix.from(4, 4, [0, 0, 1, 1], [5, 7], { treaps });
    const ranked = matrix.heaviest([{ rows: [0, 2] }, { columns: [1, 4] }]);
    t.deepEqual(
      Array.from(ranked, ({ weight }) => weight),
      [7, 5],
    );
  }
});

test('ties rank by row and column where coordinates and weights fill their bits', (t) => {
  const side = 2 ** 32 - 2;
  const end = fc.oneof(
    fc.nat(5),
    fc.nat(5).map((back) => side - 1 - back),
    fc.nat(3).map((step) => 2 ** 31 + step),
  );
  const weight = fc.constantFrom(0, 1, 2 ** 52, 2 ** 52 + 1);
  const cells = fc.uniqueArray(fc.record({ row: end, column: end, weight }, { noNullPrototype: true }), {
    selector: ({ row, column }) => `${row} ${column}`,
    size: 'large',
  });
  const property = fc.property(cells, end, end, (all, top, right) => {
    const coordinates = all.flatMap(({ row, column }) => [row, column]);
    const treap = K2Treap.from(
      side,
      side,
      coordinates,
      all.map((cell) => cell.weight),
    );
    treap.verify();
    assert.deepEqual(
      treap.top(1000, { rows: [top, side], columns: [0, right] }),
      all
        .filter(({ row, column }) => row >= top && column < right)
        .sort((a, b) => b.weight - a.weight || a.row - b.row || a.column - b.column),
    );
  });
  t.notThrows(() => check(property));
});

test('a stored coding needs a whole number of decimals', (t) => {
  const read = (decimals) => WeightCoding.read(new LayoutReader(Float64Array.of(1, 5, decimals, 6, 0)));
  t.is(read(1).largestCode, 40);
  for (const decimals of [1e-300, 0.5, -1, 7, NaN]) t.throws(() => read(decimals), { name: 'FormatError' });
});
