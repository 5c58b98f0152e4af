import type { Graph } from '@k2graph/graph';
import type { Range } from '@k2graph/k2';
import { sendRegion } from '@k2graph/storage';
import { bandsFor } from '../workers/bands.js';
import { Crew, type ThreadOptions } from '../workers/crew.js';
import { hireWorkers } from '../workers/graph-workers.js';

/** A ranking takes a dozen products or more, each quicker than a visit of the edges. */
const VISITS_A_RANKING = 8;

export interface ProductOptions extends ThreadOptions {
  /** Whether to use a weighted graph's weights. Default true. */
  readonly weighted?: boolean;
}

export const usesWeights = (graph: Graph, { weighted = true }: ProductOptions): boolean =>
  graph.weighted && weighted;

/** Matrix-vector products over `x` and `y`, which the workers share. The result is the same for any number of them. */
export interface Multiplier {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Sets each entry of `y` to the sum of `x` over the node's in-neighbours, or its out-neighbours. */
  readonly multiply: (inbound: boolean) => Promise<void>;
}

export async function withMultiplier<T>(
  graph: Graph,
  options: ProductOptions,
  use: (multiplier: Multiplier) => Promise<T>,
): Promise<T> {
  const {
    index: { matrix },
    order,
    size,
  } = graph;
  const weighted = usesWeights(graph, options);
  const bands: Partial<Record<'rows' | 'columns', Range[]>> = {};
  const { kernels } = matrix;
  const vectors = [kernels?.borrowVector(order), kernels?.borrowVector(order)];
  const [x, y] = vectors.map((vector) => vector ?? new Float64Array(new SharedArrayBuffer(8 * order)));
  const job = { x: sendRegion(x), y: sendRegion(y), weighted };
  try {
    return await Crew.use(graph, options, VISITS_A_RANKING * size, hireWorkers, (crew) =>
      use({
        x,
        y,
        async multiply(inbound: boolean): Promise<void> {
          const side = inbound ? 'columns' : 'rows';
          const ranges = (bands[side] ??= bandsFor(matrix, side, crew.threads));
          await crew.share(ranges, (range) => crew.run('multiplyRange', { ...job, range, inbound }));
        },
      }),
    );
  } finally {
    for (const vector of vectors) if (vector) kernels?.heap.giveBack(vector.byteOffset);
  }
}
