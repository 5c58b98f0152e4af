/** The WebAssembly kernels against the TypeScript that they stand in for. */
import assert from 'node:assert/strict';
import { LayoutReader, Scratch, threadScratch, toBytes } from '@k2graph/storage';
import {
  checkProperty,
  clusteredCells,
  inHeap,
  matrices,
  range,
  seededRandom,
  treeOptions,
  windowOf,
} from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';
import { Curve } from '../dist/construct/curve.js';
import { K2Tree } from '../dist/k2-tree.js';
import { BuildKernels } from '../dist/kernels/build-kernels.js';
import { PartitionBuilder } from '../dist/partition.js';
import { planShape } from '../dist/shape.js';
import { coverOf } from '../dist/mixed/cover.js';
import { Splitter } from '../dist/mixed/split.js';

const buildKernels = () => new BuildKernels(threadScratch());

/** A tree, and the same tree with kernels. */
function twins({ rows, columns, cells }, options) {
  const reference = K2Tree.from(rows, columns, cells.flat(), options);
  return [reference, K2Tree.read(new LayoutReader(inHeap(toBytes(reference))))];
}

function blockTotals(tree, cuts) {
  const [rows, columns] = cuts.map((ends) => {
    const builder = new PartitionBuilder();
    ends
      .toSorted((a, b) => a - b)
      .forEach((end, at, sorted) => builder.add(sorted[at - 1] ?? 0, end, (at % 4) - 1));
    return builder.finish();
  });
  const totals = {};
  tree.countBlocks(
    rows,
    columns,
    (row, column, share) => (totals[[row, column]] = (totals[[row, column]] ?? 0) + share),
  );
  return totals;
}

function compareLineCounts({ descriptor, shared }, cells, side) {
  const distinct = [...new Map(cells.map((cell) => [cell.join(), cell])).values()];
  for (const [axis, skipsLoops] of [
    [0, false],
    [1, false],
    [1, true],
  ]) {
    const start = cells[0][axis] - (cells[0][axis] % 2 ** 16);
    const expected = new Uint32Array(2 ** 16);
    for (const cell of distinct) if (!skipsLoops || cell[0] !== cell[1]) expected[cell[axis] - start]++;
    shared.lineCounts.fill(0);
    shared.countBand(descriptor, axis === 0, [start, Math.min(side[axis], start + 2 ** 16)], skipsLoops);
    assert.deepEqual(shared.lineCounts, expected);
  }
}

function compare(matrix, options, windows) {
  const [reference, fast] = twins(matrix, options);
  assert.equal(fast.kernels !== undefined, fast.size > 0 && Math.max(fast.rows, fast.columns) > 4);
  assert.notEqual(fast.kernels?.frameHolds(), false);
  if (fast.kernels) compareLineCounts(fast.kernels, matrix.cells, [matrix.rows, matrix.columns]);
  const probes = matrix.cells.slice(0, 40);
  for (const [row, column] of probes) {
    for (const line of [row, (row + 1) % matrix.rows]) assert.deepEqual(fast.row(line), reference.row(line));
    assert.deepEqual(fast.column(column), reference.column(column));
  }
  for (const window of windows) assert.equal(fast.count(window), reference.count(window));
  const cuts = [0, 1].map((axis) => probes.map((cell) => cell[axis] + 1));
  assert.deepEqual(blockTotals(fast, cuts), blockTotals(reference, cuts));
}

const shapes = fc.record({
  upperK: fc.constantFrom(2, 4),
  topLevels: fc.nat(7),
  lowerK: fc.constantFrom(2, 4),
  countLevels: fc.constantFrom(0, 2, 8, 40),
});

test.serial('the kernels agree with the reference on small and on sparse matrices', (t) => {
  const cases = matrices.chain((matrix) =>
    fc.tuple(fc.constant(matrix), fc.array(windowOf(matrix), { minLength: 6 })),
  );
  t.notThrows(() =>
    checkProperty(
      fc.property(cases, shapes, ([matrix, windows], options) =>
        compare(
          matrix,
          options,
          windows.map(({ window }) => window),
        ),
      ),
      150,
    ),
  );
});

