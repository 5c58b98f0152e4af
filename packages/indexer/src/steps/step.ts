import type { BuildKernels } from '@k2graph/k2';
import type { Store } from '../store/store.js';

/** What a runner lends a step. */
export interface StepContext {
  readonly store: Store;
  /** The inner loops, with arrays that the next job will reuse. */
  readonly buildKernels: BuildKernels;
  /** Reports work done, in the unit of the stage. */
  readonly advance: (amount: number) => void;
}

/** A unit of work. Its job and its result are plain data, so that they can pass between threads and through JSON. */
export type Step<Job = never, Result = unknown> = (job: Job, context: StepContext) => Result;
