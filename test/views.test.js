/** What works on a view, beside the table of operations. */
import { join } from 'node:path';
import { range, seededRandom } from '@k2graph/testing';
import test from 'ava';
import * as k2graph from 'k2graph';
import { asGraphology, toGraphology } from 'k2graph/graphology';
import { answer, fileWith, freshFolder, k2graph as run } from './helpers.js';
import { describedNodes, naiveView, randomGraph, randomSelection, selectionFlags } from './view-model.js';

const built = (model) =>
  k2graph.graphFromEdges(model.edges, {
    directed: model.directed,
    weighted: true,
    nodes: describedNodes(model),
  });
const contentsOf = (graph) => [[...graph.nodes()], [...graph.edges()], [...k2graph.nodeRows(graph)]];

function* cases(count, seed) {
  const random = seededRandom(seed);
  for (const at of range(count)) {
    const model = randomGraph(random, at % 2 === 0);
    const selections = range(1 + (at % 3)).map(() => randomSelection(random, model));
    const [whole, expected] = [built(model), selections.reduce(naiveView, model)];
    yield {
      model,
      whole,
      selections,
      expected,
      view: selections.reduce((graph, selection) => graph.view(selection), whole),
      alone: built(expected),
    };
  }
}

async function exported(graph, format) {
  let text = '';
  await k2graph.exportGraph(graph, (bytes) => void (text += Buffer.from(bytes)), { format });
  return text;
}

test('a view is a graph, for queries, exports and graphology', async (t) => {
  for (const { model, whole, selections, expected, view, alone } of cases(150, 5)) {
    const asked = JSON.stringify(selections);
    t.deepEqual(
      [view.order, view.size, [...view.nodes()], [...view.edges()]],
      [expected.nodes.length, expected.edges.length, expected.nodes, expected.edges],
      asked,
    );
    for (const key of model.nodes) {
      const isIn = expected.nodes.includes(key);
      t.deepEqual(
        [
          view.hasNode(key),
          view.outNeighbors(key),
          view.inDegree(key),
          view.outDegree(key, { weighted: true }),
          view.positionOf(key),
        ],
        [
          isIn,
          isIn ? alone.outNeighbors(key) : [],
          isIn ? alone.inDegree(key) : 0,
          isIn ? alone.outDegree(key, { weighted: true }) : 0,
          whole.positionOf(key),
        ],
        asked,
      );
    }
    if (view.order === 0) continue;
    for (const format of ['csv', 'json', 'mtx', 'graph-txt', 'graphml'])
      t.is(await exported(view, format), await exported(alone, format), asked);
    t.deepEqual(asGraphology(view).export(), asGraphology(alone).export(), asked);
    t.deepEqual(
      contentsOf(built({ ...expected, nodes: toGraphology(view).nodes() })),
      contentsOf(alone),
      asked,
    );
    t.deepEqual(k2graph.diff(view, whole), k2graph.diff(alone, whole), asked);
  }
});

test('a remote view answers as a local one, and loads', async (t) => {
  for (const { whole, selections, view } of cases(12, 6)) {
    const opened = await k2graph.openRemoteGraph(new Blob([whole.bytes().slice()]));
    const remote = selections.reduce((graph, selection) => graph.view(selection), opened);
    const [key, signal] = [whole.keyAt(3), new AbortController().signal];
    t.deepEqual(
      [
        await remote.edges({ signal }),
        await remote.degree(key, { direction: 'both' }, { signal }),
        await remote.outNeighbors(key, { signal }),
      ],
      [[...view.edges()], view.degree(key, { direction: 'both' }), view.outNeighbors(key)],
    );
    t.deepEqual(contentsOf(await remote.load()), contentsOf(view));
    await t.throwsAsync(remote.countEdges({}, { sygnal: signal }), { message: /"sygnal" is no property/ });
  }
});

test('indexes are made from views', async (t) => {
  const [[{ view, alone }, , { view: other, alone: otherAlone }]] = [[...cases(3, 19)]];
  t.true(view.size > 0 && other.size > 0 && view.size < 80 && other.size < 80);
  const made = async (write) => {
    const path = join(freshFolder(), 'g.k2g');
    await write(path, { threads: 1 });
    return contentsOf(await k2graph.openGraph(path));
  };
  const table = fileWith(`key,seen\n${[...view.nodes()][0]},1\n`);
  for (const write of [
    ...['union', 'intersect', 'difference'].map(
      (name) =>
        (a, b, ...rest) =>
          k2graph[name](a, b, ...rest),
    ),
    (a, _, ...rest) => k2graph.transpose(a, ...rest),
    (a, _, ...rest) => k2graph.subgraph(a, {}, ...rest),
    (a, _, ...rest) => k2graph.annotate(a, table, ...rest),
  ])
    t.deepEqual(
      await made((...rest) => write(view, other, ...rest)),
      await made((...rest) => write(alone, otherAlone, ...rest)),
      String(write),
    );
});

test('diff takes a selection, and prints rows', async (t) => {
  const random = seededRandom(3);
  const models = [randomGraph(random, true), randomGraph(random, true)];
  const paths = models.map((model) => fileWith(built(model).bytes(), 'g.k2g'));
  const selection = { within: { domain: 'b.org' }, minWeight: 2 };
  const { nodes, edges } = k2graph.diff(...models.map((model) => built(naiveView(model, selection))));
  t.is(
    await answer('diff', ...paths, ...selectionFlags(selection), '--header'),
    `of\tadded\tremoved\tkept\treweighted\nnodes\t${Object.values(nodes).join('\t')}\t0\nedges\t${Object.values(edges).join('\t')}\n`,
  );
  const all = JSON.parse(await answer('diff', ...paths, '--by', 'host', '--json'));
  t.deepEqual(
    JSON.parse(await answer('diff', ...paths, '--by', 'host', '--top', '2', '--json')),
    all.sort((a, b) => b.added + b.removed - a.added - a.removed).slice(0, 2),
  );
  t.like(await run(['plot', paths[0], '--degrees', ...selectionFlags(selection), '-o', `${paths[0]}.svg`]), {
    code: 0,
  });
});

test('an unknown option is an error in every query', (t) => {
  const graph = k2graph.graphFromEdges([[1, 2, 3]]);
  const calls = {
    hasNode: [1],
    hasEdge: [1, 2],
    edgeWeight: [1, 2],
    neighbors: [1],
    outNeighbors: [1],
    inNeighbors: [1],
    outNeighborsOf: [[1]],
    degree: [1],
    outDegree: [1],
    inDegree: [1],
    countEdges: [],
    sumWeights: [],
    edges: [],
    topEdges: [],
    view: [],
    info: [],
  };
  for (const [name, args] of Object.entries(calls))
    t.throws(
      () => graph[name](...args, { wieghted: true }).next(),
      { message: /"wieghted" is no property/ },
      name,
    );
});

test('a message gives a path as it is, and names the option where the command names the flag', async (t) => {
  await t.throwsAsync(k2graph.openGraph('my --no-header copy.k2g'), { message: /my --no-header copy\.k2g/ });
  const path = fileWith(k2graph.graphFromEdges([[1, 2]]).bytes(), 'g.k2g');
  t.regex((await run(['sum', path])).stderr, /rebuild it with --weighted\n$/);
  t.regex(
    (await run(['query', path], { input: '{"query":"sum"}' })).stdout,
    /rebuild it with `weighted: true`"/,
  );
});
