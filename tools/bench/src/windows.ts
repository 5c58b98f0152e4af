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
