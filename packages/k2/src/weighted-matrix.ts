import { checkFormat, type LayoutReader, type LayoutWriter } from '@k2graph/storage';
import { Curve } from './construct/curve.js';
import { compareCells, K2Treap, sortedCells, type WeightedCell, type WeightWindow } from './k2-treap.js';
import { DEFAULT_COUNT_LEVELS, K2Tree, totalsOf, type TreeOptions } from './k2-tree.js';
import type { Partition } from './partition.js';
import type { BlockVisitor } from './query/tally.js';
import { sidesOf, type Window } from './ranges.js';
import { planShape } from './shape.js';
import { TreapLevels, treapShapeOf } from './treap/treap-levels.js';
import { Totals } from './tree/totals.js';
import { CellWeights } from './weights/cell-weights.js';
import { WeightCoding } from './weights/coding.js';
import type { DuplicateRule } from './weights/repeats.js';
import { BlockSums, readSums, SumMeasure, type Sums } from './weights/sums.js';
import { FilteredScan, ListScan, type WeightedRowScan } from './weights/weighted-scan.js';

export interface WeightedOptions extends TreeOptions {
  /** How the weights of a repeated cell combine. Default `sum`. */
  readonly duplicates?: DuplicateRule;
  /** Whether to store the two treaps. Default true. They change only the speed of queries. */
  readonly treaps?: boolean;
}

/** What only makes a weighted matrix faster. */
export interface WeightedExtras {
  readonly sums?: Sums;
  readonly heaviest?: TreapLevels;
  readonly lightest?: TreapLevels;
}

/** An interval's cells come from a treap, and are then sorted, up to this many. */
const MOST_LISTED = 1 << 18;

/**
 * A compressed matrix of finite weights, which come back exactly as given: a K²-tree with sums beside its
 * counts, and a K²-treap for each of the heaviest and the lightest cells.
 */
export class WeightedMatrix {
  private readonly summing: SumMeasure;
  private readonly treaps: { heaviest?: K2Treap; lightest?: K2Treap };

  /** @internal Use `from` or `read`. */
  constructor(
    /** Which cells are set. It answers all that needs no weights. */
    readonly tree: K2Tree,
    /** @internal */ readonly weights: CellWeights,
    /** @internal */ readonly extras: WeightedExtras,
  ) {
    const { sums, heaviest, lightest } = extras;
    this.summing = new SumMeasure(tree.topology, weights, sums);
    this.treaps = {
      heaviest: heaviest && new K2Treap(heaviest, weights.coding, false),
      lightest: lightest && new K2Treap(lightest, weights.coding, true),
    };
    for (const { size, rows, columns } of Object.values(this.treaps).filter(Boolean)) {
      checkFormat(
        size === tree.size && rows === tree.rows && columns === tree.columns,
        'a treap does not match the tree',
      );
    }
  }

  /** Builds a matrix from `row, column, row, column …` and a weight for each cell. */
  static from(
    rows: number,
    columns: number,
    coordinates: ArrayLike<number>,
    weights: ArrayLike<number>,
    options: WeightedOptions = {},
  ): WeightedMatrix {
    const { countLevels = DEFAULT_COUNT_LEVELS, treaps = true } = options;
    const curve = new Curve(planShape(rows, columns, options));
    const sorted = sortedCells(curve, coordinates, weights, options.duplicates);
    const tree = K2Tree.fromSorted(curve, sorted.cells, countLevels);
    const coding = WeightCoding.of(sorted.weights);
    const codes = sorted.weights.map((weight) => coding.codeOf(weight));
    const cellWeights = CellWeights.build(tree.topology, coding, () => [codes]);
    const sums = (): Sums =>
      coding.sumsAreExact
        ? totalsOf(
            curve,
            tree.topology,
            sorted.cells,
            countLevels,
            codes.map((code) => coding.unitsOf(code)),
          )
        : BlockSums.build(cellWeights);
    const treap = (lightest: boolean): TreapLevels | undefined =>
      treaps
        ? K2Treap.fromCodes(treapShapeOf(curve.shape), sorted.cells, codes, coding, lightest).levels
        : undefined;
    return new WeightedMatrix(tree, cellWeights, {
      sums: countLevels > 0 ? sums() : undefined,
      heaviest: treap(false),
      lightest: treap(true),
    });
  }

  static read(reader: LayoutReader): WeightedMatrix {
    const tree = K2Tree.read(reader);
    const weights = CellWeights.read(reader, tree.topology);
    const optional = <T>(read: () => T): T | undefined => (reader.number(1) === 1 ? read() : undefined);
    return new WeightedMatrix(tree, weights, {
      sums: optional(() => readSums(reader, tree.topology, weights)),
      heaviest: optional(() => TreapLevels.read(reader)),
      lightest: optional(() => TreapLevels.read(reader)),
    });
  }

  write(writer: LayoutWriter): void {
    this.tree.write(writer);
    this.weights.write(writer);
    for (const part of [this.extras.sums, this.extras.heaviest, this.extras.lightest]) {
      writer.number(part ? 1 : 0);
      part?.write(writer);
    }
  }

  /** Throws a FormatError unless all the parts agree with each other. */
  verify(): void {
    const { tree, weights } = this;
    const { sums } = this.extras;
    tree.verify();
    weights.verify(tree.topology);
    if (sums instanceof Totals) sums.verify(tree.topology, (depth, node) => this.summing.under(depth, node));
    else sums?.verify(weights);
    for (const treap of [this.treaps.heaviest, this.treaps.lightest]) {
      treap?.verify();
      treap?.forEachCell({}, (row, column, weight) =>
        checkFormat(this.get(row, column) === weight, 'a treap disagrees with the weights'),
      );
    }
  }

