import type { Graph } from '@k2graph/graph';
import type { Range } from '@k2graph/k2';
import { sendRegion, sharedBuffer } from '@k2graph/storage';
import { Pacer } from '../pacer.js';
import { usesWeights } from '../scope.js';
import { bandsFor } from '../workers/bands.js';
import { JobRunner, type ThreadOptions } from '../workers/job-runner.js';
import { scaledMultiplier } from './extreme-weights.js';
import type { Multiplier } from './product.js';

/** A ranking takes a dozen products or more, each quicker than a visit of the edges. */
const VISITS_A_RANKING = 8;

export interface ProductOptions extends ThreadOptions {
  /** Whether to use a weighted graph's weights. Default true. */
  readonly weighted?: boolean;
}

/** `mayScaleBy` is for a caller whose result is the same if all the weights of a source, or of the graph, are scaled alike. */
export async function withMultiplier<T>(
  graph: Graph,
  options: ProductOptions & { readonly mayScaleBy?: 'source' | 'graph' },
  use: (multiplier: Multiplier) => Promise<T>,
): Promise<T> {
  const {
    index: { matrix },
    order,
    size,
  } = graph;
  const weighted = usesWeights(graph, options);
  const scaled =
    weighted && options.mayScaleBy
      ? await scaledMultiplier(graph, options.mayScaleBy, Pacer.silent(options))
      : undefined;
  if (scaled) return use(scaled);
  const bands: Partial<Record<'rows' | 'columns', Range[]>> = {};
  const { kernels } = matrix;
  const vectors = [kernels?.borrowVector(order), kernels?.borrowVector(order)];
  const [x, y] = vectors.map((vector) => vector ?? new Float64Array(sharedBuffer(8 * order)));
  const job = { x: sendRegion(x), y: sendRegion(y), weighted };
  try {
    return await JobRunner.use(graph, options, VISITS_A_RANKING * size, (runner) =>
      use({
        x,
        y,
        async multiply(inbound: boolean): Promise<void> {
          const side = inbound ? 'columns' : 'rows';
          const ranges = (bands[side] ??= bandsFor(matrix, side, runner.threads));
          await runner.share(ranges, (range) => runner.run('multiplyRange', { ...job, range, inbound }));
        },
      }),
    );
  } finally {
    for (const vector of vectors) if (vector) kernels?.heap.giveBack(vector.byteOffset);
  }
}
