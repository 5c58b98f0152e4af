/** The model of src/packed/cell-model.ts. A row is a call, so that the engine can switch to its optimised code. */
import { code, decodes, end as streamEnd, finishCoding, SLOT_BYTES, startCoding, stream } from './coder';

/** A square's fields. */
const ROW = 0;
const COLUMN = 4;
const EARLIER = 8;
const START = 12;
const END = 16;
const MIDDLE = 20;
const MIRRORED = 24;
const NEIGHBORS = 25;
const QUARTERS = 26;
const SQUARE: u32 = 28;

/** A child line's. Its parent's are those of the even child, and squares are addresses. */
const HISTORY = 0;
const TURN = 4;
const ONES = 8;
const LAST = 12;
const MIRROR_ROW = 16;
const MIRROR = 20;
const PASSED = 24;
const ABOVE = 28;
const BELOW = 24 + 32;
const LINE: u32 = 32;

let cells: usize = 0;
let lines: usize = 0;
let nextChild: usize = 0;
let childrenEnd: usize = 0;
let level: u32 = 0;
let turn: u32 = 0;

/** The working memory for some cells: the slots, two levels of squares, two of coordinates, and the lines. */
export function cellModelBytes(count: u32): usize {
  return SLOT_BYTES + 2 * count * SQUARE + 16 * count + (4 * count + 4) * LINE;
}

// @inline
function bitLength(value: u32): u32 {
  return 32 - clz(value);
}

// @inline
function grade(value: u32, most: u32): u32 {
  const length = bitLength(value);
  return min(select(value, 2 * length - 2 + ((value >> (length - 2)) & 1), value < 4), most);
}

// @inline
function historyOf(line: usize): u32 {
  const age = turn - load<u32>(line, TURN);
  return select<u32>(0, <u32>(((<u64>load<u32>(line, HISTORY)) << age) >>> 1), age > 32);
}

// @inline
function ageOf(line: usize): u32 {
  return select<u32>(1 + min<u32>(bitLength(turn - load<u32>(line, TURN)), 10), 0, load<u32>(line, ONES));
}

// @inline
function partition(start: u32, end: u32, bit: u32): u32 {
  let front = start;
  for (let at = start; at < end; at++) {
    const cell = load<u64>(cells + (at << 3));
    store<u64>(cells + (at << 3), load<u64>(cells + (front << 3)));
    store<u64>(cells + (front << 3), cell);
    front += (<u32>(~cell >>> bit)) & 1;
  }
  return front;
}

function survey(start: usize, end: usize, stop: usize): void {
  const row = load<u32>(start, ROW);
  for (let at = end; at < stop && load<u32>(at, ROW) == row + 1; at += SQUARE)
    store<u32>(lines + 2 * LINE * load<u32>(at, COLUMN), row + 3, BELOW);
  for (let at = start; at < end; at += SQUARE) {
    const column = load<u32>(at, COLUMN);
    const left = lines + 2 * LINE * (column - 1);
    store<u8>(
      at,
      ((<u32>(at + SQUARE < end)) & (<u32>(load<u32>(at + SQUARE, COLUMN) == column + 1))) |
        (((<u32>(at > start)) & (<u32>(load<u32>(at - SQUARE, COLUMN) == column - 1))) << 1) |
        ((<u32>(load<u32>(left, BELOW) == row + 3)) << 2) |
        ((<u32>(load<u32>(left + 2 * LINE, BELOW) == row + 3)) << 3) |
        ((<u32>(load<u32>(left + 4 * LINE, BELOW) == row + 3)) << 4) |
        ((<u32>(load<u32>(left, ABOVE) == row + 1)) << 5) |
        ((<u32>(load<u32>(left + 2 * LINE, ABOVE) == row + 1)) << 6) |
        ((<u32>(load<u32>(left + 4 * LINE, ABOVE) == row + 1)) << 7),
      NEIGHBORS,
    );
    if (!decodes) store<u32>(at, partition(load<u32>(at, START), load<u32>(at, END), level), MIDDLE);
  }
  for (let at = start; at < end; at += SQUARE)
    store<u32>(lines + 2 * LINE * load<u32>(at, COLUMN), row + 2, ABOVE);
}

