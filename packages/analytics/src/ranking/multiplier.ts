import { availableParallelism } from 'node:os';
import { checkInteger, unlessAborted, type Control } from '@k2graph/base';
import type { Graph } from '@k2graph/graph';
import { balancedBands, type Range } from '@k2graph/k2';
import { sendRegion } from '@k2graph/storage';
import { EDGES_A_BAND, Pacer } from '../pacer.js';
import { GraphWorkers } from '../workers/graph-workers.js';
import { multiplyRange } from './product.js';

/** Below this, starting the workers takes longer than they save. */
const EDGES_FOR_WORKERS = 1 << 23;

export interface ProductOptions extends Control {
  /** Worker threads; 1 uses the caller's thread. Default: one for each core, if the graph is large. */
  readonly threads?: number;
  /** Whether to use a weighted graph's weights. Default true. */
  readonly weighted?: boolean;
}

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
  const { index, order, size } = graph;
  const { threads = size < EDGES_FOR_WORKERS ? 1 : availableParallelism(), signal } = options;
  checkInteger('the number of threads', threads, 1, 1024);
  const weighted = graph.weighted && (options.weighted ?? true);
  const count =
    threads > 1
      ? Math.max(4 * threads, Math.ceil(size / EDGES_A_BAND / 16))
      : Math.ceil(size / EDGES_A_BAND) || 1;
  const bands: Partial<Record<'rows' | 'columns', Range[]>> = {};
  const pacer = new Pacer({ signal }, { stage: 'product', unit: 'steps' });
  const { kernels } = index.matrix;
  const vectors = [kernels?.borrowVector(order), kernels?.borrowVector(order)];

  const [x, y] = vectors.map((vector) => vector ?? new Float64Array(new SharedArrayBuffer(8 * order)));
  const workers = threads > 1 ? new GraphWorkers(graph, threads) : undefined;

  const multiply = async (inbound: boolean): Promise<void> => {
    const side = inbound ? 'columns' : 'rows';
    const jobs = (bands[side] ??= balancedBands(index.matrix, side, count)).map((range) => ({
      x,
      y,
      range,
      inbound,
      weighted,
    }));
    if (workers) {
      const sent = { x: sendRegion(x), y: sendRegion(y) };
      await unlessAborted(
        Promise.all(jobs.map((job) => workers.run('multiply', { ...job, ...sent }))),
        signal,
      );
      return;
    }
    for (const job of jobs) {
      multiplyRange(index, job);
      if (pacer.tick(size / jobs.length + order)) await pacer.pause(0);
    }
  };
  try {
    return await use({ x, y, multiply });
  } finally {
    await workers?.close();
    for (const vector of vectors) if (vector) kernels?.heap.giveBack(vector.byteOffset);
  }
}
