/** Questions about one node, one edge or one pair. */
import { InvalidArgumentsGraphError } from 'graphology';
import { lowerFirst, REACHES, type Ends, type Methods, type Reach, type ViewCore } from './view-core.js';

function degreeOf({ positions, directed }: ViewCore, node: number, reach: Reach, withLoops: boolean): number {
  const loop = (): number => Number(positions.hasEdge(node, node));
  // graphology counts both ends of a self-loop.
  if (!directed) return reach.undirected ? positions.outDegree(node) + (withLoops ? loop() : -loop()) : 0;
  const degree =
    (reach.inward ? positions.inDegree(node) : 0) + (reach.outward ? positions.outDegree(node) : 0);
  return withLoops ? degree : degree - loop() * (Number(reach.inward) + Number(reach.outward));
}

const OF_AN_EDGE: Record<string, (core: ViewCore, ends: Ends, node: unknown) => unknown> = {
  source: (core, [source]) => core.keyAt(source),
  target: (core, [, target]) => core.keyAt(target),
  extremities: (core, ends) => ends.map((end) => core.keyAt(end)),
  hasExtremity: (core, ends, node) => ends.includes(core.findNode(node)),
  isDirected: (core) => core.directed,
  isUndirected: (core) => !core.directed,
  isSelfLoop: (_, [source, target]) => source === target,
};

export function lookupMethods(): Methods {
  const methods: Methods = {
    hasNode: (core, [node]) => core.findNode(node) >= 0,
    opposite: (core, [node, edge]) => core.keyAt(core.opposite('opposite', node, edge)),
  };
  for (const [name, answer] of Object.entries(OF_AN_EDGE))
    methods[name] = (core, [edge, node]) => answer(core, core.edge(name, edge), node);

  for (const [word, reach] of Object.entries(REACHES)) {
    const [degree, areNeighbors] = [lowerFirst(`${word}Degree`), `are${word}Neighbors`];
    methods[degree] = (core, [node]) => degreeOf(core, core.node(degree, node), reach, true);
    methods[`${degree}WithoutSelfLoops`] = (core, [node]) =>
      degreeOf(core, core.node(degree, node), reach, false);
    methods[areNeighbors] = (core, [node, other]) => {
      const position = core.node(areNeighbors, node);
      return core.isReached(reach) && core.edgesBetween(position, core.findNode(other), reach).length > 0;
    };
  }

  for (const word of ['', 'Directed', 'Undirected']) {
    const [has, find] = [`has${word}Edge`, lowerFirst(`${word}Edge`)];
    methods[has] = (core, args) => {
      if (!core.isReached(REACHES[word])) return false;
      if (args.length === 1) return core.findEdge(args[0]) !== undefined;
      if (args.length === 2)
        return core.between(core.findNode(args[0]), core.findNode(args[1])) !== undefined;
      throw new InvalidArgumentsGraphError(`Graph.${has}: expecting an edge, or its source and target.`);
    };
    methods[find] = (core, [source, target]) => {
      const ends = core.isReached(REACHES[word])
        ? core.between(core.node(find, source), core.node(find, target))
        : undefined;
      return ends && core.edgeKey(ends);
    };
  }
  return methods;
}
