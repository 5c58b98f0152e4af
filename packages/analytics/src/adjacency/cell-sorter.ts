import { checkFormat, Scratch, threadScratch } from '@k2graph/storage';
import { ANALYSIS_KERNELS } from '../kernels/exports.js';
import { Band } from './band.js';

export const STRAY_CELL = 'a cell lies outside the matrix';

/** Merges the increasing runs [start, middle) and [middle, end), from the back. It has no branch to guess. */
function mergeRuns({ found, weights }: Band, start: number, middle: number, end: number, spare: Band): void {
  spare.reserve(end - middle);
  const { found: later, weights: laterWeights } = spare;
  for (let at = middle; at < end; at++) later[at - middle] = found[at];
  for (let at = middle; weights && laterWeights && at < end; at++) laterWeights[at - middle] = weights[at];
  let left = middle - 1;
  let right = end - middle - 1;
  while (left >= start && right >= 0) {
    const ours = found[left];
    const theirs = later[right];
    const takesLeft = Number(ours > theirs);
    if (weights && laterWeights) weights[left + right + 1] = takesLeft ? weights[left] : laterWeights[right];
    found[left + right + 1] = theirs ^ ((ours ^ theirs) & -takesLeft);
    left -= takesLeft;
    right -= 1 - takesLeft;
  }
  for (; right >= 0; right--) {
    found[start + right] = later[right];
    if (weights && laterWeights) weights[start + right] = laterWeights[right];
  }
}

function runEnd(found: Uint32Array, from: number, end: number): number {
  let at = from;
  while (at < end && found[at - 1] <= found[at]) at++;
  return Math.min(at, end);
}

/** A merge sort that starts from the runs that the lists have, which are seldom more than two. */
function sortLists(band: Band, spare: Band): void {
  const { nodes, starts, found } = band;
  for (let node = 0, runs: number; node < nodes; node += Number(runs <= 1)) {
    runs = 0;
    for (let start = starts[node], end = starts[node + 1]; start < end; runs++) {
      const middle = runEnd(found, start + 1, end);
      const stop = runEnd(found, middle + 1, end);
      if (middle < end) mergeRuns(band, start, middle, stop, spare);
      start = stop;
    }
  }
}

interface Cells {
  lines: Uint32Array;
  values: Uint32Array;
  weights?: Float64Array;
  length: number;
}

function countLines({ lines, values, length }: Cells, { first, nodes, starts }: Band, order: number): void {
  for (let at = 0; at < length; at++) {
    checkFormat((lines[at] - first) >>> 0 < nodes && values[at] < order, STRAY_CELL);
    starts[lines[at] - first + 2]++;
  }
}

/** A list's start is kept one place on, and has become its end once the list is full. */
function scatter(
  { lines, values, weights: given, length }: Cells,
  { first, starts, found, weights }: Band,
): void {
  for (let at = 0; at < length; at++) {
    const place = starts[lines[at] - first + 1]++;
    found[place] = values[at];
    if (weights && given) weights[place] = given[at];
  }
}

function sortPlainly(cells: Cells, band: Band, order: number, spare: Band): void {
  const { starts, nodes } = band;
  starts.fill(0, 0, nodes + 2);
  countLines(cells, band, order);
  for (let line = 1; line <= nodes; line++) starts[line] += starts[line - 1];
  scatter(cells, band);
  sortLists(band, spare);
}

/** The kernel reads and writes four entries at a time. */
const PADDING = 8;

/** Receives `count` cells: the line that each is in, its place along that, and its weight. */
type CellVisitor = (lines: Uint32Array, values: Uint32Array, count: number, weights?: Float64Array) => void;

/** Turns the cells of a band, which come in any order, into increasing lists. It is a counting sort by line. */
export class CellSorter {
  private readonly cells: Cells = {
    lines: new Uint32Array(0),
    values: new Uint32Array(0),
    weights: undefined,
    length: 0,
  };
  private readonly spare: Band;
  private readonly scratch: Scratch;

  constructor(
    private readonly order: number,
    private readonly weighted: boolean,
    usesKernels: boolean,
  ) {
    this.spare = Band.empty(weighted);
    this.scratch = usesKernels && !weighted ? threadScratch() : new Scratch();
  }

  /** `read` gives the band's cells to its visitor. It must not use another sorter, since those of a thread share their memory. */
  sort(band: Band, read: (add: CellVisitor) => void): void {
    const { cells, scratch, order } = this;
    cells.length = 0;
    read(this.add);
    const [{ lines, values, length }, { first, nodes }] = [cells, band];
    band.reserve(length);
    const starts = scratch.array('band starts', Uint32Array, scratch.heap ? nodes + PADDING : 0);
    const found = scratch.array('band entries', Uint32Array, scratch.heap ? length + PADDING : 0).subarray(2);
    const kernels = scratch.kernelsFor(ANALYSIS_KERNELS, lines, values, starts, found);
    if (!kernels) {
      sortPlainly(cells, band, order, this.spare);
      return;
    }
    const isSound = kernels.sortCells(
      lines.byteOffset,
      values.byteOffset,
      length,
      first,
      nodes,
      order,
      starts.byteOffset,
      found.byteOffset,
    );
    checkFormat(isSound === 1, STRAY_CELL);
    band.starts.set(starts.subarray(0, nodes + 1));
    band.found.set(found.subarray(0, length));
  }

  private readonly add: CellVisitor = (lines, values, count, weights) => {
    const { cells } = this;
    if (cells.length + count + PADDING > cells.lines.length) this.grow(2 * (cells.length + count + PADDING));
    // Shared memory is copied a byte at a time unless both ends are aligned alike, so the last cell may go first to fill a gap.
    const rest = count - Number(count > 0 && cells.length % 2 === 1);
    for (const [start, end] of [
      [rest, count],
      [0, rest],
    ]) {
      cells.lines.set(lines.subarray(start, end), cells.length);
      cells.values.set(values.subarray(start, end), cells.length);
      if (weights) cells.weights?.set(weights.subarray(start, end), cells.length);
      cells.length += end - start;
    }
  };

  private grow(length: number): void {
    const { cells, scratch } = this;
    const { lines, values, weights } = cells;
    (cells.lines = scratch.array('cell lines', Uint32Array, length)).set(lines.subarray(0, cells.length));
    (cells.values = scratch.array('cell values', Uint32Array, length)).set(values.subarray(0, cells.length));
    if (this.weighted) (cells.weights = new Float64Array(length)).set(weights ?? []);
  }
}
