/** Coding cells: in a kernel where there is one, and else by the model in TypeScript. */
import { checkFormat } from '@k2graph/storage';
import { bitLength, codingTables, DAMAGED_PACKING, decode, encode } from '@k2graph/succinct';
import type { BuildKernels } from '../kernels/build-kernels.js';
import { codeCells } from './cell-model.js';

/** What the kernel returns; undefined if it cannot run. */
function runKernel(
  buildKernels: BuildKernels,
  cells: Uint32Array,
  side: number,
  stream: Uint8Array,
  decodes: boolean,
): number | undefined {
  const count = cells.length / 2;
  const tables = buildKernels.scratch.array('coding tables', Uint16Array, codingTables().length);
  const work = buildKernels.scratch.array(
    'cell model',
    Uint8Array,
    buildKernels.kernelsFor()?.cellModelBytes(count) ?? 0,
  );
  tables.set(codingTables());
  return buildKernels
    .kernelsFor(cells, stream, tables, work)
    ?.codeCells(
      cells.byteOffset,
      count,
      bitLength(side - 1),
      stream.byteOffset,
      stream.length,
      decodes,
      tables.byteOffset,
      work.byteOffset,
    );
}

/** The stream for some distinct cells of a square matrix, in any order. */
export function encodeCells(given: Uint32Array, side: number, buildKernels: BuildKernels): Uint8Array {
  const cells = buildKernels.scratch.array('coded cells', Uint32Array, given.length);
  const stream = buildKernels.scratch.array('coded stream', Uint8Array, 8 * given.length + 64);
  cells.set(given);
  const length = runKernel(buildKernels, cells, side, stream, false) ?? -1;
  return length >= 0
    ? stream.slice(0, length)
    : encode((coder) => codeCells(coder, given.slice(), bitLength(side - 1)));
}

/** The cells in row order. They lie in the kernels' scratch memory, until the next call. */
export function decodeCells(
  given: Uint8Array,
  count: number,
  side: number,
  buildKernels: BuildKernels,
): Uint32Array {
  const cells = buildKernels.scratch.array('coded cells', Uint32Array, 2 * count);
  const stream = buildKernels.scratch.array('coded stream', Uint8Array, given.length);
  stream.set(given);
  const length = runKernel(buildKernels, cells, side, stream, true);
  if (length === undefined) decode(given, (coder) => codeCells(coder, cells, bitLength(side - 1)));
  checkFormat((length ?? given.length) === given.length, DAMAGED_PACKING);
  checkFormat(buildKernels.largestOf(cells) < side, 'a cell lies outside the matrix');
  return cells;
}
