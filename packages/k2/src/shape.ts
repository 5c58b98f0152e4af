import { checkBelow, option, type OptionsOf } from '@k2graph/base';
import { bitLength } from '@k2graph/succinct';

/** The most rows or columns: coordinates are unsigned 32-bit integers, and so is a count of them. */
export const MAX_SIDE = 2 ** 32 - 1;

export interface ShapeOptions {
  /** K on the top levels: 2, 4, 8 or 16. Default 4. */
  readonly upperK?: number;
  /** How many levels use `upperK`. Default 6. */
  readonly topLevels?: number;
  /** K on the levels below: 2, 4, 8 or 16. Default 2. */
  readonly lowerK?: number;
  /** The side of a leaf's submatrix: 2, 4 or 8. Default 4. */
  readonly leafSide?: number;
}

const ANY_NUMBER = option.number(-Infinity, Infinity);

/** `planShape` checks the values. */
export const SHAPE_OPTIONS: OptionsOf<ShapeOptions> = {
  upperK: ANY_NUMBER,
  topLevels: ANY_NUMBER,
  lowerK: ANY_NUMBER,
  leafSide: ANY_NUMBER,
};

/**
 * How a matrix is cut up (section 2.4 of the paper). It is padded to a square whose side is a power of
 * two; a node at depth `d` splits into K × K children, where K = 2^kBits[d]. The nodes at the last
 * depth are the leaves, whose "children" are cells. Plain data, so it can be sent to a worker.
 */
export interface Shape {
  readonly rows: number;
  readonly columns: number;
  readonly kBits: readonly number[];
}

function log2OfChoice(what: string, value: number, choices: readonly number[]): number {
  if (!choices.includes(value))
    throw new RangeError(`${what} must be one of ${choices.join(', ')}, found ${value}`);
  return bitLength(value) - 1;
}

export function planShape(rows: number, columns: number, options: ShapeOptions = {}): Shape {
  const { upperK = 4, topLevels = 6, lowerK = 2, leafSide = 4 } = options;
  checkBelow('the number of rows', rows, MAX_SIDE + 1);
  checkBelow('the number of columns', columns, MAX_SIDE + 1);
  checkBelow('topLevels', topLevels, 2 ** 53);
  const upperBits = log2OfChoice('upperK', upperK, [2, 4, 8, 16]);
  const lowerBits = log2OfChoice('lowerK', lowerK, [2, 4, 8, 16]);
  const leafBits = log2OfChoice('leafSide', leafSide, [2, 4, 8]);

  const kBits: number[] = [];
  // The level above the leaves takes a smaller K where a whole one would only add padding.
  for (let left = bitLength(Math.max(rows, columns, 1) - 1) - leafBits; left > 0;) {
    const bits = Math.min(left, kBits.length < topLevels ? upperBits : lowerBits);
    kBits.push(bits);
    left -= bits;
  }
  return { rows, columns, kBits: [...kBits, leafBits] };
}

/** log2 of the side of the padded square. */
export const rootBits = (kBits: Shape['kBits']): number => kBits.reduce((sum, bits) => sum + bits, 0);

/** For each depth, log2 of the side of a child. */
export function childShifts({ kBits }: Shape): number[] {
  return kBits.map((_, depth) => rootBits(kBits.slice(depth + 1)));
}

export function leafSideOf({ kBits }: Shape): number {
  return 1 << kBits[kBits.length - 1];
}

export function isSameShape(a: Shape, b: Shape): boolean {
  return a.rows === b.rows && a.columns === b.columns && a.kBits.join() === b.kBits.join();
}
