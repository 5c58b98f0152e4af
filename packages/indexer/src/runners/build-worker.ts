/** What a build's worker threads run. */
import { checkSendable, packFailure, type Outcome } from '@k2graph/base';
import { BuildKernels } from '@k2graph/k2';
import { threadScratch } from '@k2graph/storage';
import { parse } from '../input/parse.js';
import { STAGES, type StageName } from '../stages.js';
import { Store, type StoreSettings } from '../store/store.js';
import { Meter } from './meter.js';

export interface WorkerMessage {
  readonly stage: StageName;
  /** As `stepNumber` gives it. */
  readonly step: number;
  readonly job: unknown;
  readonly store: StoreSettings;
  readonly meter: BigInt64Array;
}

let buildKernels: BuildKernels | undefined;

export async function runMessage({
  stage,
  step,
  job,
  store,
  meter,
}: WorkerMessage): Promise<Outcome<unknown>> {
  buildKernels ??= new BuildKernels(threadScratch());
  const context = { store: new Store(store), buildKernels, advance: new Meter(meter).advance };
  try {
    // The readers need Node, so the table leaves their step out.
    const value: unknown = await (stage === 'read' ? parse : STAGES[stage].steps[step])(
      job as never,
      context,
    );
    checkSendable(value);
    return { value };
  } catch (error) {
    return packFailure(error);
  }
}
