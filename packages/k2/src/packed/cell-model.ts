/**
 * A set of cells as decisions: from the coarsest level to the finest, each in row order, whether a quarter of a square
 * has any. This is the reference for assembly/cell-model.ts, and docs/file-format-packed.md lists the contexts.
 */
import { checkFormat } from '@k2graph/storage';
import { bitLength, DAMAGED_PACKING, lowestOne, popcount, type Coder } from '@k2graph/succinct';

/** The squares of a level that have cells, in row order. Rows and columns are numbered together, as *lines*, with no gaps. */
class Squares {
  count = 0;
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** 1 if its mirror image is one of them too. */
  readonly mirrored: Uint8Array;
  /** The square before it in its column, plus 1. */
  readonly earlier: Int32Array;
  /** When encoding, where its cells are. */
  readonly starts: Int32Array;
  readonly ends: Int32Array;

  constructor(most: number) {
    [this.rows, this.columns, this.earlier, this.starts, this.ends] = arrays(5, most);
    this.mirrored = new Uint8Array(most);
  }
}

const arrays = (count: number, length: number): Int32Array[] =>
  Array.from({ length: count }, () => new Int32Array(length));

const magnitude = (value: number, most: number): number => Math.min(bitLength(value), most);

/** Like `magnitude`, with two steps for each bit. */
function grade(value: number, most: number): number {
  const length = bitLength(value);
  return Math.min(value < 4 ? value : 2 * length - 2 + ((value >> (length - 2)) & 1), most);
}

/** Moves the cells whose coordinate lacks a bit to the front, and returns where the others start. */
function partition(cells: Uint32Array, start: number, end: number, axis: number, bit: number): number {
  let front = start;
  for (let at = start; at < end; at++) {
    if ((cells[2 * at + axis] >>> bit) & 1) continue;
    const [row, column] = [cells[2 * at], cells[2 * at + 1]];
    cells.copyWithin(2 * at, 2 * front, 2 * front + 2);
    cells[2 * front] = row;
    cells[2 * front++ + 1] = column;
  }
  return front;
}

/** Codes the children of one level's squares. Line `i` has the children 2i and 2i + 1. */
class LevelModel {
  readonly children: Squares;
  /** For each child column: a bit for each of the 32 rows up to its last one, that row's turn, and its ones. */
  private readonly histories: Int32Array;
  private readonly turns: Int32Array;
  private readonly ones: Int32Array;
  /** Its last square, and the one that mirrors it in the current row; both plus 1. */
  private readonly lasts: Int32Array;
  private readonly mirrors: Int32Array;
  /** For each column of parents: how many have gone by, and the last rows found above and below, plus 2. */
  private readonly passed: Int32Array;
  private readonly above: Int32Array;
  private readonly below: Int32Array;
  /** For each parent: which of its eight neighbours exist, its children so far, and where its lower cells start. */
  private readonly neighbors: Int32Array;
  private readonly quarters: Int32Array;
  private readonly middles: Int32Array;
  /** Counts the rows that have had a one. */
  private turn = 1;

  constructor(
    private readonly coder: Coder,
    private readonly cells: Uint32Array,
    private readonly parents: Squares,
    lines: number,
    private readonly level: number,
  ) {
    this.children = new Squares(Math.min(cells.length / 2, 4 * parents.count));
    [this.histories, this.turns, this.ones, this.lasts, this.mirrors] = arrays(5, 2 * lines);
    [this.passed, this.above, this.below] = arrays(3, lines);
    [this.neighbors, this.quarters, this.middles] = arrays(3, parents.count);
    const { rows, count } = parents;
    for (let start = 0, end = 0; start < count; start = end) {
      while (end < count && rows[end] === rows[start]) end++;
      this.survey(start, end);
      this.codeRow(start, end, 0);
      this.codeRow(start, end, 1);
    }
  }

