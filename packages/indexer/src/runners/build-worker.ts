/** What a build's worker threads run. Each step is a function from a plain job to a plain result. */
import { combineKeys, extractEdges } from '../combine/steps.js';
import { packFailure, type Outcome } from '../threads/outcome.js';
import { countDegrees } from './steps/count-degrees.js';
import { markIds, numberIds } from './steps/dense-ids.js';
import { numberKeys } from './steps/number-keys.js';
import { parse } from './steps/parse.js';
import { bisectNodes, orderBreadthFirst, renumber, writeMapping } from './steps/reorder.js';
import { sortEdges } from './steps/sort-edges.js';
import { sortKeys } from './steps/sort-keys.js';
import { buildSubtrees, joinCounts, joinTree } from './steps/subtrees.js';
import { codeStretch, joinTreap, joinWeights, planCoding, sortWeights } from './steps/weights.js';
import { writeIndex } from './steps/write-index.js';
import { Store, type StoreSettings } from './store.js';

const steps = {
  parse,
  markIds,
  numberIds,
  sortKeys,
  numberKeys,
  sortEdges,
  buildSubtrees,
  joinTree,
  joinCounts,
  orderBreadthFirst,
  bisectNodes,
  renumber,
  combineKeys,
  extractEdges,
  writeMapping,
  sortWeights,
  planCoding,
  codeStretch,
  joinWeights,
  joinTreap,
  countDegrees,
  writeIndex,
};

export type StepName = keyof typeof steps;
export type JobOf<Step extends StepName> = Parameters<(typeof steps)[Step]>[0];
export type ResultOf<Step extends StepName> = ReturnType<(typeof steps)[Step]>;

export type Task<Step extends StepName = StepName> = { readonly step: Step; readonly job: JobOf<Step> };

export default function runStep({ step, job, store }: Task & { store: StoreSettings }): Outcome<unknown> {
  try {
    return { value: (steps[step] as (job: unknown, store: Store) => unknown)(job, new Store(store)) };
  } catch (error) {
    return packFailure(error);
  }
}
