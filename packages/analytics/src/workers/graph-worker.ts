/** What the workers of an analysis run. */
import { workerData } from 'node:worker_threads';
import type { Outcome } from '@k2graph/base';
import { receiveGraph } from '@k2graph/graph/node';
import { ANALYSIS_TASKS, type TaskName } from './tasks.js';

const { graph, attempt } = receiveGraph(workerData);

const tasks = {
  analyse: ({ task, job }: { task: TaskName; job: unknown }): unknown =>
    ANALYSIS_TASKS[task](graph.index, job as never),

  unpack({ list, start, end }: Record<'list' | 'start' | 'end', number>): void {
    const pages = graph.index.contents.unpacked[list];
    for (let page = start; page < end; page++) pages.lend(page, { used: false, holds: 0 });
  },
};

export type AnalysisTasks = typeof tasks;

export default function runTask({
  task,
  job,
}: {
  task: keyof AnalysisTasks;
  job: never;
}): Promise<Outcome<unknown>> {
  return attempt<unknown>(() => tasks[task](job));
}
