import { KernelModule } from '@k2graph/storage';
import { COMPILED } from './compiled.js';

/** What assembly/index.ts exports. Arrays are addresses. */
export interface AnalysisExports {
  sortCells(
    lines: number,
    values: number,
    count: number,
    first: number,
    nodes: number,
    order: number,
    starts: number,
    found: number,
  ): number;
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

export const ANALYSIS_KERNELS = new KernelModule<AnalysisExports>(COMPILED);
