import { join } from 'node:path';
import {
  annotate,
  buildGraph,
  difference,
  intersect,
  openGraph,
  subgraph,
  transpose,
  union,
} from '@k2graph/library';
import { ThreadRunner } from '@k2graph/indexer/node';
import {
  build,
  fileWith,
  freshFolder,
  inlineRunner,
  onPageSizes,
  range,
  seededRandom,
  TINY_PAGES,
} from '@k2graph/testing';
import test from 'ava';
import { asStored, csvOf, edgesOf, randomLog, randomSelection, recordsOf, selected } from './record-model.js';

// Starting workers for each of these would take longer than all else.
ThreadRunner.use = (budget, settings, _options, work) =>
  work(inlineRunner(settings.folder, { ...budget, segmentEdges: 13 }));

async function written(write) {
  const path = join(freshFolder(), 'out.k2g');
  const { notices } = await write(path);
  const graph = await openGraph(path);
  graph.verify();
  return { graph, notices };
}

test.serial('every index that is made from others has the records that it should', (t) =>
  onPageSizes(TINY_PAGES, async () => {
    for (const round of range(Number(process.env.K2GRAPH_ROUNDS ?? 8))) {
      const random = seededRandom(round * 6007 + 2);
      const log = randomLog(random);
      const { rows, options } = log;
      const more = randomLog(random).rows;
      const [first, second] = await Promise.all([rows, more].map((own) => build(csvOf(own), options)));
      const [a, b, force] = [first.graph, second.graph, { force: true }];
      const [own, selection] = [recordsOf(rows, options), randomSelection(random, log)];
      const isShared = ({ source, target }) =>
        recordsOf(more, options).some((other) => other.source === source && other.target === target);
      const keepsOwn = { ...force, ...(options.weighted && { duplicates: 'first' }) };
      const cases = {
        union: [(path) => union(a, b, path), [...rows, ...more]],
        intersect: [(path) => intersect(a, b, path, keepsOwn), own.filter(isShared)],
        difference: [(path) => difference(a, b, path, force), own.filter((record) => !isShared(record))],
        transpose: [
          (path) => transpose(a, path),
          rows.map((row) => ({ ...row, source: row.target, target: row.source })),
        ],
        subgraph: [(path) => subgraph(a, selection, path, force), selected(own, selection, options)],
        convert: [(path) => buildGraph(first.path, path, { layout: 'packed' }), rows],
        annotate: [(path) => annotate(a, fileWith(`id,name\n${rows[0].source},x\n`), path), rows],
      };
      for (const [name, [write, expected]] of Object.entries(cases)) {
        const [{ graph }, records] = [await written(write), recordsOf(expected, options)];
        t.deepEqual([...graph.records()], asStored(records, options), `${name} in round ${round}`);
        t.deepEqual([...graph.edges()], edgesOf(records, options), `${name} in round ${round}`);
      }
    }
  }),
);

test.serial('records are left behind only when that is asked for, or said', async (t) => {
  const text = 'source,target,weight,time\n1,2,5,2004-01-01\n1,2,1,2004-02-01\n';
  const [timed, plain] = await Promise.all(
    [true, undefined].map(async (time) => (await build(text, { time, weighted: true })).graph),
  );
  await t.throwsAsync(
    written((path) => union(timed, plain, path)),
    { message: /has dates as times and .* has no times/ },
  );
  const joined = await written((path) => union(timed, plain, path, { records: false }));
  t.deepEqual([joined.graph.info().records, joined.graph.sumWeights()], [undefined, 12]);
  const shared = await written((path) => intersect(timed, plain, path));
  t.deepEqual([shared.graph.info().records, shared.graph.sumWeights()], [undefined, 6]);
  t.regex(shared.notices.join(), /records of .* are left behind; --duplicates first keeps them/);
});

test.serial('combining records changes no weight in silence', async (t) => {
  const text = 'source,target,weight,time\n1,2,5,2004-01-01\n1,2,1,2004-02-01\n';
  const [summed, greatest, unweighted] = await Promise.all(
    [{ weighted: true }, { weighted: true, duplicates: 'max' }, {}].map(
      async (options) => (await build(text, { time: true, ...options })).graph,
    ),
  );
  await t.throwsAsync(
    written((path) => union(summed, greatest, path)),
    { message: /duplicates.*sum.* and .*duplicates.*max/ },
  );
  const chosen = await written((path) => union(summed, greatest, path, { duplicates: 'max' }));
  t.is(chosen.graph.sumWeights(), 5);
  t.regex(chosen.notices.join(), /max also combines the records within/);
  const mixed = await written((path) => union(unweighted, greatest, path));
  t.is(mixed.graph.sumWeights(), 5);
  t.regex(mixed.notices.join(), /each of its records weighs 1/);
  const filtered = await written((path) => intersect(unweighted, summed, path, { duplicates: 'first' }));
  t.is(filtered.graph.sumWeights(), 6);
  t.regex(filtered.notices.join(), /the weights are those of .* left behind/);
});

const LOG = 'source,target,weight,time,size\na,b,5,2004-01-01,7\na,b,2,2004-02-01,8\nb,c,3,2004-03-01,9\n';
const KEPT = { time: true, edgeAttributes: 'size' };

test.serial('a list of pairs filters a log from either side', async (t) => {
  const pairs = fileWith('from,to\na,b\nc,a\n', 'pairs.csv');
  for (const weighted of [true, false]) {
    const { graph: log } = await build(LOG, { ...KEPT, weighted });
    for (const operands of [
      [pairs, log],
      [log, pairs],
      [[['a', 'b']], log],
    ]) {
      const { graph } = await written((path) => intersect(...operands, path));
      t.deepEqual([...graph.records()], [...log.records()].slice(0, 2));
    }
    t.is((await written((path) => difference(pairs, log, path))).graph.size, 1);
  }
});

test.serial('an input of a format that has no weights only filters', async (t) => {
  const { graph: weighted } = await build(LOG, { weighted: true });
  for (const pairs of [
    fileWith('a b\n', 'g.adjlist'),
    fileWith('a pp b\n', 'g.sif'),
    fileWith(',a,b\na,0,1\nb,0,0\n', 'g.csv'),
  ]) {
    const { graph, notices } = await written((path) => intersect(weighted, pairs, path));
    t.deepEqual([graph.sumWeights(), notices], [7, []]);
  }
});

test.serial('a day without values leaves the types of a log as they are', async (t) => {
  const { graph: log } = await build(LOG, KEPT);
  for (const day of ['', 'source,target,time,size\n', 'source,target,time,size\nc,d,2005-01-01,\n']) {
    const { graph } = await written((path) => union(log, fileWith(day, 'day.csv'), path));
    t.deepEqual([...graph.records()].slice(0, 3), [...log.records()]);
  }
});

test.serial('a condition on the weight or the time names the options for those', async (t) => {
  for (const kept of [{}, KEPT]) {
    const { graph } = await build(LOG, { ...kept, weighted: true });
    t.throws(() => graph.view({ edgeWhere: 'weight>2' }).size, { message: /minWeight/ });
  }
  const { graph } = await build(LOG, { time: true, edgeAttributes: 'all' });
  t.throws(() => graph.view({ edgeWhere: { time: '2004' } }).size, { message: /since/ });
  t.is(graph.view({ edgeWhere: 'weight>4' }).size, 1);
});
