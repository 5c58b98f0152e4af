import type { BuildKernels } from '../kernels/build-kernels.js';

/**
 * Clustered cells in a quarter of their size, for the time between two stages. `lows` has 16 bits for each cell: 7 of
 * its row, 7 of its column, and on top whether it lies in another square of 128 × 128 than the cell before. `corners`
 * has the row and column of each such square.
 */
export interface PackedCells {
  readonly lows: Uint16Array;
  readonly corners: Uint32Array;
}

/** The result lies in the kernels' scratch memory. */
export function packCells(cells: Uint32Array, buildKernels: BuildKernels): PackedCells {
  const { lows, corners } = packingRoom(cells.length / 2, cells.length / 2, buildKernels);
  let squares = buildKernels
    .kernelsFor(cells, lows, corners)
    ?.packCells(cells.byteOffset, lows.length, lows.byteOffset, corners.byteOffset);
  if (squares === undefined) {
    squares = 0;
    for (let at = 0; at < cells.length; at += 2) {
      const isNew = at === 0 || ((cells[at] ^ cells[at - 2]) | (cells[at + 1] ^ cells[at - 1])) >>> 7 !== 0;
      if (isNew) squares++;
      corners[2 * squares - 2] = cells[at] & ~127;
      corners[2 * squares - 1] = cells[at + 1] & ~127;
      lows[at >> 1] = (Number(isNew) << 15) | ((cells[at + 1] & 127) << 7) | (cells[at] & 127);
    }
  }
  return { lows, corners: corners.subarray(0, 2 * squares) };
}

export function packingRoom(cells: number, squares: number, { scratch }: BuildKernels): PackedCells {
  return {
    lows: scratch.array('groups', Uint16Array, cells),
    corners: scratch.array('spare cells', Uint32Array, 2 * squares),
  };
}

/** Fills `cells` with those from `from` on. */
export function unpackCells(
  { lows, corners }: PackedCells,
  from: number,
  cells: Uint32Array,
  buildKernels: BuildKernels,
): void {
  const to = from + cells.length / 2;
  const kernels = buildKernels.kernelsFor(cells, lows, corners);
  kernels?.unpackCells(lows.byteOffset, corners.byteOffset, from, to, cells.byteOffset);
  for (let at = 0, corner = -2; !kernels && at < to; at++) {
    corner += 2 * (lows[at] >> 15);
    if (at < from) continue;
    cells[2 * (at - from)] = corners[corner] | (lows[at] & 127);
    cells[2 * (at - from) + 1] = corners[corner + 1] | ((lows[at] >> 7) & 127);
  }
}
