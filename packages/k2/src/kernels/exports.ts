import { KernelModule } from '@k2graph/storage';
import { COMPILED } from './compiled.js';

/** What assembly/index.ts exports. Numbers that are not counts or coordinates are addresses. */
export interface KernelExports extends Record<
  'BATCH' | 'CORNER_BYTES' | 'MOST_SHARES' | 'PAIR_BYTES' | 'SORT_BYTES',
  { readonly value: number }
> {
  useScratch(scratch: number): void;
  readLine(
    tree: number,
    state: number,
    stateBytes: number,
    line: number,

    isRow: boolean,
    found: number,
    offsets: number,
  ): number;
  readLists(
    page: number,
    firstNode: number,
    lastNode: number,
    low: number,
    high: number,
    countsOnly: boolean,
  ): number;
  useRecordPage(codes: number, tokens: number, stream: number, found: number): void;
  decodeEnds(head: number, count: number, lastLine: number, start: number): number;
  decodeTicks(head: number, origin: number, start: number, end: number): void;
  keepRecords(
    start: number,
    end: number,
    first: number,
    leastLine: number,
    lineSpan: number,
    leastPlace: number,
    placeSpan: number,
    since: number,
    until: number,
  ): number;
  useListScratch(pairs: number, found: number): void;
  directoryHolds(tree: number, depth: number, blocks: number, ones: number): number;
  hasCellOutside(tree: number, lastRow: number, lastColumn: number): number;
  countWindow(tree: number, cells: number, top: number, bottom: number, left: number, right: number): number;
  tallyBlocks(
    tree: number,
    cells: number,
    rows: number,
    rowCount: number,
    columns: number,
    columnCount: number,
    scratch: number,
  ): void;
  readBand(
    tree: number,
    first: number,
    last: number,
    isRow: boolean,
    lists: number,
    offsets: number,
    corners: number,
  ): void;
  countBand(
    tree: number,
    first: number,
    last: number,
    isRow: boolean,
    skipsLoops: boolean,
    counts: number,
    corners: number,
  ): void;
  sortCells(
    cells: number,
    spare: number,
    values: number,
    spareValues: number,
    count: number,
    keyBits: number,
    lowWide: number,
    highWide: number,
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
  gatherLeaves(
    cells: number,
    count: number,
    kBits: number,
    worth: number,
    cost: number,
    loneBits: number,
    loneCost: number,
    leaves: number,
    marks: number,
  ): number;
  gatherGains(nodes: number, count: number, kBits: number, cost: number, marks: number): number;
  separateItems(items: number, count: number, marks: number, others: number): number;
  encodeCells(cells: number, count: number, lastRow: number, lastColumn: number, codes: number): number;
  decodeCells(codes: number, count: number, lastRow: number, lastColumn: number, cells: number): number;
  markIds(words: number, ids: number, count: number): void;
  rankIds(table: number, ids: number, count: number): void;
  coverCells(cells: number, count: number, cover: number): void;
  dropRepeats(cells: number, count: number): number;
  largestOf(ids: number, count: number): number;
  cellModelBytes(count: number): number;
  codeCells(
    cells: number,
    count: number,
    levels: number,
    stream: number,
    bytes: number,
    decodes: boolean,
    tables: number,
    scratch: number,
  ): number;
}

export const MATRIX_KERNELS = new KernelModule<KernelExports>(COMPILED, {
  tally: { takeShares: () => undefined },
  band: { takeCells: () => undefined },
});
