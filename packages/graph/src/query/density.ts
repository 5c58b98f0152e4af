import { option, OverflowError, UsageError, type OptionsOf } from '@k2graph/base';
import { numberOfSum, PartitionBuilder, type BlockVisitor, type Partition, type Ranges } from '@k2graph/k2';
import type { EdgeSelection } from '../view/selection.js';
import { viewAndOptions, type Graph } from './graph.js';

export interface DensityOptions {
  /** The most pixels along a side, up to 4,096. Default 512. */
  readonly size?: number;
  /** The fewest positions along a side of a pixel, a power of two. Default 1. */
  readonly pixelSide?: number;
  /** Sum the weights, where the default is to count the edges. */
  readonly weights?: boolean;
  /** In an undirected graph, show an edge that fits both ways round in both places. The pixels are then square, and add up to more. */
  readonly mirror?: boolean;
  /** False rounds a pixel's sum of integers that no number holds, where the default is an OverflowError. */
  readonly exact?: boolean;
}

export const DENSITY_OPTIONS: OptionsOf<DensityOptions> = {
  size: option.integer(1, 4096),
  pixelSide: option.integer(1, 2 ** 32),
  weights: option.boolean(),
  mirror: option.boolean(),
  exact: option.boolean(),
};

/** One side of a picture. */
export interface DensityAxis {
  /** A pixel has the selected positions that agree when divided by this power of two. */
  readonly pixelSide: number;
  /** The first selected position in each pixel. */
  readonly starts: readonly number[];
}

export interface Density {
  readonly rows: DensityAxis;
  readonly columns: DensityAxis;
  /** Row by row. */
  readonly values: Float64Array;
}

/** Pixels follow the tree's own cuts, so that a traversal can stop at nodes of their size. Unselected ranges close up. */
function axisOf(selected: Ranges, size: number, leastSide: number): DensityAxis & { partition: Partition } {
  for (
    let pixelSide = Math.max(leastSide, 2 ** Math.floor(Math.log2(selected.size / size)));
    ;
    pixelSide *= 2
  ) {
    const builder = new PartitionBuilder();
    const starts: number[] = [];
    for (const [start, end] of selected) {
      for (let at = start, next; at < end && starts.length <= size; at = next) {
        const corner = at - (at % pixelSide);
        if ((starts.at(-1) ?? -1) < corner) starts.push(at);
        builder.add(at, (next = Math.min(end, corner + pixelSide)), starts.length - 1);
      }
    }
    if (starts.length <= size) return { pixelSide, starts, partition: builder.finish() };
  }
}

/** The adjacency matrix, or a selection of it, as a grid of pixels that add up to its count or its sum. */
export function density(graph: Graph, options?: DensityOptions & EdgeSelection): Density {
  const [{ matrix }, own] = viewAndOptions(graph, options, DENSITY_OPTIONS);
  const { size = 512, pixelSide = 1, weights = false, mirror = false, exact = true } = own;
  if (!Number.isInteger(Math.log2(pixelSide)))
    throw new UsageError(`the side of a pixel must be a power of two, found ${pixelSide}`);
  const coding = weights ? matrix.weights.coding : undefined;
  const scale = coding?.scale ?? 1;
  // Stored sums of such large integers may be rounded, so each cell is then added by itself.
  const areLarge = coding !== undefined && coding.answersAreExact && !coding.sumsAreExact;
  const { rows: from, columns: to } = matrix.sides;
  let axes = [from, to].map((side) => axisOf(side, size, pixelSide));
  // Only with square pixels is an edge's mirror image in its own pixel just where a self-loop's is.
  if (mirror && !graph.directed && axes[0].pixelSide !== axes[1].pixelSide) {
    const larger = Math.max(axes[0].pixelSide, axes[1].pixelSide);
    axes = [from, to].map((side) => axisOf(side, size, larger));
  }
  const [{ partition: byRow, ...rows }, { partition: byColumn, ...columns }] = axes;
  const width = columns.starts.length;
  const values = new Float64Array(rows.starts.length * width);
  const spilled = new Map<number, bigint>();
  const addTo = (row: number, column: number, share: number): void => {
    const pixel = row * width + column;
    if (!areLarge || Number.isSafeInteger(values[pixel] + share)) values[pixel] += share;
    else spilled.set(pixel, (spilled.get(pixel) ?? 0n) + BigInt(share));
  };
  const tally = (from: Partition, to: Partition, add: BlockVisitor): void =>
    matrix.tally(from, to, weights, add, areLarge);

  tally(byRow, byColumn, addTo);
  if (!graph.directed) {
    // Edges that fit only with their ends exchanged.
    const addFlipped = (column: number, row: number, share: number): void => addTo(row, column, share);
    tally(byColumn.restrict(to.subtract(from)), byRow, addFlipped);
    tally(byColumn.restrict(from), byRow.restrict(from.subtract(to)), addFlipped);
    if (mirror) {
      const onDiagonal = (row: number, column: number): boolean =>
        Math.floor(rows.starts[row] / rows.pixelSide) ===
        Math.floor(columns.starts[column] / columns.pixelSide);
      tally(byColumn.restrict(from), byRow.restrict(to), (column, row, share) => {
        if (!onDiagonal(row, column)) addFlipped(column, row, share);
      });
    }
  }

  const { least = 0, most = 0 } = coding?.survey ?? {};
  for (const [pixel, part] of spilled) {
    const sum = part + BigInt(values[pixel]);
    values[pixel] = exact ? numberOfSum(sum, Math.max(-least, most)) : Number(sum);
    if (Number.isNaN(values[pixel]))
      throw new OverflowError(
        `the weights in a pixel add up to ${sum}, which no number holds exactly; "exact: false" rounds it`,
        sum,
      );
  }
  return { rows, columns, values: scale === 1 ? values : values.map((units) => units / scale) };
}
