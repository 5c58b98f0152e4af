/** The pages of the scattered edges, and the totals that their grids are made from. */

import {
  COUNT_GRID_SECTION,
  IN_LISTS_SECTION,
  MUTUAL_LISTS_SECTION,
  OUT_LISTS_SECTION,
  SUM_GRID_SECTION,
} from '@k2graph/graph';
import {
  ListWriter,
  squaresAlong,
  WeightCoding,
  writeGrid,
  type GridKind,
  type WeightSurvey,
} from '@k2graph/k2';
import type { MatrixSpec } from '../matrix-spec.js';
import { viewBlob } from '../store/blobs.js';
import {
  entriesOf,
  PageWriter,
  SectionWriter,
  storeSections,
  type PageBatch,
  type StoredSections,
} from '../store/sections.js';
import type { Store } from '../store/store.js';
import type { BuiltPages } from './curve-pages.js';
import { gatherLines, type BucketRange, type GatheredLines } from './gather-lines.js';
import { scratchEdges } from './pieces.js';
import type { StepContext } from './step.js';

export const LIST_SECTIONS = [OUT_LISTS_SECTION, IN_LISTS_SECTION, MUTUAL_LISTS_SECTION];

export interface ListsJob extends BucketRange {
  /** The first node of each chapter after the first. The job's own buckets are whole chapters. */
  readonly chapters: readonly number[];
  readonly spec: MatrixSpec;
  readonly survey?: WeightSurvey;
  readonly hasMutual: boolean;
  /** log2 of the side of a square, if there are to be grids. */
  readonly gridShift?: number;
}

/** Adds up one row of squares after another, and stores each that has any cell. */
class GridRows {
  private readonly pages: PageWriter;
  private readonly totals: Float64Array;
  private row = -1;

  constructor(
    store: Store,
    nodes: number,
    private readonly shift: number,
    private readonly coding?: WeightCoding,
  ) {
    this.pages = new PageWriter(store);
    this.totals = new Float64Array(squaresAlong(nodes, shift));
  }

  add(node: number, { values, weights }: GatheredLines, start: number, end: number): void {
    const { totals, shift, coding } = this;
    if (node >>> shift !== this.row) this.moveTo(node >>> shift);
    for (let at = start; at < end; at++)
      totals[values[at] >>> shift] += coding && weights ? coding.unitsOfWeight(weights[at]) : 1;
  }

  finish(): PageBatch[] {
    this.moveTo(-1);
    return this.pages.finish();
  }

  private moveTo(row: number): void {
    if (this.row >= 0) this.pages.add(this.row, { write: (writer) => writer.array(this.totals) });
    this.totals.fill(0);
    this.row = row;
  }
}

/** Takes what a row and a column have alike out of both, which close up, and into `mutual`. Returns how many that is. */
function takeMutual(
  rows: GatheredLines,
  rowStart: number,
  rowEnd: number,
  columns: GatheredLines,
  columnStart: number,
  columnEnd: number,
  mutual: GatheredLines,
): number {
  const { values: ofRow, weights: rowWeights } = rows;
  const { values: ofColumn, weights: columnWeights } = columns;
  let shared = 0;
  let i = rowStart;
  let j = columnStart;
  while (i < rowEnd && j < columnEnd) {
    const a = ofRow[i];
    const b = ofColumn[j];
    if (a === b && rowWeights?.[i] === columnWeights?.[j]) {
      if (mutual.weights && rowWeights) mutual.weights[shared] = rowWeights[i];
      mutual.values[shared++] = a;
      i++;
      j++;
      continue;
    }
    // Both are written back whichever moves on, which saves a branch that no predictor could guess.
    ofRow[i - shared] = a;
    ofColumn[j - shared] = b;
    if (rowWeights && columnWeights) {
      rowWeights[i - shared] = rowWeights[i];
      columnWeights[j - shared] = columnWeights[j];
    }
    i += Number(a <= b);
    j += Number(b <= a);
  }
  if (shared === 0) return 0;
  for (const line of [ofRow, rowWeights]) line?.copyWithin(i - shared, i, rowEnd);
  for (const line of [ofColumn, columnWeights]) line?.copyWithin(j - shared, j, columnEnd);
  return shared;
}