/** False if there are more children than cells. */
function codeRow(start: usize, end: usize, lower: u32): bool {
  const row = 2 * load<u32>(start, ROW) + lower;
  const depth = min<u32>(level, 3);
  for (let square = load<usize>(lines + LINE * row, LAST); square; square = load<usize>(square, EARLIER)) {
    const line = lines + LINE * load<u32>(square, ROW);
    store<u32>(line, row + 1, MIRROR_ROW);
    store<usize>(line, square, MIRROR);
  }
  let found: u32 = 0;
  let lastOne: u32 = 0;
  let recent: u32 = 0;
  let diagonal: u32 = 0;
  let mutual: u32 = 0;
  let alike = <u32>-1;
  let run: u32 = 0;

  for (let parent = start, before: u32 = 0; parent < end; parent += SQUARE, before++) {
    const first = lower ? load<u32>(parent, MIDDLE) : load<u32>(parent, START);
    const last = lower ? load<u32>(parent, END) : load<u32>(parent, MIDDLE);
    const middle: u32 = decodes ? 0 : partition(first, last, level + 32);
    const pair = lines + 2 * LINE * load<u32>(parent, COLUMN);
    const passed = grade(load<u32>(pair, PASSED), 15);
    const place = grade(before, 11);
    let quarters = <u32>load<u8>(parent, QUARTERS);
    for (let right: u32 = 0; right < 2; right++) {
      const column = 2 * load<u32>(parent, COLUMN) + right;
      const line = pair + LINE * right;
      const twin = pair + LINE * (right ^ 1);
      const quarter = 2 * lower + right;
      const history = historyOf(line);
      const aboveLeft = historyOf(line - LINE) & 1;
      const left = select<u32>(0, ((recent << (column - lastOne)) >> 1) & 3, column - lastOne > 2);
      const isMirrored = <u32>(load<u32>(line, MIRROR_ROW) == row + 1);
      let bit: u32 = 1;
      if ((quarter ^ 3) | quarters) {
        const siblings = 16 * depth + ((1 << quarter) | quarters);
        const kind = 6 * depth + select(4 + right, quarter, quarters);
        const ofParent = <u32>load<u8>(parent, MIRRORED) + ((<u32>(column > row)) << 2);
        const symmetry = select<u32>(3, select<u32>(2, ofParent, isMirrored), column == row);
        const voters = popcnt(alike);
        const votes = popcnt(alike & history);
        const vote = <u32>(votes != 0) + (6 * votes) / voters;
        const nearest = (history >> ctz(alike)) & 1;
        const offset = min<u32>(bitLength(abs(<i32>(column - row))), 5) + select<u32>(0, 5, column > row);
        bit = code(
          <u32>select(last > middle, middle > first, right),
          (((siblings * 4 + (history & 3)) * 4 + left) * 2 + aboveLeft) * 2 + (historyOf(line + LINE) & 1),
          siblings * 256 + load<u8>(parent, NEIGHBORS),
          ((siblings * 6 + symmetry) * 4 + (mutual & 3)) * 2 + <u32>(load<u32>(twin, MIRROR_ROW) == row + 1),
          (kind * 12 + ageOf(line)) * 12 + ageOf(twin),
          (((kind * 8 + vote) * 2 + nearest) * 8 + min<u32>(bitLength(run), 7)) * 4 +
            (bitLength(voters) >> 1),
          ((kind * 12 + grade(found, 11)) * 12 + place) * 2 + (history & 1),
          (((kind * 11 + offset) * 2 + aboveLeft) * 8 + (diagonal & 7)) * 2 + (left & 1),
          ((kind * 16 + grade(load<u32>(line, ONES), 15)) * 16 + passed) * 2 + (history & 1),
        );
      }

      diagonal = (diagonal << (bit | aboveLeft)) | (bit & aboveLeft);
      mutual = (mutual << (isMirrored | (bit & (<u32>(column < row))))) | (bit & isMirrored);
      const agreeing = history ^ (bit - 1);
      const still = alike & agreeing;
      run = select<u32>(run + bit, 0, still);
      alike = select(still, select(agreeing, <u32>-1, agreeing), still);
      if (!bit) continue;

      const child = nextChild;
      if (child == childrenEnd) return false;
      nextChild = child + SQUARE;
      store<u32>(child, row, ROW);
      store<u32>(child, column, COLUMN);
      store<usize>(child, load<usize>(line, LAST), EARLIER);
      store<u32>(child, select(middle, first, right), START);
      store<u32>(child, select(last, middle, right), END);
      store<u32>(child, isMirrored | (<u32>(column == row)), MIRRORED);
      if (isMirrored) store<u8>(load<usize>(line, MIRROR), 1, MIRRORED);
      quarters |= 1 << quarter;
      store<u32>(line, (history << 1) | 1, HISTORY);
      store<u32>(line, turn, TURN);
      store<u32>(line, load<u32>(line, ONES) + 1, ONES);
      store<usize>(line, child, LAST);
      recent = (left << 1) | 1;
      lastOne = column;
      found++;
    }
    store<u8>(parent, quarters, QUARTERS);
    store<u32>(pair, load<u32>(pair, PASSED) + lower, PASSED);
  }
  turn += <u32>(found > 0);
  return stream <= streamEnd;
}

