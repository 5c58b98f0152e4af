import { BuildKernels } from '@k2graph/k2';
import { Scratch } from '@k2graph/storage';
import type { Budget } from '../budget.js';
import type { PageSizes } from '../page-sizes.js';
import { stepNumber, type Planning, type Resources } from '../pipeline/planning.js';
import { STAGES } from '../stages.js';
import { Store, storeSettings } from '../store/store.js';

/** Runs a pipeline on this thread, in memory, with nothing from Node. It yields before each task. */
export function* inlineSteps<T>(
  plan: (resources: Resources) => Planning<T>,
  pageSizes: PageSizes,
): Generator<void, T> {
  const store = new Store(storeSettings('', Infinity));
  const context = { store, buildKernels: new BuildKernels(new Scratch()), advance: () => undefined };
  const planning = plan({ budget: INLINE_BUDGET, store, pageSizes });
  let next = planning.next();
  while (!next.done) {
    const { stage, tasks } = next.value;
    const results: unknown[] = [];
    for (const { step, job } of tasks) {
      yield;
      results.push(STAGES[stage].steps[stepNumber(stage, step)](job as never, context));
    }
    next = planning.next(results);
  }
  return next.value;
}

export function runInline<T>(plan: (resources: Resources) => Planning<T>, pageSizes: PageSizes): T {
  for (const steps = inlineSteps(plan, pageSizes); ;) {
    const next = steps.next();
    if (next.done) return next.value;
  }
}

const INLINE_BUDGET: Budget = {
  threads: 1,
  parallelism: 1,
  bytes: Infinity,
  storeBytes: Infinity,
  jobBytes: 2 ** 28,
  chunkBytes: 1 << 21,
  runEdges: 1 << 22,
  segmentEdges: 1 << 15,
};
