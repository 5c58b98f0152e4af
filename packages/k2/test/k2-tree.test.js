import assert from 'node:assert/strict';
import {
  byRow,
  checkProperty,
  coordinate,
  distinct,
  matrices,
  range,
  reopened,
  treeOptions,
  windowOf,
} from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';
import { mergeInBlocks } from '../dist/construct/block-merge.js';
import { Curve } from '../dist/construct/curve.js';
import { K2Tree } from '../dist/k2-tree.js';
import { Partition, PartitionBuilder } from '../dist/partition.js';
import { Ranges } from '../dist/ranges.js';
import { planShape } from '../dist/shape.js';

const check = (property, numRuns = 300) => checkProperty(property, numRuns);

const treeOf = ({ rows, columns, cells }, options) =>
  reopened(K2Tree.from(rows, columns, cells.flat(), options));

test('cells, rows and columns match the list of cells', (t) => {
  const property = fc.property(matrices, treeOptions, (matrix, options) => {
    const tree = treeOf(matrix, options);
    const model = distinct(matrix.cells);
    tree.verify();
    assert.equal(tree.size, model.length);
    if (matrix.rows * matrix.columns === 0) return;
    const probes = [[0, 0], ...matrix.cells.slice(-25)].flatMap(([row, column]) => [
      [row, column],
      [(row + 1) % matrix.rows, column % matrix.columns],
      [column % matrix.rows, row % matrix.columns],
    ]);
    for (const [row, column] of probes) {
      const inRow = model.filter((cell) => cell[0] === row).map((cell) => cell[1]);
      assert.equal(tree.has(row, column), inRow.includes(column));
      assert.deepEqual([...tree.row(row)], inRow);
      assert.deepEqual(
        [...tree.column(column)],
        model.filter((cell) => cell[1] === column).map((cell) => cell[0]),
      );
    }
  });
  t.notThrows(() => check(property, 500));
});

test('window counts, emptiness, reports and scans match a filter', (t) => {
  const cases = matrices.chain((matrix) =>
    fc.tuple(fc.constant(matrix), fc.array(windowOf(matrix), { minLength: 5 })),
  );
  const property = fc.property(cases, treeOptions, ([matrix, windows], options) => {
    const tree = treeOf(matrix, options);
    const cells = distinct(matrix.cells);
    for (const { window, holds } of [{ window: {}, holds: () => true }, ...windows]) {
      const model = cells.filter(holds);
      assert.equal(tree.count(window), model.length);
      assert.equal(tree.isEmpty(window), model.length === 0);
      const reported = [];
      tree.forEachCell(window, (row, column) => reported.push([row, column]));
      assert.equal(reported.sort(byRow).join(' '), model.join(' '));
      const scanned = [];
      for (const scan = tree.scanRows(window); scan.next();) {
        for (const column of scan.columns.subarray(0, scan.length)) scanned.push([scan.row, column]);
      }
      assert.equal(scanned.join(' '), model.join(' '));
    }
  });
  t.notThrows(() => check(property, 500));
});

test('block counts match a tally of the cells', (t) => {
  const cutsOf = (side) =>
    fc.array(fc.tuple(coordinate(side + 1), fc.integer({ min: -1, max: 3 })), { maxLength: 12 });
  const cases = matrices.chain((matrix) =>
    fc.tuple(fc.constant(matrix), cutsOf(matrix.rows), cutsOf(matrix.columns)),
  );
  const property = fc.property(cases, treeOptions, ([matrix, ...sides], options) => {
    const [rows, columns] = sides.map((cuts) => {
      const builder = new PartitionBuilder();
      cuts.sort(byRow).forEach(([end, block], index) => builder.add(cuts[index - 1]?.[0] ?? 0, end, block));
      return builder.finish();
    });
    const [found, model] = [{}, {}];
    const add = (tally, blocks, count) => (tally[blocks] = (tally[blocks] ?? 0) + count);
    treeOf(matrix, options).countBlocks(rows, columns, (row, column, count) =>
      add(found, [row, column], count),
    );
    for (const cell of distinct(matrix.cells)) {
      const blocks = sides.map((cuts, axis) => cuts.find(([end]) => cell[axis] < end)?.[1] ?? Partition.NONE);
      if (!blocks.includes(Partition.NONE)) add(model, blocks, 1);
    }
    assert.deepEqual(found, model);
  });
  t.notThrows(() => check(property));
});