  /** Finds the neighbours of a row of parents. */
  private survey(start: number, end: number): void {
    const { rows, columns, starts, ends, count } = this.parents;
    const { above, below } = this;
    const row = rows[start];
    for (let at = end; at < count && rows[at] === row + 1; at++) below[columns[at]] = row + 3;
    for (let at = start; at < end; at++) {
      const column = columns[at];
      let found = Number(at + 1 < end && columns[at + 1] === column + 1);
      found |= Number(at > start && columns[at - 1] === column - 1) << 1;
      for (let side = 0; side < 3; side++)
        found |=
          (Number(below[column - 1 + side] === row + 3) << (2 + side)) |
          (Number(above[column - 1 + side] === row + 1) << (5 + side));
      this.neighbors[at] = found;
      if (!this.coder.decodes) this.middles[at] = partition(this.cells, starts[at], ends[at], 0, this.level);
    }
    for (let at = start; at < end; at++) above[columns[at]] = row + 2;
  }

  /** The column's last 32 rows, from the one above. */
  private historyOf(column: number): number {
    if (column < 0 || column >= this.turns.length) return 0;
    const age = this.turn - this.turns[column];
    return age === 0 ? this.histories[column] >>> 1 : age > 32 ? 0 : this.histories[column] << (age - 1);
  }

  private ageOf(column: number): number {
    return this.ones[column] === 0 ? 0 : 1 + magnitude(this.turn - this.turns[column], 10);
  }

  private mirrorOf(row: number, column: number): number {
    const square = this.mirrors[column] - 1;
    return square >= 0 && this.children.columns[square] === row ? square : -1;
  }

  private codeRow(start: number, end: number, lower: number): void {
    const { coder, parents, children, quarters, ones, middles } = this;
    const { contexts } = coder;
    const row = 2 * parents.rows[start] + lower;
    const depth = Math.min(this.level, 3);
    for (let square = this.lasts[row]; square > 0; square = children.earlier[square - 1])
      this.mirrors[children.rows[square - 1]] = square;
    // The row's ones, up to the last; and whether it agreed with the diagonal and with its mirror, where either had a one.
    let [found, lastOne, recent, diagonal, mutual] = [0, 0, 0, 0, 0];
    // Which of the 32 rows above this one has resembled, and for how many ones.
    let [alike, run] = [-1, 0];

    for (let parent = start; parent < end; parent++) {
      const first = lower ? middles[parent] : parents.starts[parent];
      const last = lower ? parents.ends[parent] : middles[parent];
      const middle = coder.decodes ? 0 : partition(this.cells, first, last, 1, this.level);
      for (let right = 0; right < 2; right++) {
        const column = 2 * parents.columns[parent] + right;
        const quarter = 2 * lower + right;
        const history = this.historyOf(column);
        const aboveLeft = this.historyOf(column - 1) & 1;
        const left = column - lastOne > 2 ? 0 : ((recent << (column - lastOne)) >> 1) & 3;
        const mirror = this.mirrorOf(row, column);
        let bit = 1;
        if (quarter < 3 || quarters[parent] !== 0) {
          const siblings = 16 * depth + ((1 << quarter) | quarters[parent]);
          const kind = 6 * depth + (quarters[parent] === 0 ? quarter : 4 + right);
          const symmetry =
            column === row ? 3 : mirror >= 0 ? 2 : parents.mirrored[parent] + (column > row ? 4 : 0);
          const [voters, votes] = [popcount(alike), popcount(alike & history)];
          const vote = votes === 0 ? 0 : votes === voters ? 7 : 1 + Math.floor((6 * votes) / voters);
          const nearest = (history >> lowestOne(alike)) & 1;
          const offset = magnitude(Math.abs(column - row), 5) + (column > row ? 0 : 5);
          contexts[0] =
            (((siblings * 4 + (history & 3)) * 4 + left) * 2 + aboveLeft) * 2 +
            (this.historyOf(column + 1) & 1);
          contexts[1] = siblings * 256 + this.neighbors[parent];
          contexts[2] =
            ((siblings * 6 + symmetry) * 4 + (mutual & 3)) * 2 + Number(this.mirrorOf(row, column ^ 1) >= 0);
          contexts[3] = (kind * 12 + this.ageOf(column)) * 12 + this.ageOf(column ^ 1);
          contexts[4] =
            (((kind * 8 + vote) * 2 + nearest) * 8 + magnitude(run, 7)) * 4 + (bitLength(voters) >> 1);
          contexts[5] = ((kind * 12 + grade(found, 11)) * 12 + grade(parent - start, 11)) * 2 + (history & 1);
          contexts[6] = (((kind * 11 + offset) * 2 + aboveLeft) * 8 + (diagonal & 7)) * 2 + (left & 1);
          contexts[7] =
            ((kind * 16 + grade(ones[column], 15)) * 16 + grade(this.passed[column >> 1], 15)) * 2 +
            (history & 1);
          for (let table = 1; table < contexts.length; table++) contexts[table] += table << 14;
          bit = coder.code(Number(right ? last > middle : middle > first));
        }

        if (bit | aboveLeft) diagonal = (diagonal << 1) | (bit & aboveLeft);
        if (mirror >= 0 || (bit && column < row)) mutual = (mutual << 1) | (bit & Number(mirror >= 0));
        const agreeing = bit ? history : ~history;
        run = alike & agreeing ? run + bit : 0;
        alike = alike & agreeing || agreeing || -1;
        if (bit === 0) continue;

        const child = children.count++;
        checkFormat(child < children.rows.length, DAMAGED_PACKING);
        children.rows[child] = row;
        children.columns[child] = column;
        children.starts[child] = right ? middle : first;
        children.ends[child] = right ? last : middle;
        children.earlier[child] = this.lasts[column];
        children.mirrored[child] = Number(mirror >= 0 || column === row);
        if (mirror >= 0) children.mirrored[mirror] = 1;
        quarters[parent] |= 1 << quarter;
        this.histories[column] = (history << 1) | 1;
        this.turns[column] = this.turn;
        this.lasts[column] = child + 1;
        ones[column]++;
        recent = (left << 1) | 1;
        lastOne = column;
        found++;
      }
      this.passed[parents.columns[parent]] += lower;
    }
    if (found > 0) this.turn++;
  }
}

