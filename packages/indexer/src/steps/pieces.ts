/** Cutting the sorted runs into pieces with equal numbers of edges, and gathering a piece from them. */
import { leafSideOf, mergeInBlocks, type Curve, type Range, type Workbench } from '@k2graph/k2';
import { copyBytes, type Region } from '@k2graph/storage';
import { readBlob, withBlob } from '../store/blobs.js';
import type { Run } from './sort-edges.js';

export type Cell = readonly [row: number, column: number];

/** The cells from `start` up to `end` in the tree's order. A missing bound is the matrix's own. */
export interface PieceBounds {
  readonly start?: Cell;
  readonly end?: Cell;
}

/** Up to `count` pieces with about equal shares of the edges. None starts inside a leaf. */
export function planPieces(curve: Curve, runs: readonly Run[], count: number): PieceBounds[] {
  const samples = runs
    .flatMap(({ edges, samples: pairs }) =>
      Array.from({ length: pairs.length / 2 }, (_, at) => ({
        row: pairs[2 * at],
        column: pairs[2 * at + 1],
        edges: (2 * edges) / pairs.length,
      })),
    )
    .sort((a, b) => curve.compare(a.row, a.column, b.row, b.column));
  const share = runs.reduce((sum, run) => sum + run.edges, 0) / count;
  const side = leafSideOf(curve.shape);
  const cuts: Cell[] = [];
  let passed = 0;
  for (const { row, column, edges } of samples) {
    const corner: Cell = [row - (row % side), column - (column % side)];
    const isDue = passed >= share * (cuts.length + 1);
    if (isDue && curve.compare(...corner, ...(cuts.at(-1) ?? ([0, 0] as const))) > 0) cuts.push(corner);
    passed += edges;
  }
  return runs.length === 0
    ? []
    : [undefined, ...cuts].map((start, index) => ({ start, end: cuts.at(index) }));
}

/** Pairs of positions, with their weights if the graph has any. */
export interface Edges {
  readonly cells: Uint32Array;
  readonly weights?: Float64Array;
}

export type RunEdges = Omit<Run, 'samples'>;

/** The index of a run's first edge that is not before `bound`. */
function locate(curve: Curve, run: RunEdges, bound: Cell): number {
  const cell = new Uint32Array(2);
  return withBlob(run.cells, (read) => {
    let low = 0;
    for (let high = run.edges; low < high;) {
      const probe = (low + high) >>> 1;
      read(8 * probe, cell);
      if (curve.compare(cell[0], cell[1], bound[0], bound[1]) < 0) low = probe + 1;
      else high = probe;
    }
    return low;
  });
}

/** Puts blocks of an array's 8-byte items in the order given. */
function rearrange(
  { buffer, byteOffset, byteLength }: Region,
  blocks: readonly Range[],
  bench: Workbench,
): void {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  const original = bench.scratch.array('spare cells', Uint8Array, byteLength);
  copyBytes(bytes, original);
  let at = 0;
  for (const [start, end] of blocks) {
    copyBytes(original.subarray(8 * start, 8 * end), bytes, at);
    at += 8 * (end - start);
  }
}

/** A piece's edges from all runs, in order, in this thread's scratch memory. Repeats keep the order of their runs. */
export function loadPiece(
  curve: Curve,
  runs: readonly RunEdges[],
  { start, end }: PieceBounds,
  bench: Workbench,
): Edges {
  const slices = runs
    .map((run) => ({
      run,
      from: start ? locate(curve, run, start) : 0,
      to: end ? locate(curve, run, end) : run.edges,
    }))
    .filter(({ from, to }) => from < to);
  const total = slices.reduce((sum, { from, to }) => sum + to - from, 0);
  const cells = bench.scratch.array('cells', Uint32Array, 2 * total);
  const weights = runs.some((run) => run.weights)
    ? bench.scratch.array('weights', Float64Array, total)
    : undefined;
  let filled = 0;
  const parts = slices.map(({ run, from, to }): Range => {
    const part: Range = [filled, (filled += to - from)];
    readBlob(run.cells, 8 * from, cells.subarray(2 * part[0], 2 * part[1]));
    if (run.weights && weights) readBlob(run.weights, 8 * from, weights.subarray(...part));
    return part;
  });
  const blocks = mergeInBlocks(curve, cells, parts);
  // A radix sort costs the same for any number of runs, where a merge would slow down as the input grows.
  if (!blocks) bench.sort(curve, cells, weights);
  else if (blocks.some(([start], block) => start !== (block > 0 ? blocks[block - 1][1] : 0))) {
    rearrange(cells, blocks, bench);
    if (weights) rearrange(weights, blocks, bench);
  }
  return { cells, weights };
}
