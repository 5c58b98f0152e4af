/** graphology's published packages give the same on a view as on a real graph. */
import { graphFromEdges } from '@k2graph/library';
import { range, seededRandom } from '@k2graph/testing';
import test from 'ava';
import louvain from 'graphology-communities-louvain';
import components from 'graphology-components';
import cores from 'graphology-cores';
import dag from 'graphology-dag';
import gexf from 'graphology-gexf';
import forceAtlas2 from 'graphology-layout-forceatlas2';
import metrics from 'graphology-metrics';
import operators from 'graphology-operators';
import paths from 'graphology-shortest-path';
import simplePaths from 'graphology-simple-path';
import traversal from 'graphology-traversal';
import { toGraphology } from '../dist/graphology/convert.js';
import { asGraphology } from '../dist/graphology/view.js';

const nodeAttributes = (graph) => graph.mapNodes((node, attributes) => [node, { ...attributes }]);
const shape = (graph) => [
  nodeAttributes(graph),
  graph.mapEdges((_, attributes, source, target) => [source, target, { ...attributes }]),
];
const visits = (walk) => (graph) => {
  const visited = [];
  walk(graph, (node, _, depth) => void visited.push([node, depth]));
  return visited;
};

const USES = {
  'metrics: centrality': (graph) =>
    ['pagerank', 'betweenness', 'closeness'].map((name) => metrics.centrality[name](graph)),
  'metrics: assign': (graph) => metrics.centrality.pagerank.assign(graph) ?? nodeAttributes(graph),
  'metrics: whole graph': (graph) => [
    metrics.graph.density(graph),
    metrics.graph.simpleSize(graph),
    metrics.node.weightedDegree(graph, 3),
  ],
  components: (graph) => [
    components.connectedComponents(graph),
    graph.type === 'directed' && components.stronglyConnectedComponents(graph),
    shape(components.largestConnectedComponentSubgraph(graph)),
  ],
  'shortest-path': (graph) => [
    paths.dijkstra.singleSource(graph, 0),
    paths.bidirectional(graph, 0, 20),
    paths.singleSourceLength(graph, 1),
  ],
  traversal: (graph) => [visits(traversal.bfs)(graph), visits(traversal.dfs)(graph)],
  'communities-louvain': (graph) => louvain(graph, { rng: seededRandom(1) }),
  cores: (graph) => [cores.coreNumber(graph), shape(cores.kCore(graph, 2))],
  dag: (graph) =>
    graph.type === 'directed' && [
      dag.hasCycle(graph),
      dag.topologicalSort(graph),
      dag.willCreateCycle(graph, 20, 0),
    ],
  'simple-path': (graph) => simplePaths.allSimplePaths(graph, 0, 20, { maxDepth: 4 }),
  operators: (graph) =>
    [
      operators.reverse(graph),
      operators.toUndirected(graph),
      operators.subgraph(graph, [0, 1, 2, 3]),
      operators.disjointUnion(graph, graph),
    ].map(shape),
  'layout-forceatlas2': (graph) => {
    graph.updateEachNodeAttributes((node) => ({ x: Math.cos(node), y: Math.sin(node * 2) }));
    forceAtlas2.assign(graph, 5);
    return nodeAttributes(graph);
  },
  gexf: (graph) => gexf.write(graph).replace(/<edge id="[^"]*"/g, '<edge'),
};

const random = seededRandom(7);
const edges = range(90).map((index) => [
  index % 25,
  (index % 25) + 1 + Math.floor(random() * 8),
  1 + (index % 4),
]);
for (const [name, use] of Object.entries(USES)) {
  test(`graphology-${name} runs on a view`, (t) => {
    for (const directed of [true, false]) {
      const graph = graphFromEdges(edges, { directed, weighted: true });
      t.deepEqual(use(asGraphology(graph)), use(toGraphology(graph)));
    }
  });
}