test('the default shape is six levels of K = 4, then K = 2, then 4 × 4 leaves', (t) => {
  t.deepEqual(planShape(2 ** 17, 5).kBits, [2, 2, 2, 2, 2, 2, 1, 1, 1, 2]);
  t.is(planShape(2 ** 29 + 1, 1).kBits.length, planShape(2 ** 29, 1).kBits.length + 1);
});

for (const leafSide of [4, 8]) {
  test(`${leafSide} × ${leafSide} leaves get a vocabulary only where it is smaller`, (t) => {
    const dense = (holds) =>
      range(256 * 256)
        .filter(holds)
        .map((cell) => [cell >> 8, cell & 255]);
    const noise = fc.sample(fc.boolean(), { seed: 1, numRuns: 256 * 256 });
    const cases = [
      { cells: dense((cell) => cell % 7 === 0 || (cell < 12_000 && noise[cell])), isCoded: true },
      { cells: dense((cell) => noise[cell]), isCoded: false },
    ];
    for (const { cells, isCoded } of cases) {
      const tree = treeOf({ rows: 256, columns: 256, cells }, { leafSide, countLevels: 0 });
      t.is(tree.topology.leaves.codes !== undefined, isCoded);
      t.is(
        range(256)
          .flatMap((row) => [...tree.row(row)].map((column) => [row, column]))
          .join(),
        cells.join(),
      );
      t.is(tree.count({ rows: [3, 200] }), cells.filter(([row]) => row >= 3 && row < 200).length);
    }
  });
}

test('a query inside the callback of another disturbs neither', (t) => {
  const tree = K2Tree.from(
    50,
    50,
    range(50).flatMap((row) => [row, (row * 7) % 50]),
  );
  const seen = [];
  tree.forEachCell({}, (row, column) =>
    seen.push(tree.column(column)[0] === row && tree.row(row)[0] === column),
  );
  t.deepEqual(seen, Array(50).fill(true));
});

test('readRow fills what fits and returns the full length', (t) => {
  const out = new Uint32Array(3);
  t.is(K2Tree.from(9, 9, [1, 2, 1, 4, 1, 8]).readRow(1, out, 1), 3);
  t.deepEqual([...out], [0, 2, 4]);
});

test('ranges combine like sets', (t) => {
  const spans = fc.array(fc.tuple(fc.nat(30), fc.nat(30)));
  const members = (ranges) => range(31).filter((member) => ranges.has(member));
  const property = fc.property(spans, spans, (first, second) => {
    const [a, b] = [first, second].map(
      (list) => (at) => list.some(([start, end]) => start <= at && at < end),
    );
    const [x, y] = [Ranges.of(first), Ranges.of(second)];
    assert.equal(x.size, range(31).filter(a).length);
    assert.deepEqual(
      members(x.union(y)),
      range(31).filter((at) => a(at) || b(at)),
    );
    assert.deepEqual(
      members(x.intersect(y)),
      range(31).filter((at) => a(at) && b(at)),
    );
    assert.deepEqual(
      members(x.subtract(y)),
      range(31).filter((at) => a(at) && !b(at)),
    );
  });
  t.notThrows(() => check(property));
});

test('bad arguments are refused', (t) => {
  const tree = K2Tree.from(3, 5, []);
  const calls = [
    () => K2Tree.from(3, 5, [3, 0]),
    () => K2Tree.from(3, 5, [0]),
    () => K2Tree.from(2 ** 32, 5, []),
    () => K2Tree.from(3, 5, [], { upperK: 3 }),
    () => tree.has(0, 5),
    () => tree.row(-1),
    () => tree.count({ rows: [0.5, 2] }),
  ];
  for (const call of calls) t.throws(call, { instanceOf: RangeError });
});

test('a merge in blocks gives the order of a stable sort, and gives up on parts that interleave closely', (t) => {
  const curve = new Curve(planShape(5000, 5000, {}));
  const merge = (parts) => {
    const cells = parts.flatMap((part) => part.sort((a, b) => curve.compare(...a, ...b)));
    let end = 0;
    const ranges = parts.map((part) => [end, (end += part.length)]);
    const blocks = mergeInBlocks(curve, Uint32Array.from(cells.flat()), ranges);
    const sorted = range(end).sort((a, b) => curve.compare(...cells[a], ...cells[b]));
    if (blocks)
      t.deepEqual(
        blocks.flatMap(([start, stop]) => range(stop - start).map((at) => start + at)),
        sorted,
      );
    return blocks;
  };
  const band = (first, step) => range(1500).map((at) => [first + step * at, first + step * at]);
  t.truthy(merge([band(1499, 1), band(0, 1), band(2998, 1)]));
  t.falsy(merge([band(0, 2), band(1, 2)]));
});
