/** Degrees, counted from the edges a band of nodes at a time. */
import type { K2Tree, Range } from '@k2graph/k2';

/** Bands are coded apart, so they are counted in parallel, in little memory, and need no join. */
export const BAND_NODES = 1 << 16;

/** Which edges of a node count. `both` is for undirected graphs, and counts a self-loop once. */
export type Direction = 'out' | 'in' | 'both';

export const bandCount = (nodes: number): number => Math.ceil(nodes / BAND_NODES);

function countEnds(
  cells: Uint32Array,
  count: number,
  end: 0 | 1,
  skipLoops: boolean,
  degrees: Uint32Array,
): void {
  for (let at = 0; at < 2 * count; at += 2) {
    if (!skipLoops || cells[at] !== cells[at + 1]) degrees[cells[at + end] & (BAND_NODES - 1)]++;
  }
}

/** The degrees of one band's nodes, from a traversal of its edges. */
export function countBand(tree: K2Tree, direction: Direction, band: number): Uint32Array {
  const first = band * BAND_NODES;
  const range: Range = [first, Math.min(tree.rows, first + BAND_NODES)];
  const degrees = new Uint32Array(range[1] - first);
  for (const transposed of direction === 'both' ? [false, true] : [direction === 'in']) {
    const skipDiagonal = transposed && direction === 'both';
    if (tree.kernels?.addLineCounts(degrees, { range, transposed, skipDiagonal })) continue;
    tree.forEachBatch(transposed ? { columns: range } : { rows: range }, (cells, count) =>
      countEnds(cells, count, transposed ? 1 : 0, skipDiagonal, degrees),
    );
  }
  return degrees;
}

/** A small file may declare billions of nodes, so a whole band with no edges must cost nothing. */
export function isEmptyBand(tree: K2Tree, direction: Direction, band: number): boolean {
  const range: Range = [band * BAND_NODES, (band + 1) * BAND_NODES];
  return (
    range[1] <= tree.rows &&
    (direction === 'in' || tree.isEmpty({ rows: range })) &&
    (direction === 'out' || tree.isEmpty({ columns: range }))
  );
}
