import { MinHeap } from '@k2graph/base';
import { checkFormat, joinRegions, Pages, viewOf, type PageList } from '@k2graph/storage';
import { Curve } from '../construct/curve.js';
import { compareCells, K2Treap, type WeightedCell } from '../k2-treap.js';
import type { Sides } from '../ranges.js';
import { isSameShape, type Shape } from '../shape.js';
import { Area, BestFirst } from '../treap/ranked.js';
import { treapShapeOf } from '../treap/treap-levels.js';
import { needsTable, WeightCoding, type WeightSurvey } from '../weights/coding.js';
import type { WeightedCells } from '../weights/repeats.js';
import { COVER_BYTES, coverOf, Covers } from './cover.js';

/**
 * A treap of some distinct cells, with its label: their cover, and the row, column and weight of the best. Where weights
 * need a table, the treap holds only their ranks within it, and the matrix is asked for each weight that is wanted.
 */
export function buildTreapPage(
  shape: Shape,
  { cells, weights }: WeightedCells,
  survey: WeightSurvey,
  lightest: boolean,
): { treap: K2Treap; label: Uint8Array } {
  const coding = WeightCoding.of(weights, survey);
  const stored = needsTable(survey) ? weights.map((weight) => coding.codeOf(weight)) : weights;
  const storedCoding = needsTable(survey) ? WeightCoding.of(stored) : coding;
  const treap = K2Treap.fromCells(
    new Curve(treapShapeOf(shape)),
    { cells, weights: stored },
    storedCoding,
    lightest,
  );
  const [best] = treap.top(1);
  return {
    treap,
    label: treapLabel(cells, needsTable(survey) ? { ...best, weight: coding.weightOf(best.weight) } : best),
  };
}

export const BEST_BYTES = 16;

export const bestLabel = ({ row, column, weight }: WeightedCell): Uint8Array =>
  joinRegions([Uint32Array.of(row, column), Float64Array.of(weight)]);

export const treapLabel = (cells: Uint32Array, best: WeightedCell): Uint8Array =>
  joinRegions([coverOf(cells), bestLabel(best)]);

export function treapPages(list: PageList, shape: Shape, lightest: boolean): Pages<K2Treap> {
  return new Pages(list, (reader, page) => {
    const treap = K2Treap.read(reader);
    checkFormat(
      isSameShape(treap.levels.shape, treapShapeOf(shape)) &&
        treap.lightest === lightest &&
        treap.size === list.firstOf(page + 1) - list.firstOf(page),
      'a treap does not match the tree',
    );
    treap.levels.bitmap.verify();
    return treap;
  });
}

const LEAST_OPENED_TO_LOOK_AHEAD = 16;

/** A treap, with the best cell that it has not given yet. Until it is opened, that is the best in its label. */
interface Contender {
  readonly page: number;
  cell: WeightedCell;
  points?: BestFirst;
}

/** The treaps of all a matrix's cells, cut along the curve as the tree is. */
export class Treaps {
  private known?: { readonly covers: Covers; readonly byBest: readonly Contender[] };

  constructor(
    readonly pages: Pages<K2Treap>,
    readonly lightest: boolean,
    /** Whether they hold ranks in place of weights. */
    readonly areRanks: boolean,
    private readonly side: number,
  ) {}

  /** Merges the treaps lazily: one is read only once its best cell could be the next. */
  *ranked(
    windows: readonly Sides[],
    weightAt: (row: number, column: number) => number | undefined,
  ): IterableIterator<WeightedCell> {
    const { pages, lightest } = this;
    const { covers, byBest } = (this.known ??= this.readLabels());
    const area = new Area(windows);
    const open = new MinHeap<Contender>((a, b) => compareCells(a.cell, b.cell, lightest));
    const advance = (contender: Contender): void => {
      const treap = pages.get(contender.page);
      const point = (contender.points ??= new BestFirst(treap.levels, area)).next(treap.levels);
      if (!point) return;
      const cell = treap.cellOf(point);
      const { row, column, weight: labelled } = contender.cell;
      const isLabelled = cell.row === row && cell.column === column && Number.isFinite(labelled);
      const weight = !this.areRanks ? cell.weight : isLabelled ? labelled : weightAt(cell.row, cell.column);
      checkFormat(weight !== undefined, 'a treap disagrees with the weights');
      contender.cell = { ...cell, weight };
      open.push(contender);
    };
    const meets = (page: number): boolean => windows.some((sides) => covers.meets(page, sides));
    for (let next = 0, opened = 0; ;) {
      for (; next < byBest.length; next++) {
        const { page, cell } = byBest[next];
        if (open.least && compareCells(open.least.cell, cell, lightest) < 0) break;
        if (!meets(page)) continue;
        // A search that has opened many treaps will open more, and a distant index should fetch them together.
        if (++opened >= LEAST_OPENED_TO_LOOK_AHEAD && (opened & (opened - 1)) === 0)
          pages.prefetch(() =>
            byBest
              .slice(next)
              .flatMap((later) => (meets(later.page) ? later.page : []))
              .slice(0, opened),
          );
        advance({ page, cell });
      }
      const best = open.least;
      if (!best) return;
      open.pop();
      yield best.cell;
      advance(best);
    }
  }

  private readLabels(): { covers: Covers; byBest: Contender[] } {
    const { list } = this.pages;
    const covers = new Covers(list, this.side);
    const byBest = Array.from({ length: list.length }, (_, page): Contender => {
      const label = viewOf(list.labelOf(page));
      if (label.byteLength < COVER_BYTES + BEST_BYTES)
        return { page, cell: { row: 0, column: 0, weight: this.lightest ? -Infinity : Infinity } };
      const [row, column] = [0, 4].map((at) => label.getUint32(COVER_BYTES + at, true));
      return { page, cell: { row, column, weight: label.getFloat64(COVER_BYTES + 8, true) } };
    });
    return {
      covers,
      byBest: byBest.sort((a, b) => compareCells(a.cell, b.cell, this.lightest)),
    };
  }
}