test.serial('the kernels agree on coded leaves, long batches and a row too long for them', (t) => {
  const windows = range(30).map((at) => ({ rows: [at * 301, at * 4001], columns: [at * 77, 149_000] }));
  for (const side of [150_000, 100_000]) {
    const cells = clusteredCells().filter((cell) => Math.max(...cell) < side);
    for (const countLevels of [0, 8])
      t.notThrows(() => compare({ rows: side, columns: side, cells }, { countLevels }, windows));
  }
});

test.serial('the kernels sort, build levels, split and cover as the reference does', (t) => {
  const check = ({ rows, columns, cells }, options) => {
    fc.pre(cells.length > 0);
    const curve = new Curve(planShape(rows, columns, options));
    const [fast, reference] = [buildKernels(), new BuildKernels(new Scratch())].map((buildKernels) => {
      const sorted = buildKernels.scratch.array('cells', Uint32Array, 2 * cells.length);
      const places = buildKernels.scratch.array('places', Float64Array, cells.length);
      sorted.set(cells.flat());
      places.set(range(cells.length));
      buildKernels.sort(curve, sorted, places);
      const distinct = buildKernels.dropRepeats(sorted);
      const before = [
        buildKernels.largestOf(distinct.subarray(1)),
        [...distinct],
        [...places],
        coverOf(distinct, buildKernels),
        toBytes(K2Tree.fromSorted(curve, distinct, options.countLevels, buildKernels)),
      ];
      const others = buildKernels.scratch.array('others', Uint32Array, distinct.length);
      const { roots, staying } = new Splitter(curve, { listWeight: 2, smallSide: 0 }).split(
        { cells: distinct },
        { cells: others },
        {},
        [],
        buildKernels,
      );
      return [
        ...before,
        roots,
        [...distinct.subarray(0, 2 * staying)],
        [...others.subarray(0, distinct.length - 2 * staying)],
      ];
    });
    assert.deepEqual(fast, reference);
  };
  t.truthy(buildKernels().kernelsFor());
  t.notThrows(() => checkProperty(fc.property(matrices, treeOptions, check), 150));
  // So many that the split takes a node a child at a time: a band along the diagonal, and scattered cells.
  const random = seededRandom(3);
  const below = (end) => Math.floor(random() * end);
  const cells = range(120_000).map((at) =>
    at % 2 ? [at >> 3, (at >> 3) + below(40)] : [below(2 ** 22), below(2 ** 22)],
  );
  t.notThrows(() => check({ rows: 2 ** 22, columns: 2 ** 22, cells }, { countLevels: 2 }));
});

test('the kernels pass the frame of a damaged tree only if the reference does', (t) => {
  const random = seededRandom(8);
  const below = (end) => Math.floor(random() * end);
  const holds = (tree) => {
    try {
      tree.verifyFrame();
      return true;
    } catch {
      return false;
    }
  };
  const verdicts = range(300).map(() => {
    const [rows, columns] = [5 + below(300), 5 + below(300)];
    const cells = range(40).map(() => [
      rows - 1 - below(Math.min(rows, 9)),
      columns - 1 - below(Math.min(columns, 9)),
    ]);
    const trees = twins({ rows, columns, cells }, { topLevels: below(3) });
    const [kind, depth, amount] = [below(4), below(trees[0].topology.levels.length), 1 + below(4)];
    for (const tree of trees) {
      const { levels, shape } = tree.topology;
      const side = ['rows', 'columns'][kind];
      if (side) tree[side] = shape[side] -= Math.min(amount, 2);
      else levels[depth].bits[kind === 2 ? 'blocks' : 'superblocks'][0] += amount - 1;
    }
    t.is(trees[1].kernels.frameHolds(), holds(trees[0]));
    return holds(trees[0]);
  });
  t.true(verdicts.includes(true) && verdicts.includes(false));
});
