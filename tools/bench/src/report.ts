/** Results as Markdown, ready for docs/benchmarks.md. */
import type { Timing } from './measure.js';

export function figure(value: number): string {
  return Number(value.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 6 });
}

/** The time for one of `operations`, with its spread. */
export function time({ median, spread }: Timing, operations: number = 1): string {
  const seconds = median / operations;
  const [scale, unit] =
    seconds >= 1 ? [1, 's'] : seconds >= 1e-3 ? [1e3, 'ms'] : seconds >= 1e-6 ? [1e6, 'µs'] : [1e9, 'ns'];
  return `${figure(seconds * scale)} ${unit}${spread > 0 ? ` ±${Math.round(100 * spread)}%` : ''}`;
}

export function ratio(slower: Timing, faster: Timing): string {
  return `${figure(slower.median / faster.median)}×`;
}

export function megabytes(bytes: number): string {
  return `${figure(bytes / 1e6)} MB`;
}

export function printTable(
  title: string,
  header: readonly string[],
  rows: readonly (readonly string[])[],
): void {
  const lines = [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(`\n### ${title}\n\n${lines.join('\n')}`);
}
