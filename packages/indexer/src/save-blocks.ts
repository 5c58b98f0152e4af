import type { BlockMatrix } from '@k2graph/graph/blocks';
import { buildFromSinks } from './from-sinks.js';
import type { LayoutOptions } from './layout-options.js';
import type { RunOptions } from './options.js';
import type { BuildReport } from './report.js';

/**
 * Writes a block matrix as a weighted index, so that a page graph contracts to a host graph. Every block is a
 * node. A pair weighs the sum of its edges' weights or, in a graph without any, the number of its edges.
 */
export function saveBlocks(
  matrix: BlockMatrix,
  output: string,
  options: LayoutOptions & RunOptions = {},
): Promise<BuildReport> {
  const { names, pairs, sequence, directed } = matrix;
  const { bytes, offsets } = names;
  return buildFromSinks(output, { ...options, weighted: true, directed }, (sinks) => {
    const [nodes, edges] = [sinks('nodes'), sinks('edges')];
    for (let block = 0; block < names.count; block++)
      nodes.addKeys(bytes, offsets[block], offsets[block + 1], offsets[block], offsets[block + 1]);
    for (const pair of sequence) {
      const [from, to] = [pairs.from[pair], pairs.to[pair]];
      edges.weight = (pairs.weights ?? pairs.edges)[pair];
      edges.addKeys(bytes, offsets[from], offsets[from + 1], offsets[to], offsets[to + 1]);
    }
  });
}
