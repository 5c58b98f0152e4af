import { balancedBands, type Matrix, type Range } from '@k2graph/k2';
import { EDGES_A_BAND } from '../pacer.js';

/** Ranges of rows or columns for jobs: short enough for the caller's thread to pause, or many enough to keep workers busy. */
export function bandsFor(matrix: Matrix, side: 'rows' | 'columns', threads: number = 1): Range[] {
  const bands = Math.ceil(matrix.size / EDGES_A_BAND);
  return balancedBands(matrix, side, threads > 1 ? Math.max(2 * threads, Math.ceil(bands / 4)) : bands || 1);
}
