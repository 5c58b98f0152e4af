import { checkBelow, checkOptions, option } from '@k2graph/base';
import { checkFormat, type LayoutReader, type LayoutWriter } from '@k2graph/storage';
import { Curve } from './construct/curve.js';
import { checkedCells } from './k2-tree.js';
import { Ranges, sidesOf, type Window } from './ranges.js';
import { planShape, SHAPE_OPTIONS, type ShapeOptions } from './shape.js';
import { compareRank, NodeHeap, type TreapNode } from './treap/node-heap.js';
import { placePoints, splitByDepth } from './treap/placement.js';
import { Area, BestFirst, forEachAbove, forEachChild, rootOf } from './treap/ranked.js';
import { TreapLevels } from './treap/treap-levels.js';
import { WeightCoding } from './weights/coding.js';
import {
  combineRepeats,
  DUPLICATE_RULES,
  type DuplicateRule,
  type WeightedCells,
} from './weights/repeats.js';

/** Serves every small `top`, which never nests. */
const spareHeap = new NodeHeap();

export interface WeightedCell {
  readonly row: number;
  readonly column: number;
  readonly weight: number;
}

/** A window, and the weights wanted in it. Both bounds are included. */
export interface WeightWindow extends Window {
  readonly minWeight?: number;
  readonly maxWeight?: number;
}

export type WeightedCellVisitor = (row: number, column: number, weight: number) => void;

export interface TreapOptions extends Omit<ShapeOptions, 'leafSide'> {
  /** Make the mirror, which ranks the lightest cells first. */
  readonly lightest?: boolean;
  /** How the weights of a repeated cell combine. Default `sum`. */
  readonly duplicates?: DuplicateRule;
}

/** Checked copies of the input, sorted and with repeats merged. */
export function sortedCells(
  curve: Curve,
  coordinates: ArrayLike<number>,
  given: ArrayLike<number>,
  rule: DuplicateRule = 'sum',
): WeightedCells {
  const cells = checkedCells(curve.shape.rows, curve.shape.columns, coordinates);
  if (!DUPLICATE_RULES.includes(rule))
    throw new RangeError(`duplicates must be one of ${DUPLICATE_RULES.join(', ')}`);
  if (2 * given.length !== cells.length)
    throw new RangeError(`found ${given.length} weights for ${cells.length / 2} cells`);
  const weights = Float64Array.from(given, (weight) => {
    if (!Number.isFinite(weight)) throw new RangeError(`a weight must be a finite number, found ${weight}`);
    return weight + 0;
  });
  curve.sort(cells, new Uint32Array(cells.length), weights, new Float64Array(weights.length));
  return combineRepeats({ cells, weights }, rule);
}

/** Turns a code into a priority, and back. */
function turner(coding: WeightCoding, lightest: boolean): (value: number) => number {
  return lightest ? (value) => coding.largestCode - value : (value) => value;
}

/**
 * A compressed weighted matrix that finds the heaviest cells of any window without looking at the rest: the
 * K²-treap (section 5 of the paper). Ties go to the lower row, and then to the lower column.
 */
export class K2Treap {
  readonly rows: number;
  readonly columns: number;
  readonly size: number;
  private readonly turn: (value: number) => number;

  /** @internal Use `from` or `read`. */
  constructor(
    /** @internal */ readonly levels: TreapLevels,
    private readonly coding: WeightCoding,
    /** Whether this is the mirror, which ranks the lightest cells first. */
    readonly lightest: boolean,
  ) {
    this.rows = levels.shape.rows;
    this.columns = levels.shape.columns;
    this.size = levels.size;
    this.turn = turner(coding, lightest);
  }

  /** Builds a treap from `row, column, row, column …` and a finite weight for each cell. */
  static from(
    rows: number,
    columns: number,
    coordinates: ArrayLike<number>,
    weights: ArrayLike<number>,
    options: TreapOptions = {},
  ): K2Treap {
    checkOptions('the options', options, SHAPE_OPTIONS, {
      duplicates: option.choice(DUPLICATE_RULES),
      lightest: option.boolean(),
    });
    const curve = new Curve(planShape(rows, columns, { topLevels: 3, ...options, leafSide: 2 }));
    const sorted = sortedCells(curve, coordinates, weights, options.duplicates);
    return K2Treap.fromCells(curve, sorted, WeightCoding.of(sorted.weights), options.lightest ?? false);
  }

  /** @internal The cells are distinct, in any order. */
  static fromCells(
    curve: Curve,
    { cells, weights }: WeightedCells,
    coding: WeightCoding,
    lightest: boolean,
  ): K2Treap {
    const turn = turner(coding, lightest);
    const points = { cells: cells.slice(), priorities: weights.map((weight) => turn(coding.codeOf(weight))) };
    curve.sort(
      points.cells,
      new Uint32Array(cells.length),
      points.priorities,
      new Float64Array(weights.length),
    );
    return new K2Treap(
      TreapLevels.build(curve, splitByDepth(curve, points, placePoints(curve, points))),
      coding,
      lightest,
    );
  }

