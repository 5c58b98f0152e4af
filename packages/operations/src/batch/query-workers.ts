import type { Graph } from '@k2graph/graph';
import { GraphWorkers } from '@k2graph/graph/node';
import type { QueryTasks } from './query-worker.js';

export type QueryWorkers = GraphWorkers<QueryTasks>;

export const startQueryWorkers = (graph: Graph, threads?: number, shares?: number): QueryWorkers =>
  new GraphWorkers({ file: './query-thread.cjs', beside: import.meta.url }, graph, threads, shares);
