import { countBlocks, contract, graphFromEdges, openGraph } from '@k2graph/library';
import { edgeList, fileWith, range, seededRandom } from '@k2graph/testing';
import test from 'ava';

/** Hosts whose order by name is not that of their positions, and a hub with more pairs than fit. */
function hostEdges(seed) {
  const random = seededRandom(seed);
  const page = () =>
    `http${random() < 0.3 ? 's' : ''}://h${Math.floor(random() * 600)}.org/${Math.floor(random() * 3)}`;
  return range(5000).map((edge) => [
    edge % 4 === 0 ? 'http://h77.org/' : page(),
    page(),
    1 + Math.floor(random() * 9),
  ]);
}

function naivePairs(graph) {
  const pairs = new Map();
  for (const { source, target, weight } of graph.edges()) {
    const ends = [source, target].map((key) => new URL(key).host);
    const [from, to] = graph.directed ? ends : ends.sort();
    const pair = pairs.get(`${from} ${to}`) ?? { from, to, edges: 0, weight: 0 };
    pairs.set(`${from} ${to}`, { from, to, edges: pair.edges + 1, weight: pair.weight + weight });
  }
  return [...pairs.keys()].sort().map((name) => pairs.get(name));
}

for (const directed of [true, false]) {
  test(`pairs that outgrow the memory come out the same, ${directed ? 'directed' : 'undirected'}`, async (t) => {
    const graph = graphFromEdges(hostEdges(Number(directed)), { directed });
    const name = naivePairs(graph);
    const expected = {
      name,
      count: name.toSorted((a, b) => b.edges - a.edges),
      weight: name.toSorted((a, b) => b.weight - a.weight),
    };
    const options = { by: 'host', memory: '64K' };
    for (const [sort, pairs] of Object.entries(expected)) {
      const matrix = countBlocks(graph, { ...options, sort });
      t.deepEqual([[...matrix], matrix.edgesOutside], [pairs, 0]);
      for (const top of [0, 1, 700]) {
        const best = (sort === 'name' ? expected.count : pairs).slice(0, top);
        t.deepEqual(
          [...countBlocks(graph, { ...options, sort, top })],
          pairs.filter((pair) => best.includes(pair)),
        );
      }
    }
    const output = fileWith('');
    await contract(graph, output, { ...options, threads: 1 });
    t.deepEqual(
      edgeList(await openGraph(output)),
      name.map(({ from, to, weight }) => [from, to, weight]),
    );
  });
}
