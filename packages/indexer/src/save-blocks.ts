import { describeValue, pickOptions, UsageError } from '@k2graph/base';
import type { EdgeSelection, Graph } from '@k2graph/graph';
import { BlockStream, BlockMatrix, type BlockOptions, type PairParts } from '@k2graph/graph/blocks';
import { ByteBuffer } from '@k2graph/storage';
import { buildFromSinks } from './from-sinks.js';
import { LAYOUT_OPTIONS, type LayoutOptions } from './layout-options.js';
import { RUN_OPTIONS, type RunOptions } from './options.js';
import type { BuildReport } from './report.js';

/** Edges between two looks at the signal. */
const PAIRS_A_PAUSE = 1 << 20;

export function savePairs(
  source: PairParts,
  output: string,
  options: LayoutOptions & RunOptions,
): Promise<BuildReport> {
  const { names, directed } = source;
  const whyEmpty = (): string => source.whyEmpty ?? 'no pair of blocks has an edge';
  return buildFromSinks(output, { ...options, weighted: true, directed }, whyEmpty, function* (sinks) {
    const [nodes, edges] = [sinks('nodes'), sinks('edges')];
    for (let block = 0; block < names.count; block++) {
      const name = names.at(block);
      nodes.addKeys(name, 0, name.length, 0, name.length);
    }
    const ends = new ByteBuffer();
    for (const pairs of source.parts(false)) {
      for (let pair = 0; pair < pairs.edges.length; pair++) {
        if (pair % PAIRS_A_PAUSE === 0) yield;
        ends.length = 0;
        ends.append(names.at(pairs.from[pair]));
        const middle = ends.length;
        ends.append(names.at(pairs.to[pair]));
        edges.weight = (pairs.weights ?? pairs.edges)[pair];
        edges.addKeys(ends.bytes, 0, middle, middle, ends.length);
      }
    }
  });
}

/**
 * Writes a block matrix as a weighted index, so that a page graph contracts to a host graph. Every block is a
 * node. A pair weighs the sum of its edges' weights or, in a graph without any, the number of its edges.
 */
export async function saveBlocks(
  matrix: BlockMatrix,
  output: string,
  options: LayoutOptions & RunOptions = {},
): Promise<BuildReport> {
  if (!(matrix instanceof BlockMatrix))
    throw new UsageError(`expected the result of countBlocks, but found ${describeValue(matrix)}`);
  return await savePairs(matrix, output, options);
}

/** `countBlocks` and `saveBlocks` in one, which stays within `memory` however many pairs there are. */
export async function contract(
  graph: Graph,
  output: string,
  options: BlockOptions & EdgeSelection & LayoutOptions & RunOptions,
): Promise<BuildReport> {
  const known = { ...LAYOUT_OPTIONS, ...RUN_OPTIONS };
  const ofBlocks = { ...pickOptions<object>(options, known, false), memory: options.memory } as BlockOptions;
  return await savePairs(
    new BlockStream(graph, ofBlocks),
    output,
    pickOptions<LayoutOptions & RunOptions>(options, known),
  );
}
