/** The WebAssembly kernels against the TypeScript that they stand in for. */
import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { K2Tree, PartitionBuilder } from '@k2graph/k2';
import { CellOrder, multiplyInto, planShape, Workbench } from '@k2graph/k2/internal';
import { LayoutReader, toBytes } from '@k2graph/succinct';
import { matrices, treeOptions, windowOf } from '../../k2/test/helpers.js';
import { seededRandom } from '../../succinct/test/helpers.js';
import { createMemory, withKernels, workbench } from '../dist/file/kernels.js';
import { IdPairReader } from '../dist/readers/table/id-pairs.js';
import { createQueryPool, graphFromEdges, openGraph, pagerank } from '../dist/index.js';
import { check, fileWith, range } from './helpers.js';

const memory = createMemory(1 << 22);
// Made now, before a test uses up the memories that a process may have.
workbench();

/** A tree, and the same tree with kernels. */
function twins({ rows, columns, cells }, options) {
  const reference = K2Tree.from(rows, columns, cells.flat(), options);
  const bytes = toBytes(reference);
  new Uint8Array(memory.buffer, 8).set(bytes);
  const tree = K2Tree.read(new LayoutReader(new Uint8Array(memory.buffer, 8, bytes.length)));
  return [reference, withKernels({ tree }, memory).tree];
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

function compare(matrix, options, windows) {
  const [reference, fast] = twins(matrix, options);
  assert.equal(fast.kernels !== undefined, fast.size > 0 && Math.max(fast.rows, fast.columns) > 4);
  assert.notEqual(fast.kernels?.frameHolds(), false);
  const probes = matrix.cells.slice(0, 40);
  for (const [row, column] of probes) {
    for (const line of [row, (row + 1) % matrix.rows]) assert.deepEqual(fast.row(line), reference.row(line));
    assert.deepEqual(fast.column(column), reference.column(column));
  }
  for (const window of windows) assert.equal(fast.count(window), reference.count(window));
  const cuts = [0, 1].map((axis) => probes.map((cell) => cell[axis] + 1));
  assert.deepEqual(blockTotals(fast, cuts), blockTotals(reference, cuts));
  if (!fast.kernels || Math.max(matrix.rows, matrix.columns) > 2 ** 17) return;

  const [x, y] = [fast.kernels.borrowVector(), fast.kernels.borrowVector()];
  x.forEach((_, at) => (x[at] = 1 / (at + 3)));
  for (const [transposed, skipDiagonal, start] of [
    [false, false, 0],
    [true, false, 8],
    [true, true, 0],
  ]) {
    const product = { x, range: [Math.min(start, y.length), y.length], transposed, skipDiagonal };
    const expected = new Float64Array(y.length);
    multiplyInto(reference, undefined, { ...product, y: expected });
    if (start < y.length) multiplyInto(fast, undefined, { ...product, y: y.fill(0), borrowed: true });
    assert.ok(start >= y.length || y.every((sum, at) => sum === expected[at]));
  }
}

const shapes = fc.record({
  topK: fc.constantFrom(2, 4),
  topLevels: fc.nat(7),
  lowerK: fc.constantFrom(2, 4),
  countLevels: fc.constantFrom(0, 2, 8, 40),
});

test.serial('the kernels agree with the reference on small and on sparse matrices', (t) => {
  const cases = matrices.chain((matrix) =>
    fc.tuple(fc.constant(matrix), fc.array(windowOf(matrix), { minLength: 6 })),
  );
  t.notThrows(() =>
    check(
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

const random = seededRandom(5);
const near = (at) => Math.min(149_999, at + Math.floor(40 * random() ** 3));
const clustered = range(150_000).flatMap((row) => [
  [row, near(row)],
  [near(row), row],
  [7, row],
]);

test.serial('the kernels agree on coded leaves, long batches and a row too long for them', (t) => {
  const windows = range(30).map((at) => ({ rows: [at * 301, at * 4001], columns: [at * 77, 149_000] }));
  for (const side of [150_000, 100_000]) {
    const cells = clustered.filter((cell) => Math.max(...cell) < side);
    for (const countLevels of [0, 8])
      t.notThrows(() => compare({ rows: side, columns: side, cells }, { countLevels }, windows));
  }
});

test.serial(
  'a file opens with kernels or without, hundreds of times, and gives the same answers',
  async (t) => {
    const path = fileWith(graphFromEdges(clustered, { directed: false }).bytes());
    const [fast, plain] = [await openGraph(path), await openGraph(path, { wasm: false })];
    t.deepEqual([Boolean(fast.index.tree.kernels), Boolean(plain.index.tree.kernels)], [true, false]);
    const [ours, theirs] = [
      await pagerank(fast, { threads: 2, tolerance: 0.01 }),
      await pagerank(plain, { tolerance: 0.01 }),
    ];
    t.true(ours.values.every((score, node) => score === theirs.values[node]));
    t.deepEqual(
      fast.outNeighborsOf([900, 3, 900]),
      [900, 3, 900].map((key) => plain.outNeighbors(key)),
    );

    t.deepEqual(fast.inNeighborsOf([900, 3]), [plain.inNeighbors(900), plain.inNeighbors(3)]);

    const sizeAfterPool = async () => {
      const pool = await createQueryPool(fast, { threads: 1 });
      t.deepEqual(await pool.query({ query: 'neighbors', key: 900, in: true }), plain.inNeighbors(900));
      t.deepEqual(await pool.query({ query: 'neighbors', key: 900 }), plain.outNeighbors(900));
      await pool.close();
      return fast.index.memory.grow(0);
    };
    t.is(await sizeAfterPool(), await sizeAfterPool());

    const many = [];
    while (many.length < 200) many.push(await openGraph(path));
    t.is(many.at(-1).index.tree.kernels, undefined);
    t.true(many.every((graph) => graph.outNeighbors(900).join() === plain.outNeighbors(900).join()));
  },
);

test.serial('the kernels sort and build pieces as the reference does', (t) => {
  const property = fc.property(matrices, treeOptions, ({ rows, columns, cells }, options) => {
    fc.pre(cells.length > 0);
    const order = new CellOrder(planShape(rows, columns, options));
    const [fast, reference] = [workbench(), new Workbench()].map((bench) => {
      const sorted = bench.array('cells', Uint32Array, 2 * cells.length);
      const places = bench.array('places', Float64Array, cells.length);
      sorted.set(cells.flat());
      places.set(range(cells.length));
      bench.sort(order, sorted, places);
      const { piece, counts } = bench.buildPiece(order, bench.dropRepeats(sorted), options.countLevels);
      return [
        bench.largestOf(sorted.subarray(1, 2 * piece.outline.cells)),
        [...sorted.subarray(0, 2 * piece.outline.cells)],
        [...places],
        piece.outline,
        order.shifts.map((_, depth) => piece.groups(depth)),
        counts,
      ];
    });
    assert.deepEqual(fast, reference);
  });
  t.truthy(workbench().kernelsFor());
  t.notThrows(() => check(property, 150));
});

test.serial('the kernel reads the lines of ids that the reference does', (t) => {
  const id = fc.oneof(
    { weight: 30, arbitrary: fc.nat(9).chain((digits) => fc.nat(10 ** digits - 1)) },
    fc.constantFrom('', '01', '1234567890', '1x', '\xb1', ':', '/'),
  );
  const line = fc
    .tuple(id, fc.constantFrom(' ', '\t', ' ', ' ', '  '), id, fc.constantFrom('\n', '\r\n', '\r'))
    .map((parts) => parts.join(''));
  const property = fc.property(fc.array(line, { maxLength: 60, size: 'max' }), (lines) => {
    const bytes = Buffer.from('1 2\n'.repeat(32) + lines.join(''), 'latin1');
    const [fast, reference] = [workbench(), new Workbench()].map((bench) => {
      const reader = new IdPairReader(bytes, 32, bench);
      const found = [];
      for (let at = 0; at < bytes.length;) {
        const count = reader.read(at);
        found.push(...reader.pairs.subarray(0, 2 * count), ...(count === 0 ? [`not at ${at}`] : []));
        at = reader.next + Number(count === 0);
      }
      return found;
    });
    assert.deepEqual(fast, reference);
  });
  t.notThrows(() => check(property));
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
