import { flag, InputError, quote } from '@k2graph/base';
import { MAX_SIDE } from '@k2graph/k2';
import type { Input } from '../bytes/input.js';
import { firstLines, headLines, type Place } from '../bytes/lines.js';
import { checkDeclared, rowsIn } from '../parse-lines.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { readFixedTable } from '../table/fixed-table.js';

/** Network Repository writes one `%`, and others write lower case. */
const BANNER = /^\s*%%?\s*MatrixMarket\b(.*)$/i;
const SIZE_LINE = /^\s*(\d+)[\s,;]+(\d+)[\s,;]+(\d+)\s*$/;

/** Without a banner, only a whole small file can show that its first line is a size line and not an edge. */
export function looksLikeMatrixMarket(input: Input): boolean {
  if (firstLines(input, 5).some((line) => BANNER.test(line))) return true;
  const [first = '', ...rest] = firstLines(input, input.headIsAll ? Infinity : 200).filter((line) =>
    /^\s*[^%\s]/.test(line),
  );
  const [rows, columns, entries] = SIZE_LINE.exec(first)?.slice(1).map(Number) ?? [0, -1, 0];
  const fields = rest.map((line) => line.trim().split(/\s+/).map(Number));
  const fit =
    rows === columns &&
    fields.length > 2 &&
    fields.every((row) => row[0] >= 1 && row[0] <= rows && row[1] >= 1 && row[1] <= rows);
  return fit && (input.headIsAll ? fields.length === entries : fields.every((row) => row.length === 2));
}

interface Header {
  readonly words: readonly string[];
  /** Absent in files whose first line after the comments is already an entry. */
  readonly size?: readonly number[];
  readonly end: Place;
}

function readHeader(input: Input): Header {
  let words: string[] = [];
  let end: Place = { offset: 0, lines: 0 };
  for (const line of headLines(input)) {
    if (words.length === 0) words = BANNER.exec(line.text)?.[1].trim().toLowerCase().split(/\s+/) ?? [];
    if (!/^\s*(%|$)/.test(line.text)) {
      const size = SIZE_LINE.exec(line.text)?.slice(1).map(Number);
      return { words, size, end: size ? line.end : end };
    }
    end = line.end;
  }
  throw new InputError('it has no size line and no entries in its first 128 KiB', input.name);
}

export async function readMatrixMarket(input: Input, context: ReadContext): Promise<ReadResult> {
  const { name } = input;
  const { words, size, end } = readHeader(input);
  const [object = 'matrix', layout = 'coordinate', field, symmetry = 'general'] = words as (
    string | undefined
  )[];
  const refuse = (problem: string): never => {
    throw new InputError(problem, name, 1);
  };
  if (object !== 'matrix' || layout !== 'coordinate')
    refuse('only a "matrix coordinate" file is a graph; save the matrix as a sparse one');
  if (!['general', 'symmetric', 'skew-symmetric', 'hermitian'].includes(symmetry))
    refuse(`the symmetry ${quote(symmetry)} is not known`);
  if (field === 'complex' && context.options.weighted)
    refuse(`complex values cannot be weights; leave out ${flag('weighted', true)}`);
  const [rows, columns, entries] = size ?? [MAX_SIDE - 1, MAX_SIDE - 1, 0];
  const isRectangular =
    rows !== columns || (size !== undefined && symmetry === 'general' && context.options.bipartite === true);
  if (isRectangular && symmetry !== 'general')
    refuse(`a ${symmetry} matrix must be square, but this is ${rows} by ${columns}`);
  const nodes = isRectangular ? rows + columns : rows;
  if (nodes >= MAX_SIDE)
    throw new InputError(`it declares ${nodes} nodes, and the limit is 2^32 − 2`, name, end.lines);

  const skew = symmetry === 'skew-symmetric';
  const result = await readFixedTable(input, context, {
    format: 'mtx',
    start: end,
    directed: symmetry === 'general' || skew,
    values: field === 'pattern' ? 'none' : field === undefined ? 'optional' : 'required',
    mostFields: field === 'complex' ? 4 : 3,
    matrix: size || skew ? { rows, columns, targetOffset: isRectangular ? rows : 0, skew } : undefined,
  });
  if (!size)
    return {
      ...result,
      notices: [...result.notices, `${name} has no size line, so its nodes are those that have edges`],
      firstId: 1,
    };
  checkDeclared(name, 'edge', entries, rowsIn(result.report), context);
  const notices = [...result.notices];
  if (words.length === 0 && context.options.format === undefined)
    notices.push(
      `${name}, line ${end.lines}: read as the size line of a Matrix Market file; pass --format edges if it is an edge`,
    );
  return { ...result, notices, nodes: { first: 1, count: nodes } };
}
