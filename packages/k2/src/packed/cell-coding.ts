/** Coding cells: in the kernel where a workbench has one, and else by the model in TypeScript. */
import { checkFormat } from '@k2graph/storage';
import { bitLength, codingTables, DAMAGED_PACKING, decode, encode } from '@k2graph/succinct';
import type { Workbench } from '../kernels/workbench.js';
import { codeCells } from './cell-model.js';

/** What the kernel returns; undefined if it cannot run. */
function runKernel(
  bench: Workbench,
  cells: Uint32Array,
  side: number,
  stream: Uint8Array,
  decodes: boolean,
): number | undefined {
  const count = cells.length / 2;
  const tables = bench.scratch.array('coding tables', Uint16Array, codingTables().length);
  const work = bench.scratch.array('cell model', Uint8Array, bench.kernelsFor()?.cellModelBytes(count) ?? 0);
  tables.set(codingTables());
  return bench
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
export function encodeCells(given: Uint32Array, side: number, bench: Workbench): Uint8Array {
  const cells = bench.scratch.array('coded cells', Uint32Array, given.length);
  const stream = bench.scratch.array('coded stream', Uint8Array, 8 * given.length + 64);
  cells.set(given);
  const length = runKernel(bench, cells, side, stream, false) ?? -1;
  return length >= 0
    ? stream.slice(0, length)
    : encode((coder) => codeCells(coder, given.slice(), bitLength(side - 1)));
}

/** The cells in row order. They lie in the workbench, until it next codes any. */
export function decodeCells(given: Uint8Array, count: number, side: number, bench: Workbench): Uint32Array {
  const cells = bench.scratch.array('coded cells', Uint32Array, 2 * count);
  const stream = bench.scratch.array('coded stream', Uint8Array, given.length);
  stream.set(given);
  const length = runKernel(bench, cells, side, stream, true);
  if (length === undefined) decode(given, (coder) => codeCells(coder, cells, bitLength(side - 1)));
  checkFormat((length ?? given.length) === given.length, DAMAGED_PACKING);
  checkFormat(bench.largestOf(cells) < side, 'a cell lies outside the matrix');
  return cells;
}