  /** A cell's weight, or undefined if it is empty. A weight of 0 is not an empty cell. */
  get(row: number, column: number): number | undefined {
    if (!this.tree.has(row, column)) return undefined;
    const { topology } = this.tree;
    const { leaves } = topology;
    const leaf = topology.nodeAt(topology.levels.length, row, column);
    const before = leaves.cellsBefore(
      leaves.codeOf(leaf),
      row & (leaves.side - 1),
      column & (leaves.side - 1),
    );
    return this.weights.weightOf(this.weights.firstCellOf(leaf) + before);
  }

  /**
   * Whether sums are exact. They are for integers, and for decimals of up to six places, which are summed as
   * decimals and rounded once. Otherwise a sum of n weights is within n × 2^−53 of the sum of their magnitudes.
   */
  get sumsAreExact(): boolean {
    return this.weights.coding.sumsAreExact || this.weights.coding.survey.decimals === 0;
  }

  /** The sum of the weights in a window, or in several disjoint ones. A sum of integers past 2^53 is a bigint. */
  sum(windows: Window | readonly Window[] = {}): number | bigint {
    const { coding } = this.weights;
    const all = [windows].flat();
    const units = all.reduce((sum, window) => sum + this.tree.total(this.summing, window), 0);
    if (this.isTrusted(units)) return units / coding.scale;
    let exact = 0n;
    for (const window of all) {
      for (const scan = this.scanRows(window); scan.next();) {
        for (let index = 0; index < scan.length; index++) exact += BigInt(scan.weights[index]);
      }
    }
    return Number.isSafeInteger(Number(exact)) ? Number(exact) : exact;
  }

  /** @internal Whether a sum of units is as good as promised. Integers without a sign are exact until they pass 2^53. */
  isTrusted(units: number): boolean {
    const { coding } = this.weights;
    return (
      coding.sumsAreExact ||
      coding.survey.decimals > 0 ||
      (coding.survey.least >= 0 && Number.isSafeInteger(units))
    );
  }

  /** @internal As `K2Tree.countBlocks`, with shares of the sum in the coding's units. */
  sumBlocks(rows: Partition, columns: Partition, add: BlockVisitor): void {
    this.tree.tally(this.summing, rows, columns, add);
  }

  /** The cells of a window, or of any of several, heaviest first and lazily. Ties go by row, then by column. */
  heaviest(windows: Window | readonly Window[] = {}): IterableIterator<WeightedCell> {
    return this.treaps.heaviest?.ranked(windows) ?? this.rankedByScan([windows].flat(), false);
  }

  lightest(windows: Window | readonly Window[] = {}): IterableIterator<WeightedCell> {
    return this.treaps.lightest?.ranked(windows) ?? this.rankedByScan([windows].flat(), true);
  }

  /** Streams in row order the cells of a window whose weights are in its interval. */
  scanRows(window: WeightWindow = {}): WeightedRowScan {
    const { minWeight = -Infinity, maxWeight = Infinity, ...sides } = window;
    const few =
      (minWeight > -Infinity ? this.listFew(window, false) : undefined) ??
      (maxWeight < Infinity ? this.listFew(window, true) : undefined);
    return few
      ? new ListScan(few)
      : new FilteredScan(this.tree.treeScan(sides), this.weights, minWeight, maxWeight);
  }

  /** The cells in an interval, if a treap reaches its far end long before a scan of the window would be done. */
  private listFew(window: WeightWindow, lightest: boolean): WeightedCell[] | undefined {
    const { minWeight = -Infinity, maxWeight = Infinity, ...sides } = window;
    const treap = lightest ? this.treaps.lightest : this.treaps.heaviest;
    if (!treap) return undefined;
    let budget = Math.min(MOST_LISTED, this.tree.count(sides) / 8);
    const cells: WeightedCell[] = [];
    for (const cell of treap.ranked(sides)) {
      if (lightest ? cell.weight > maxWeight : cell.weight < minWeight) break;
      if (--budget < 0) return undefined;
      if (cell.weight >= minWeight && cell.weight <= maxWeight) cells.push(cell);
    }
    return cells;
  }

  /** Without a treap: each pass over the windows finds the next batch. */
  private *rankedByScan(windows: readonly Window[], lightest: boolean): IterableIterator<WeightedCell> {
    const compare = (a: WeightedCell, b: WeightedCell): number => compareCells(a, b, lightest);
    const sides = windows.map((window) => sidesOf(window, this.tree));
    for (let batch = 256, last: WeightedCell | undefined; ; batch = Math.min(4 * batch, MOST_LISTED)) {
      let best: WeightedCell[] = [];
      let cutoff: WeightedCell | undefined;
      for (const [at, { rows, columns }] of sides.entries()) {
        const earlier = sides.slice(0, at);
        for (const scan = this.scanRows({ rows, columns }); scan.next();) {
          for (let index = 0; index < scan.length; index++) {
            const cell = { row: scan.row, column: scan.columns[index], weight: scan.weights[index] };
            if ((last && compare(cell, last) <= 0) || (cutoff && compare(cell, cutoff) > 0)) continue;
            if (earlier.some((other) => other.rows.has(cell.row) && other.columns.has(cell.column))) continue;
            if (best.push(cell) < 2 * batch) continue;
            best = best.sort(compare).slice(0, batch);
            cutoff = best[batch - 1];
          }
        }
      }
      best = best.sort(compare).slice(0, batch);
      yield* best;
      if (best.length < batch) return;
      last = best[batch - 1];
    }
  }
}
