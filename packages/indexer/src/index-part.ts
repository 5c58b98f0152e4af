import { cellsOf, openBytes, type Graph, type PositionSelection } from '@k2graph/graph';
import { GRAIN } from './grain.js';
import { suppliedInput } from './input/parsed.js';
import { segmentSettings, segmentSinks } from './input/segments.js';
import { indexInputs } from './pipeline/pipeline.js';
import { inlineSteps } from './runners/inline-runner.js';

/**
 * A selection's edges as a graph in memory, whose keys are 0, 1, 2 … in the order of `members`, which has the positions of all
 * their ends. It yields between its steps. While it is built, an edge takes some 30 bytes.
 */
export function* indexPart(
  graph: Graph,
  selection: PositionSelection,
  members: Uint32Array,
): Generator<void, Graph> {
  const { directed, weighted, index } = graph;
  const numbers = new Uint32Array(graph.order);
  members.forEach((position, number) => (numbers[position] = number));
  const { content } = yield* inlineSteps((resources) => {
    const writers = segmentSinks(resources.store, segmentSettings(resources, { weighted }));
    const sink = writers.sinks('edges');
    for (const window of graph.positions.windowsOf(selection))
      cellsOf(index, selection).forEachBatch(window, weighted, (cells, count, weights) => {
        for (let at = 0; at < count; at++) {
          sink.weight = weights[at];
          sink.addIds(numbers[cells[2 * at]], numbers[cells[2 * at + 1]]);
        }
      });
    const input = {
      ...suppliedInput(index.name, writers.finish()),
      nodes: { first: 0, count: members.length },
    };
    return indexInputs(resources, { inputs: [input] }, { directed, weighted, treaps: false }, {});
  }, GRAIN);
  return openBytes(content as Uint8Array, { checksums: false }, index.name);
}
