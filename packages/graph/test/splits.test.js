/** Graphs that are large enough for every feature of the lists, at every split, against plain arrays. */
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { Ranges } from '@k2graph/k2';
import { indexEdges } from '@k2graph/indexer';
import { buildGraph, countBlocks, openGraph } from '@k2graph/library';
import {
  checkOnBothEngines,
  distinct,
  edgeList,
  fileWith,
  freshFolder,
  graphOnEngine,
  ALL_PAGE_SIZES,
  range,
  seededRandom,
  TINY_PAGES,
  tsv,
} from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';

/** Clusters, noise, lists that copy the one before, a hub each way, links returned, and long gaps with no edges. */
function cellsOf({ seed, nodes, returned }) {
  const random = seededRandom(seed);
  const below = (bound) => Math.floor(random() * bound);
  const [hub, centre] = [below(nodes), below(nodes)];
  const near = () => (centre + below(24)) % nodes;
  const copied = range(6).map(() => below(nodes));
  const cells = [
    ...range(150).map(() => [near(), near()]),
    ...range(100).map(() => [below(nodes), below(nodes)]),
    ...range(12).flatMap((step) =>
      copied.filter(() => random() < 0.8).map((to) => [(hub + step) % nodes, to]),
    ),
    ...range(170).flatMap(() => [
      [hub, below(nodes)],
      [below(nodes), hub],
    ]),
  ];
  const all = [...cells, ...cells.filter(() => random() < returned).map(([a, b]) => [b, a])];
  return distinct(all).map(([a, b]) => [a, b, (a + b) % 9 === 0 ? below(50) - 9 : (a + b) % 40]);
}

const cases = fc.record({
  seed: fc.nat(),
  nodes: fc.constantFrom(30, 256, 700, 5000),
  returned: fc.constantFrom(0, 0.5, 1),
  directed: fc.constantFrom(true, true, false),
  weighted: fc.boolean(),
});

test.serial('every query matches a plain list of the edges', async (t) => {
  const shares = new Set();
  const property = fc.property(cases, (given) => {
    const { nodes, directed, weighted, seed } = given;
    const cells = cellsOf(given).filter(([a, b]) => directed || a <= b);
    const graph = graphOnEngine(cells, { directed, weighted, nodes: range(nodes) });
    graph.verify();
    shares.add(Math.ceil(graph.info().shareInLists) + Math.floor(graph.info().shareInLists));

    const arcs = directed ? cells : distinct([...cells, ...cells.map(([a, b, weight]) => [b, a, weight])]);
    const [out, into] = [0, 1].map(() => range(nodes).map(() => []));
    for (const [a, b] of arcs) [out[a].push(b), into[b].push(a)];
    for (let node = 0; node < nodes; node++) {
      assert.deepEqual([graph.outNeighbors(node), graph.inNeighbors(node)], [out[node], into[node]]);
      assert.deepEqual([graph.outDegree(node), graph.inDegree(node)], [out[node].length, into[node].length]);
    }
    for (const [a, b, weight] of cells) {
      assert.equal(graph.hasEdge(b, a), out[b].includes(a));
      if (weighted) assert.equal(graph.edgeWeight(a, b), weight);
    }

    const random = seededRandom(seed);
    const span = () => {
      const start = cells[Math.floor(random() * cells.length)][0] * Number(random() < 0.8);
      return [start, start + Math.ceil(nodes * random() ** 3)];
    };
    for (let round = 0; round < 25; round++) {
      const [from, to] = [0, 1].map(() => Ranges.of(range(random() < 0.7 ? 1 : 3).map(span)));
      const inside = cells.filter(
        ([a, b]) => (from.has(a) && to.has(b)) || (!directed && from.has(b) && to.has(a)),
      );
      const listed = (edges) => [...edges].map((edge) => Object.values(edge));
      assert.equal(graph.countEdges({ from, to }), inside.length);
      assert.deepEqual(
        listed(graph.edges({ from, to })),
        inside.map((cell) => cell.slice(0, weighted ? 3 : 2)),
      );
      if (!weighted) continue;
      assert.equal(
        graph.sumWeights({ from, to }),
        inside.reduce((sum, cell) => sum + cell[2], 0),
      );
      assert.deepEqual(
        listed(graph.topEdges({ from, to, k: 20 })),
        inside.toSorted((a, b) => b[2] - a[2]).slice(0, 20),
      );
    }

    const { matrix } = graph.index;
    for (const axis of [0, 1])
      for (const [start, end] of [
        [0, nodes],
        [Math.floor(nodes / 3), Math.floor(nodes / 2)],
      ]) {
        const found = [];
        matrix.readBand(axis, [start, end], (lines, values, count) => {
          for (let at = 0; at < count; at++) found.push(lines[at] * nodes + values[at]);
        });
        const inside = cells.filter((cell) => cell[axis] >= start && cell[axis] < end);
        assert.deepEqual(
          Float64Array.from(found).sort(),
          Float64Array.from(inside, (cell) => cell[axis] * nodes + cell[1 - axis]).sort(),
        );
      }
    assert.equal(
      [...countBlocks(graph, { by: { grid: 7 } })].reduce((sum, { edges }) => sum + edges, 0),
      cells.length,
    );
  });
  await checkOnBothEngines(property, 6 * ALL_PAGE_SIZES.length);
  t.deepEqual([...shares].sort(), [0, 1, 2], 'none of the edges in lists, some, and all');
});

test('links that are returned are listed once, where there are many', async (t) => {
  const sectionsFor = async (returned) => {
    const cells = cellsOf({ seed: 1, nodes: 5000, returned });
    const graph = await openGraph(indexEdges(cells, { weighted: false }, { ...TINY_PAGES, listWeight: 0 }));
    return Object.keys(graph.info().sections).filter((name) => name.endsWith('Lists'));
  };
  t.deepEqual(await sectionsFor(0), ['outLists', 'inLists']);
  t.deepEqual(await sectionsFor(0.5), ['outLists', 'inLists', 'mutualLists']);
  t.deepEqual(await sectionsFor(1), ['mutualLists']);
});

test.serial('a few edges among three billion nodes are all listed', async (t) => {
  const [nodes, random] = [3e9, seededRandom(5)];
  const ids = range(900).map(() => 1 + Math.floor(random() * nodes));
  const pairs = range(4000).map(() => range(2).map(() => ids[Math.floor(random() ** 3 * ids.length)]));
  const cells = distinct([...pairs, ...pairs.slice(2000).map(([a, b]) => [b, a]), [nodes, 1]]).map(
    ([a, b]) => [a, b, 1 + ((a + b) % 7)],
  );
  const heading = `%%MatrixMarket matrix coordinate integer general\n${nodes} ${nodes} ${cells.length}\n`;
  const path = join(freshFolder(), 'wide.k2g');
  await buildGraph(fileWith(heading + tsv(cells)), path, { weighted: true, degrees: false });
  const graph = await openGraph(path);
  t.like(graph.info(), { nodes, shareInLists: 1 });
  t.deepEqual(edgeList(graph), cells);
  t.deepEqual(
    ids.map((id) => graph.inNeighbors(id)),
    ids.map((id) => cells.flatMap(([a, b]) => (b === id ? [a] : []))),
  );
});