/** Renumbers the children's lines with no gaps, and returns their coordinates. */
function closeUp({ rows, columns, count }: Squares, coordinates: Uint32Array): Uint32Array {
  const [numbers, kept] = [new Int32Array(2 * coordinates.length), new Uint32Array(2 * coordinates.length)];
  for (let at = 0; at < count; at++) numbers[rows[at]] = numbers[columns[at]] = 1;
  let lines = 0;
  for (let line = 0; line < numbers.length; line++)
    if (numbers[line]) kept[(numbers[line] = lines++)] = 2 * coordinates[line >> 1] + (line & 1);
  for (let at = 0; at < count; at++) {
    rows[at] = numbers[rows[at]];
    columns[at] = numbers[columns[at]];
  }
  return kept.subarray(0, lines);
}

/** Codes distinct cells, at least one, whose coordinates have `levels` bits. It leaves them in row order. */
export function codeCells(coder: Coder, cells: Uint32Array, levels: number): void {
  let squares = new Squares(1);
  let coordinates: Uint32Array = new Uint32Array(1);
  squares.count = squares.mirrored[0] = 1;
  squares.ends[0] = cells.length / 2;
  for (let level = levels - 1; level >= 0; level--) {
    squares = new LevelModel(coder, cells, squares, coordinates.length, level).children;
    coordinates = closeUp(squares, coordinates);
  }
  checkFormat(2 * squares.count === cells.length, DAMAGED_PACKING);
  for (let at = 0; at < squares.count; at++) {
    cells[2 * at] = coordinates[squares.rows[at]];
    cells[2 * at + 1] = coordinates[squares.columns[at]];
  }
}