  static read(reader: LayoutReader): K2Treap {
    return new K2Treap(TreapLevels.read(reader), WeightCoding.read(reader), reader.number(1) === 1);
  }

  write(writer: LayoutWriter): void {
    this.levels.write(writer);
    this.coding.write(writer);
    writer.number(Number(this.lightest));
  }

  /** Throws a FormatError unless every node is inside the matrix and ranks after its parent. Linear time. */
  verify(): void {
    const { levels } = this;
    levels.bitmap.verify();
    for (const { drops } of levels.levels) drops.verify();
    const everywhere = new Area([{ rows: Ranges.of([[0, 2 ** 32]]), columns: Ranges.of([[0, 2 ** 32]]) }]);
    const check = (node: TreapNode): void => {
      const isValid =
        node.row < this.rows &&
        node.column < this.columns &&
        node.priority >= 0 &&
        node.priority <= this.coding.largestCode;
      checkFormat(isValid, 'a point of a treap is out of range');
      const children: TreapNode[] = [];
      forEachChild(levels, node, everywhere, children);
      for (const child of children) {
        checkFormat(compareRank(node, child) < 0, 'the points of a treap are out of order');
        check(child);
      }
    };
    const root = rootOf(levels, everywhere);
    if (root) check(root);
  }

  /** A cell's weight, or undefined if it is empty. A weight of 0 is not an empty cell. */
  get(row: number, column: number): number | undefined {
    checkBelow('the row', row, this.rows);
    checkBelow('the column', column, this.columns);
    for (const { weight } of this.ranked({ rows: [row, row + 1], columns: [column, column + 1] }))
      return weight;
    return undefined;
  }

  /** The cells of a window, or of any of several, best first. Each is found only when it is asked for. */
  *ranked(windows: Window | readonly Window[] = {}): IterableIterator<WeightedCell> {
    const points = new BestFirst(this.levels, this.areaOf(...[windows].flat()));
    for (let point = points.next(this.levels); point; point = points.next(this.levels))
      yield this.cellOf(point);
  }

  /** The first `k` of `ranked`. */
  top(k: number, window: Window = {}): WeightedCell[] {
    checkBelow('k', k, 2 ** 53);
    const cells: WeightedCell[] = [];
    const points = new BestFirst(this.levels, this.areaOf(window), k <= 1000 ? spareHeap : undefined);
    for (let point; cells.length < k && (point = points.next(this.levels));) cells.push(this.cellOf(point));
    return cells;
  }

  /** The heaviest cell of a window. In the mirror, this visits the whole window. */
  max(window: Window = {}): WeightedCell | undefined {
    return this.extreme(window, false);
  }

  /** The lightest cell of a window. Except in the mirror, this visits the whole window. */
  min(window: Window = {}): WeightedCell | undefined {
    return this.extreme(window, true);
  }

  /** Visits the cells of a window whose weights are in its interval, in no useful order. */
  forEachCell(window: WeightWindow, visit: WeightedCellVisitor): void {
    const { coding, turn } = this;
    const { minWeight = -Infinity, maxWeight = Infinity, ...sides } = window;
    const least = this.lightest ? turn(coding.codesBelow(maxWeight)) : coding.codesBelow(minWeight);
    forEachAbove(this.levels, this.areaOf(sides), least, ({ row, column, priority }) => {
      const weight = coding.weightOf(turn(priority));
      if (weight >= minWeight && weight <= maxWeight) visit(row, column, weight);
    });
  }

  private extreme(window: Window, lightest: boolean): WeightedCell | undefined {
    if (lightest === this.lightest) return this.top(1, window).at(0);
    let best: WeightedCell | undefined;
    this.forEachCell(sidesOf(window, this), (row, column, weight) => {
      if (!best || compareCells({ row, column, weight }, best, lightest) < 0) best = { row, column, weight };
    });
    return best;
  }

  /** @internal */
  cellOf({ row, column, priority }: TreapNode): WeightedCell {
    return { row, column, weight: this.coding.weightOf(this.turn(priority)) };
  }

  private areaOf(...windows: Window[]): Area {
    return new Area(windows.map((window) => sidesOf(window, this)));
  }
}

/** Negative if `a` ranks first. */
export function compareCells(a: WeightedCell, b: WeightedCell, lightest: boolean): number {
  return (lightest ? a.weight - b.weight : b.weight - a.weight) || a.row - b.row || a.column - b.column;
}
