import { availableParallelism } from 'node:os';
import type { Range } from '@k2graph/k2';
import { Pacer } from '../analytics/pacer.js';
import { multiplyRange } from '../analytics/product.js';
import { balancedStripes, EDGES_A_STRIPE } from '../analytics/stripes.js';
import { checkInteger } from '../errors.js';
import type { Control } from '../progress.js';
import type { Graph } from '../query/graph.js';
import { unlessAborted } from '../threads/flow.js';
import type { GraphWorkers } from './graph-workers.js';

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
      ? Math.max(4 * threads, Math.ceil(size / EDGES_A_STRIPE / 16))
      : Math.ceil(size / EDGES_A_STRIPE) || 1;
  const stripes: Partial<Record<'rows' | 'columns', Range[]>> = {};
  const pacer = new Pacer({ signal }, { stage: 'product', unit: 'steps' });
  const { kernels } = index.tree;
  const vectors = [kernels?.borrowVector(), kernels?.borrowVector()];
  const borrowed = !vectors.includes(undefined);
  const [x, y] = vectors.map((vector) => vector ?? new Float64Array(new SharedArrayBuffer(8 * order)));
  const workers: GraphWorkers | undefined =
    threads > 1 ? new (await import('./graph-workers.js')).GraphWorkers(graph, threads) : undefined;

  const multiply = async (inbound: boolean): Promise<void> => {
    const side = inbound ? 'columns' : 'rows';
    const jobs = (stripes[side] ??= balancedStripes(index.tree, side, count)).map((range) => ({
      x,
      y,
      range,
      inbound,
      weighted,
      borrowed,
    }));
    if (workers) {
      await unlessAborted(Promise.all(jobs.map((job) => workers.run('multiply', job))), signal);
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
    for (const vector of vectors) if (vector) kernels?.memory.giveBack(vector.byteOffset);
  }
}
