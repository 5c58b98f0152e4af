import { checkOptions, option } from '@k2graph/base';
import { checkFormat, type LayoutReader, type LayoutWriter } from '@k2graph/storage';
import { Curve } from './construct/curve.js';
import { totalLevels } from './construct/levels.js';
import { K2Treap, sortedCells, type WeightedCell, type WeightWindow } from './k2-treap.js';
import { TREE_OPTIONS, DEFAULT_COUNT_LEVELS, K2Tree, type TreeOptions } from './k2-tree.js';
import type { Window } from './ranges.js';
import { planShape } from './shape.js';
import { TreapLevels, treapShapeOf } from './treap/treap-levels.js';
import { Totals } from './tree/totals.js';
import { CellWeights } from './weights/cell-weights.js';
import { WeightCoding } from './weights/coding.js';
import { rankedIn, scanInterval, sumIn, type WeightedSource } from './weights/queries.js';
import { DUPLICATE_RULES, type DuplicateRule, type WeightedCells } from './weights/repeats.js';
import { BlockSums, readSums, SumMeasure, type Sums } from './weights/sums.js';
import { FilteredScan, type WeightedRowScan } from './weights/weighted-scan.js';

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

/**
 * A compressed matrix of finite weights, which come back exactly as given: a K²-tree with sums beside its
 * counts, and a K²-treap for each of the heaviest and the lightest cells.
 */
export class WeightedMatrix {
  /** @internal */
  readonly summing: SumMeasure;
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
    checkOptions('the options', options, TREE_OPTIONS, {
      duplicates: option.choice(DUPLICATE_RULES),
      treaps: option.boolean(),
    });
    const { countLevels = DEFAULT_COUNT_LEVELS, treaps = true } = options;
    const curve = new Curve(planShape(rows, columns, options));
    const sorted = sortedCells(curve, coordinates, weights, options.duplicates);
    const tree = K2Tree.fromSorted(curve, sorted.cells, countLevels);
    const coding = WeightCoding.of(sorted.weights);
    const { weights: cellWeights, extras } = WeightedMatrix.onTree(tree, curve, sorted, coding);
    const treap = (lightest: boolean): TreapLevels | undefined =>
      treaps
        ? K2Treap.fromCells(new Curve(treapShapeOf(curve.shape)), sorted, coding, lightest).levels
        : undefined;
    return new WeightedMatrix(tree, cellWeights, {
      ...extras,
      heaviest: treap(false),
      lightest: treap(true),
    });
  }

  /** @internal A tree with the weights of its sorted cells, and with sums wherever it has counts. */
  static onTree(
    tree: K2Tree,
    curve: Curve,
    { cells, weights }: WeightedCells,
    coding: WeightCoding,
  ): WeightedMatrix {
    const { levels, leaves } = tree.topology;
    const cellWeights = CellWeights.build(tree.topology, coding, weights);
    const exactSums = (depths: number): Totals => {
      const units = weights.map((weight) => coding.unitsOfWeight(weight));
      const nodes = [...levels.map((level) => level.nodes), leaves.count];
      const root = units.reduce((sum, unit) => sum + unit, 0);
      return Totals.build(levels, root, totalLevels(curve, cells, nodes, depths, units));
    };
    const sums =
      tree.counts &&
      (coding.sumsAreExact ? exactSums(tree.counts.differences.length) : BlockSums.build(cellWeights));
    return new WeightedMatrix(tree, cellWeights, { sums });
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
    return this.weights.coding.answersAreExact;
  }

  /** The sum of the weights in a window, or in several disjoint ones. A sum of integers past 2^53 is a bigint. */
  sum(windows: Window | readonly Window[] = {}): number | bigint {
    return sumIn(this.source, [windows].flat());
  }

  /** The cells of a window, or of any of several, heaviest first and lazily. Ties go by row, then by column. */
  heaviest(windows: Window | readonly Window[] = {}): IterableIterator<WeightedCell> {
    return rankedIn(this.source, [windows].flat(), false);
  }

  lightest(windows: Window | readonly Window[] = {}): IterableIterator<WeightedCell> {
    return rankedIn(this.source, [windows].flat(), true);
  }

  /** Streams in row order the cells of a window whose weights are in its interval. */
  scanRows(window: WeightWindow = {}): WeightedRowScan {
    return scanInterval(this.source, window);
  }

  /** @internal */
  private get source(): WeightedSource {
    const { tree, weights, treaps } = this;
    return {
      matrix: tree,
      coding: weights.coding,
      units: (window) => tree.total(this.summing, window),
      scan: (window, least, most) => new FilteredScan(tree.treeScan(window), weights, least, most),
      ranked: (windows, lightest) => (lightest ? treaps.lightest : treaps.heaviest)?.ranked(windows),
    };
  }
}
