import { KernelModule } from '@k2graph/storage';
import { COMPILED } from './compiled.js';

/** What assembly/index.ts exports. Numbers that are not counts or coordinates are addresses. */
export interface KernelExports extends Record<
  'BATCH' | 'FRONTIER_BYTES' | 'CORNER_BYTES' | 'MOST_SHARES' | 'SORT_BYTES',
  { readonly value: number }
> {
  openTree(levels: number, count: number, patterns: number, codes: number, scratch: number): void;
  readLine(
    state: number,
    line: number,
    previous: number,
    isRow: boolean,
    found: number,
    offsets: number,
  ): number;
  directoryHolds(depth: number, blocks: number, ones: number): number;
  hasCellPast(depth: number, node: number, last: number, isRow: boolean): number;
  countWindow(cells: number, top: number, bottom: number, left: number, right: number): number;
  tallyBlocks(
    cells: number,
    rows: number,
    rowCount: number,
    columns: number,
    columnCount: number,
    scratch: number,
  ): void;
  multiply(
    x: number,
    xMask: number,
    y: number,
    first: number,
    last: number,
    transposed: boolean,
    skipDiagonal: boolean,
    masks: number,
    corners: number,
  ): void;
  sortCells(
    cells: number,
    spare: number,
    values: number,
    spareValues: number,
    count: number,
    keyBits: number,
    tables: number,
    scratch: number,
  ): void;
  gatherParents(
    children: number,
    count: number,
    kBits: number,
    areCells: boolean,
    parents: number,
    ends: number,
    groups: number,
  ): number;
  dropRepeats(cells: number, count: number): number;
  largestOf(ids: number, count: number): number;
}

export const MATRIX_KERNELS = new KernelModule<KernelExports>(COMPILED, {
  tally: { takeShares: () => undefined },
});
