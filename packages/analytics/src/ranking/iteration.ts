/** When an iterative ranking stops. */
import { flag, K2GraphError, option, UsageError, type OptionsOf } from '@k2graph/base';
import type { Analysis, AnalysisOptions, OwnOptions } from '../analysis.js';
import type { Pacer } from '../pacer.js';
import { RESOURCE_OPTIONS } from '../threads/resources.js';
import { USES_WEIGHTS, type WeightOptions } from '../weights.js';

export interface IterationOptions extends WeightOptions, AnalysisOptions {
  /** Stop when an iteration changes the scores by less than this in all. Default 1e-10. */
  readonly tolerance?: number;
  /** Past this many iterations it is an error not to have converged. Default 1000. */
  readonly maxIterations?: number;
}

export const ITERATION_OPTIONS: OptionsOf<OwnOptions<IterationOptions>> = {
  tolerance: option.number(
    0,
    Infinity,
    'stop when an iteration changes the scores by less than this in all (default: 1e-10)',
  ),
  maxIterations: option.integer(1, Infinity, 'fail if that takes more (default: 1000)'),
  weighted: USES_WEIGHTS,
  ...RESOURCE_OPTIONS,
};

export class Iterations {
  readonly tolerance: number;
  private readonly most: number;
  private readonly pacer: Pacer;
  private done = 0;
  private firstChange?: number;

  constructor(
    private readonly stage: string,
    analysis: Analysis,
    { tolerance = 1e-10, maxIterations = 1000 }: IterationOptions,
  ) {
    if (!(tolerance > 0)) throw new UsageError(`the tolerance must be above 0, found ${tolerance}`);
    [this.tolerance, this.most, this.pacer] = [tolerance, maxIterations, analysis.begin(stage, 'steps')];
  }

  /** Counts an iteration, and says whether it was the last. It throws if there may be no more. */
  endsWith(change: number): boolean {
    const { stage, tolerance, most } = this;
    const done = ++this.done;
    if (change < tolerance) return true;
    if (done >= most || Number.isNaN(change))
      throw new K2GraphError(
        `${stage} still changed by ${change.toExponential(1)} after ${done} iterations; raise ${flag('maxIterations')} or ${flag('tolerance')}`,
      );
    // The change shrinks by a fairly steady factor, which tells how many iterations are left.
    const left = Math.ceil(
      ((done - 1) * Math.log(tolerance / change)) / Math.log(change / (this.firstChange ??= change)),
    );
    this.pacer.report(done, left > 0 ? Math.min(most, done + left) : undefined);
    return false;
  }
}
