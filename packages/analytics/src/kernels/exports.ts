import { KernelModule } from '@k2graph/storage';
import { COMPILED } from './compiled.js';

/** What assembly/index.ts exports. Arrays are addresses. */
export interface CounterExports {
  mergeCounters(
    pairs: number,
    count: number,
    counters: number,
    bytes: number,
    sides: number,
    states: number,
    areBits: boolean,
  ): void;
  countIn(counter: number, bytes: number, areBits: boolean): number;
  inverseSum(counter: number, bytes: number): number;
}

export const COUNTER_KERNELS = new KernelModule<CounterExports>(COMPILED);