/** Renumbers the children's lines with no gaps, writes their coordinates to `kept`, and returns how many they are. */
function closeUp(children: usize, coordinates: usize, count: u32, kept: usize): u32 {
  for (let at = children; at < nextChild; at += SQUARE)
    store<u32>(lines + LINE * load<u32>(at, ROW), 1, ONES);
  let number: u32 = 0;
  for (let line: u32 = 0; line < 2 * count; line++) {
    if (!load<u32>(lines + LINE * line, ONES)) continue;
    store<u32>(kept + (number << 2), 2 * load<u32>(coordinates + ((line >> 1) << 2)) + (line & 1));
    store<u32>(lines + LINE * line, number++, TURN);
  }
  for (let at = children; at < nextChild; at += SQUARE) {
    store<u32>(at, load<u32>(lines + LINE * load<u32>(at, ROW), TURN), ROW);
    store<u32>(at, load<u32>(lines + LINE * load<u32>(at, COLUMN), TURN), COLUMN);
  }
  return number;
}

/** Leaves the cells in row order. Returns the length of the stream, or −1 if that does not hold just those cells. */
export function codeCells(
  cellsAt: usize,
  count: u32,
  levels: u32,
  bytesAt: usize,
  bytes: usize,
  decoding: bool,
  tables: usize,
  scratch: usize,
): i32 {
  startCoding(scratch, tables, bytesAt, bytes, decoding);
  cells = cellsAt;
  let parents = scratch + SLOT_BYTES;
  let children = parents + count * SQUARE;
  let coordinates = children + count * SQUARE;
  let kept = coordinates + 8 * count;
  lines = kept + 8 * count + 2 * LINE;
  memory.fill(parents, 0, SQUARE);
  store<u32>(parents, count, END);
  store<u8>(parents, 1, MIRRORED);
  store<u32>(coordinates, 0);
  let stop = parents + SQUARE;
  let lineCount: u32 = 1;

  for (level = levels; level-- > 0;) {
    memory.fill(lines - 2 * LINE, 0, (2 * lineCount + 4) * LINE);
    nextChild = children;
    childrenEnd = children + count * SQUARE;
    turn = 1;
    for (let start = parents, end = parents; start < stop; start = end) {
      while (end < stop && load<u32>(end, ROW) == load<u32>(start, ROW)) end += SQUARE;
      survey(start, end, stop);
      if (!codeRow(start, end, 0) || !codeRow(start, end, 1)) return -1;
    }
    lineCount = closeUp(children, coordinates, lineCount, kept);
    stop = nextChild;
    const spareSquares = parents;
    parents = children;
    children = spareSquares;
    const spareCoordinates = coordinates;
    coordinates = kept;
    kept = spareCoordinates;
  }
  finishCoding();
  if (stop != parents + count * SQUARE || stream > streamEnd) return -1;
  for (let at = parents, out = cells; at < stop; at += SQUARE, out += 8) {
    store<u32>(out, load<u32>(coordinates + (load<u32>(at, ROW) << 2)));
    store<u32>(out, load<u32>(coordinates + (load<u32>(at, COLUMN) << 2)), 4);
  }
  return <i32>(stream - bytesAt);
}