export function buildLists(job: ListsJob, { store, buildKernels, advance }: StepContext): BuiltPages {
  const { spec, survey, chapters, hasMutual, gridShift } = job;
  const nodes = spec.shape.rows;
  const codings = survey ? [undefined, WeightCoding.unitsFor(survey)] : [undefined];
  const grids =
    gridShift === undefined ? [] : codings.map((coding) => new GridRows(store, nodes, gridShift, coding));
  const sink = new SectionWriter(store);
  const writers = LIST_SECTIONS.map(
    (kind) => new ListWriter(sink.pagesOf(kind), nodes, spec.pageSizes, survey),
  );
  const [byRow, byColumn, byBoth] = writers;
  let chapter = 0;
  gatherLines(job, spec, buildKernels, (nodeAt, rows, columns) => {
    const room = scratchEdges(buildKernels, 'spare ', Math.min(rows.values.length, nodes), spec.weighted);
    const mutual = { values: room.cells, weights: room.weights, ends: rows.ends };
    for (let at = 0, rowStart = 0, columnStart = 0; at < rows.ends.length; at++) {
      const rowEnd = rows.ends[at];
      const columnEnd = columns.ends[at];
      if (rowEnd === rowStart && columnEnd === columnStart) continue;
      const node = nodeAt(at);
      for (; chapter < chapters.length && chapters[chapter] <= node; chapter++)
        for (const writer of writers) writer.endPage();
      if (rowEnd > rowStart) for (const grid of grids) grid.add(node, rows, rowStart, rowEnd);
      const shared =
        hasMutual && rowEnd > rowStart && columnEnd > columnStart
          ? takeMutual(rows, rowStart, rowEnd, columns, columnStart, columnEnd, mutual)
          : 0;
      byRow.add(node, rows.values, rows.weights, rowStart, rowEnd - shared);
      byColumn.add(node, columns.values, columns.weights, columnStart, columnEnd - shared);
      byBoth.add(node, mutual.values, mutual.weights, 0, shared);
      rowStart = rowEnd;
      columnStart = columnEnd;
    }
  });
  for (const writer of writers) writer.endPage();

  advance(1);
  return {
    sections: sink.finish(),
    entries: writers.map((writer) => writer.entries),
    gridRows: grids.map((grid) => grid.finish()),
  };
}

export interface GridJob {
  readonly rows: readonly PageBatch[];
  readonly kind: GridKind;
  readonly shift: number;
  readonly spec: MatrixSpec;
}

/** Each entry of a grid depends on all the rows above it, so one job writes it, holding a batch of rows at a time. */
export function buildGrid(
  { rows, kind, shift, spec }: GridJob,
  { store, advance }: StepContext,
): StoredSections {
  const width = squaresAlong(spec.shape.rows, shift);
  function* storedRows(): Generator<readonly [row: number, totals: Float64Array], undefined> {
    for (const batch of rows) {
      const totals = viewBlob(batch.blob, Float64Array, 0, batch.bytes / 8);
      yield* entriesOf(batch).map(
        ({ first }, at) => [first, totals.subarray(at * width, (at + 1) * width)] as const,
      );
    }
  }
  const section = kind === 'counts' ? COUNT_GRID_SECTION : SUM_GRID_SECTION;
  advance(1);
  return storeSections(store, (sink) => {
    const stored = storedRows();
    let next = stored.next().value;
    writeGrid(sink.pagesOf(section), kind, width, spec.pageSizes.gridEntries, (row) => {
      if (next?.[0] !== row) return undefined;
      const [, totals] = next;
      next = stored.next().value;
      return totals;
    });
    sink.describe(section, [shift], width * width);
  });
}
