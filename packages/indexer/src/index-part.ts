import { openBytes, type Graph } from '@k2graph/graph';
import { PAGE_SIZES } from './page-sizes.js';
import { suppliedInput } from './input/parsed.js';
import { segmentSettings, segmentSinks } from './input/segments.js';
import { indexInputs } from './pipeline/pipeline.js';
import { inlineSteps } from './runners/inline-runner.js';

/**
 * A view as a graph in memory, whose keys are 0, 1, 2 … in the order of its nodes.
 * It yields between its steps. While it is built, an edge takes some 30 bytes.
 */
export function* indexPart(graph: Graph): Generator<void, Graph> {
  const { directed, weighted, index, matrix } = graph;
  const { nodes } = matrix;
  const { content } = yield* inlineSteps((resources) => {
    const writers = segmentSinks(resources.store, segmentSettings(resources, { weighted }));
    const sink = writers.sinks('edges');
    matrix.forEachBatch(weighted, (cells, count, weights) => {
      for (let at = 0; at < count; at++) {
        sink.weight = weights[at];
        sink.addIds(nodes.numberOf(cells[2 * at]), nodes.numberOf(cells[2 * at + 1]));
      }
    });
    const input = {
      ...suppliedInput(index.name, writers.finish()),
      nodes: { first: 0, count: nodes.size },
    };
    return indexInputs(resources, { inputs: [input] }, { directed, weighted, treaps: false }, {});
  }, PAGE_SIZES);
  return openBytes(content as Uint8Array, { checksums: false }, index.name);
}
