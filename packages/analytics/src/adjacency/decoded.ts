/** The rows or the columns of a view, read from the index. */
import { ViewMatrix, type SentView } from '@k2graph/graph';
import { Ranges, type Matrix } from '@k2graph/k2';
import { checkFormat } from '@k2graph/storage';
import type { Band } from './band.js';
import { CellSorter, STRAY_CELL } from './cell-sorter.js';
import type { BandWriter, ListRecipe } from './lists.js';
import { renumberPositions, type Numbering } from './numbering.js';

export interface DecodingJob {
  readonly view: SentView;
  /** Unless the view has all the nodes. */
  readonly numbering?: Numbering;
  readonly axis: 0 | 1;
  readonly weighted: boolean;
}

/** All of a matrix without its weights, which the kernels read. */
function wholeWriter(matrix: Matrix, axis: 0 | 1): BandWriter {
  const [sorter, reader] = [
    new CellSorter(matrix.rows, false, matrix.kernels !== undefined),
    matrix.lineReader(axis === 0),
  ];
  const readLine = (band: Band): void => {
    const length = reader.read(band.first);
    band.reserve(length);
    const [{ found }, { found: given }] = [band, reader];
    for (let at = 0; at < length; at++)
      if ((found[at] = given[at]) >= matrix.rows) checkFormat(false, STRAY_CELL);
    band.starts[1] = length;
  };
  return (band) => {
    if (band.nodes === 1) readLine(band);
    else sorter.sort(band, (add) => matrix.readBand(axis, [band.first, band.first + band.nodes], add));
  };
}

function viewWriter(view: ViewMatrix, { numbering, axis, weighted }: DecodingJob): BandWriter {
  const { rows: positions, kernels } = view.index.matrix;
  const sorter = new CellSorter(numbering?.members.length ?? positions, weighted, kernels !== undefined);
  const all = Ranges.of([[0, positions]]);
  let [lines, values] = [new Uint32Array(0), new Uint32Array(0)];
  const split = (cells: Uint32Array, count: number): void => {
    if (count > lines.length) [lines, values] = [new Uint32Array(2 * count), new Uint32Array(2 * count)];
    for (let at = 0; at < count; at++) {
      lines[at] = cells[2 * at + axis];
      values[at] = cells[2 * at + 1 - axis];
    }
  };
  return (band) => {
    const [first, last] = [band.first, band.first + band.nodes - 1].map(
      (node) => numbering?.members[node] ?? node,
    );
    const own = Ranges.between([first, last + 1]);
    sorter.sort(band, (add) =>
      view.forEachBatch(
        weighted,
        (cells, count, weights) => {
          split(cells, count);
          if (numbering) for (const ends of [lines, values]) renumberPositions(numbering, ends, count);
          add(lines, values, count, weights);
        },
        axis === 0 ? { rows: own, columns: all } : { rows: all, columns: own },
      ),
    );
  };
}

export const DECODED_LISTS: ListRecipe<DecodingJob> = {
  name: 'decoded',
  open(job, index) {
    const view = ViewMatrix.receive(index, job.view);
    return view.isWhole && !job.weighted ? wholeWriter(index.matrix, job.axis) : viewWriter(view, job);
  },
};
