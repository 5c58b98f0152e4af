import { Random } from '@k2graph/corpora';
import type { Range } from '@k2graph/k2';

export interface Square {
  readonly rows: Range;
  readonly columns: Range;
}

export const PLACEMENTS = ['random', 'diagonal'] as const;

/** Seeded square windows that each cover a share of the matrix. Web graphs are dense along the diagonal. */
export function squares(
  side: number,
  share: number,
  placement: (typeof PLACEMENTS)[number],
  count: number,
): Square[] {
  const random = new Random(count);
  const length = Math.max(1, Math.round(side * Math.sqrt(share)));
  const span = (): Range => {
    const start = random.below(side - length + 1);
    return [start, start + length];
  };
  return Array.from({ length: count }, () => {
    const rows = span();
    return { rows, columns: placement === 'diagonal' ? rows : span() };
  });
}

export function sumOver<T>(items: Iterable<T>, amount: (item: T) => number): number {
  let sum = 0;
  for (const item of items) sum += amount(item);
  return sum;
}

export const PERCENTS = [0.001, 0.01, 0.1, 1];

/** The sets of windows in which the paper counts. */
export const countWindows = (side: number): Square[][] =>
  PLACEMENTS.flatMap((placement) => PERCENTS.map((percent) => squares(side, percent / 100, placement, 400)));

/** Squares of about a quarter of the side (500 on the paper's grid), single rows and single columns. */
export function topWindows(side: number): Square[][] {
  const count = 200;
  const random = new Random(side);
  const lines = Array.from({ length: count }, () => random.below(side)).map((line): Range => [
    line,
    line + 1,
  ]);
  const all: Range = [0, side];
  return [
    squares(side, (500 / 2048) ** 2, 'random', count),
    lines.map((rows) => ({ rows, columns: all })),
    lines.map((columns) => ({ rows: all, columns })),
  ];
}
