import { canStart, usableCores } from '@k2graph/base/node';
import type { Graph } from '@k2graph/graph';
import { GraphWorkers } from '@k2graph/graph/node';
import { setWorkerStarter } from './job-runner.js';
import type { AnalysisTasks } from './graph-worker.js';

const WORKER = { file: './graph-thread.cjs', beside: import.meta.url };

/** Where none can start, the caller's thread gives the same result. */
export const startWorkers = (
  graph: Graph,
  threads: number = usableCores(),
): GraphWorkers<AnalysisTasks> | undefined =>
  threads > 1 && canStart(WORKER) ? new GraphWorkers(WORKER, graph, threads) : undefined;

export const useAllCores = (): void => setWorkerStarter(startWorkers);
