/** Checking that all the parts of a matrix agree, a page at a time. */

import { doubled, Fingerprint } from '@k2graph/base';
import { checkFormat } from '@k2graph/storage';
import { compareBytes } from '@k2graph/succinct';
import { Curve } from '../construct/curve.js';
import type { Lists } from '../lists/lists.js';
import type { Grid } from './grid.js';
import type { Matrix } from './matrix.js';
import type { Scattered } from './scattered.js';
import type { Cell } from './split.js';
import { tileLabel, type Tiles } from './tiles.js';
import { treapLabel, type Treaps } from './treaps.js';

/** Collects the cells of one page after another, and checks that each page lies after the last along the curve, unless they are packed. */
class CurveCheck {
  private cells = new Uint32Array(16);
  private length = 0;
  private last?: Cell;
  private readonly curve?: Curve;

  constructor({ shape, packed }: Tiles) {
    this.curve = packed ? undefined : new Curve(shape);
  }

  readonly add = (row: number, column: number): void => {
    if (this.length === this.cells.length) this.cells = doubled(this.cells);
    this.cells[this.length++] = row;
    this.cells[this.length++] = column;
  };

  endPage(): Uint32Array {
    const { curve, last } = this;
    const cells = this.cells.subarray(0, this.length);
    checkFormat(cells.length > 0, 'a page is empty');
    for (let at = 0; curve && at < cells.length; at += 2) {
      checkFormat(
        !last || curve.compare(last[0], last[1], cells[at], cells[at + 1]) < 0,
        'the pages are out of order',
      );
      if (!this.last || curve.compare(this.last[0], this.last[1], cells[at], cells[at + 1]) < 0)
        this.last = [cells[at], cells[at + 1]];
    }
    this.length = 0;
    return cells;
  }
}

function checkLabel(stored: Uint8Array, found: Uint8Array): void {
  checkFormat(compareBytes(stored, found) === 0, 'the directory disagrees with a page');
}

function verifyTiles(tiles: Tiles): void {
  const { pages } = tiles;
  const check = new CurveCheck(tiles);
  checkFormat(pages.list.firstOf(0) === 0, 'a tile is missing');
  for (let page = 0; page < pages.length; page++) {
    const tile = pages.get(page);
    const label = pages.list.labelOf(page);
    (tile.weighted ?? tile.tree).verify();
    if (pages.length === 1 && label.length === 0) return;
    tile.tree.forEachCell({}, check.add);
    checkLabel(label, tileLabel(check.endPage(), tile));
  }
}

/** The fingerprints of some lists as rows and as columns. */
function verifyLists(lists: Lists | undefined, side: number): [number, number] {
  const [asRows, asColumns] = [new Fingerprint(), new Fingerprint()];
  let [entries, lastNode, lastValue] = [0, -1, -1];
  for (let at = 0; lists && at < lists.pages.length; at++) {
    const page = lists.pages.get(at);
    const query = { firstNode: 0, lastNode: side - 1, low: 0, high: side - 1, countsOnly: false };
    page.verify(lastNode);
    const { length, nodes, values } = page.decodePlainly(query);
    const isResumed = nodes[0] === lastNode;
    checkFormat(
      lists.pages.list.firstOf(at) === 2 * nodes[0] + Number(isResumed) &&
        (!isResumed || lists.resumedAt(at) === values[0]),
      'the directory disagrees with a page',
    );
    for (let entry = 0; entry < length; entry++) {
      const node = nodes[entry];
      const value = values[entry];
      checkFormat(node > lastNode || (node === lastNode && value > lastValue), 'the lists are out of order');
      asRows.add(node, value, page.weightOf(entry));
      asColumns.add(value, node, page.weightOf(entry));
      lastNode = node;
      lastValue = value;
    }
    entries += length;
  }
  checkFormat(entries === (lists?.entries ?? 0), 'the number of cells is wrong');
  return [asRows.value, asColumns.value];
}

function verifyGrid(scattered: Scattered, grid: Grid): void {
  const { side, step, width, shift, kind } = grid;
  const [totals, magnitudes] = [new Float64Array(width), new Float64Array(width)];
  for (let top = 0; top < side; top += step) {
    const bottom = Math.min(side, top + step);
    let cells = 0;
    scattered.read(0, top, bottom, 0, side, false, ({ length, values, entries }, page) => {
      for (let at = 0; at < length; at++, cells++) {
        const units = kind === 'counts' ? 1 : page.unitsOf(entries[at]);
        totals[values[at] >>> shift] += units;
        magnitudes[values[at] >>> shift] += Math.abs(units);
      }
    });
    for (let square = 0; square < width; square++) {
      const stored = grid.total(top, bottom, square * step, Math.min(side, (square + 1) * step));
      // The build added the terms in another order.
      const slack = grid.canSubtract ? 0 : magnitudes[square] * cells * Number.EPSILON;
      checkFormat(
        slack === Infinity || Math.abs(stored - totals[square]) <= slack,
        'a stored total disagrees with the cells under it',
      );
      totals[square] = magnitudes[square] = 0;
    }
  }
}

function verifyTreaps(matrix: Matrix, { pages, areRanks, lightest }: Treaps): void {
  const check = new CurveCheck(matrix.parts.tiles);
  checkFormat(
    pages.list.firstOf(0) === 0 && pages.list.end === matrix.size,
    'a treap does not match the tree',
  );
  for (let page = 0; page < pages.length; page++) {
    const label = pages.list.labelOf(page);
    const isLabelled = pages.length > 1 || label.length > 0;
    pages.hold(page, (treap) => {
      treap.verify();
      const weightOfRank = new Map<number, number>();
      treap.forEachCell({}, (row, column, stored) => {
        const weight = matrix.get(row, column);
        const expected = areRanks ? (weightOfRank.get(stored) ?? weight) : stored;
        checkFormat(weight !== undefined && weight === expected, 'a treap disagrees with the weights');
        if (areRanks) weightOfRank.set(stored, weight);
        if (isLabelled) check.add(row, column);
      });
      const byRank = [...weightOfRank].sort((a, b) => a[0] - b[0]);
      checkFormat(
        treap.lightest === lightest &&
          byRank.every(([, weight], at) => at === 0 || weight > byRank[at - 1][1]),
        'a treap disagrees with the weights',
      );
      if (!isLabelled) return;
      const cells = check.endPage();
      const [best] = treap.top(1);
      checkLabel(label, treapLabel(cells, { ...best, weight: weightOfRank.get(best.weight) ?? best.weight }));
    });
  }
}

/** Throws a FormatError unless all the parts agree with each other. */
export function verifyMatrix(matrix: Matrix): void {
  const { tiles, scattered, heaviest, lightest } = matrix.parts;
  verifyTiles(tiles);

  const { byRow, byColumn, mutual, counts, sums } = scattered.parts;
  const [ofRows, ofColumns, ofMutual] = [byRow, byColumn, mutual].map((lists) =>
    verifyLists(lists, scattered.side),
  );
  checkFormat(
    ofRows[0] === ofColumns[1] && ofMutual[0] === ofMutual[1],
    'the rows disagree with the columns',
  );
  for (const grid of [counts, sums]) if (grid) verifyGrid(scattered, grid);
  if (scattered.size > 0 || tiles.packed) {
    for (const scan = matrix.scanRows(); scan.next();)
      for (let at = 1; at < scan.length; at++)
        checkFormat(scan.columns[at] > scan.columns[at - 1], 'a cell is stored twice');
  }
  for (const treaps of [heaviest, lightest]) if (treaps) verifyTreaps(matrix, treaps);
}
