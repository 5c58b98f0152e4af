import { countingUp, sortBy } from '@k2graph/base';
import { checkFormat } from '@k2graph/storage';
import {
  codeCount,
  codeNumber,
  DAMAGED_PACKING,
  deinterleave,
  interleave,
  NO_NUMBER,
  type Coder,
} from '@k2graph/succinct';
import { needsTable, WeightCoding, type WeightSurvey } from '../weights/coding.js';

const [HIGH_WORDS, LOW_WORDS, CODES] = [1, 2, 3];

/** The distinct weights in order, as the two words of each: the step from the high word before, and the low word. */
function codeTable(coder: Coder, given?: WeightCoding): Float64Array {
  const table = new Float64Array(codeCount(coder, given ? given.largestCode + 1 : 0));
  const words = new Uint32Array(table.buffer);
  for (let code = 0, high = 0, step = NO_NUMBER, low = NO_NUMBER; code < table.length; code++) {
    if (given) table[code] = given.weightOf(code);
    step = codeNumber(coder, interleave(words[2 * code + 1] - high), HIGH_WORDS, step);
    words[2 * code + 1] = high += deinterleave(step);
    words[2 * code] = low = codeNumber(coder, words[2 * code], LOW_WORDS, low);
  }
  return table;
}

/** The cells' numbers in the order of one coordinate, and else as in `order`. */
export const orderedBy = (axis: number, cells: Uint32Array, order: Uint32Array): Uint32Array =>
  sortBy(
    order,
    order.map((_, cell) => cells[2 * cell + axis]),
  );

/** For each cell, the one before it in its column and its mirror image; or a later cell, if there is none. */
function relativesOf(cells: Uint32Array): [above: Uint32Array, mirrors: Uint32Array] {
  const count = cells.length / 2;
  const byColumn = orderedBy(1, cells, countingUp(count));
  const [above, mirrors] = [countingUp(count), countingUp(count)];
  for (let at = 0, other = 0; at < count; at++) {
    const cell = byColumn[at];
    const row = cells[2 * cell];
    const column = cells[2 * cell + 1];
    if (at > 0 && cells[2 * byColumn[at - 1] + 1] === column) above[cell] = byColumn[at - 1];
    while (other < count && (cells[2 * other] - column || cells[2 * other + 1] - row) < 0) other++;
    if (cells[2 * other] === column && cells[2 * other + 1] === row) mirrors[cell] = other;
  }
  return [above, mirrors];
}

/** Codes the weights of cells in row order, each beside its mirror image's and the last in its row and in its column. */
export function codeWeights(
  coder: Coder,
  cells: Uint32Array,
  survey: WeightSurvey,
  given?: Float64Array,
): Float64Array {
  const own = given && WeightCoding.of(given, survey);
  const coding = WeightCoding.of(needsTable(survey) ? codeTable(coder, own) : new Float64Array(0), survey);
  coding.verify();
  const [above, mirrors] = relativesOf(cells);
  const codes = new Float64Array(cells.length / 2).fill(NO_NUMBER);
  for (let cell = 0; cell < codes.length; cell++) {
    const before = cell > 0 && cells[2 * cell - 2] === cells[2 * cell] ? codes[cell - 1] : NO_NUMBER;
    const code = given ? coding.codeOf(given[cell]) : 0;
    codes[cell] = codeNumber(coder, code, CODES, codes[mirrors[cell]], before, codes[above[cell]]);
    checkFormat(codes[cell] <= coding.largestCode, DAMAGED_PACKING);
  }
  return codes.map((code) => coding.weightOf(code));
}
