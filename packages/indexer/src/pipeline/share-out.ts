import { sumOf } from '@k2graph/base';
import type { Range } from '@k2graph/k2';

/**
 * Cuts items into consecutive groups of about equal weight: a multiple of `parallelism` of them, and enough
 * for each to weigh about `most` at most.
 */
export function shareOut<T>(
  items: readonly T[],
  weigh: (item: T) => number,
  most: number,
  parallelism: number,
): T[][] {
  const total = sumOf(items, weigh);
  const count = jobCount(total, most, parallelism);
  const groups: T[][] = Array.from({ length: count }, () => []);
  let passed = 0;
  for (const item of items) {
    groups[Math.min(count - 1, Math.floor(((passed + weigh(item) / 2) * count) / (total || 1)))].push(item);
    passed += weigh(item);
  }
  return groups.filter((group) => group.length > 0);
}

export function jobCount(total: number, most: number, parallelism: number): number {
  return parallelism * Math.max(1, Math.ceil(total / most / parallelism));
}

/** Cuts 0…length−1 into up to `count` ranges of about equal length, none of them empty. */
export function evenRanges(length: number, count: number): Range[] {
  const ranges = Math.min(length, count);
  const bound = (range: number): number => Math.floor((range * length) / ranges);
  return Array.from({ length: ranges }, (_, range) => [bound(range), bound(range + 1)]);
}
