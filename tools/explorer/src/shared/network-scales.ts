/** How values become colours, radii and widths, each with its part of the legend. */
import { counted, quote, UsageError } from '@k2graph/base';
import type { NodeColumn } from '@k2graph/graph';
import { interpolateViridis, schemeTableau10 } from 'd3-scale-chromatic';
import { amountLabel, keyLabel } from './labels.js';
import { CONTRAST, element, MUTED } from './svg.js';

export type Value = ReturnType<NodeColumn['valueAt']>;

export interface Legend {
  readonly title: string;
  /** A mark is SVG, drawn around the origin. One that is a colour also has that. */
  readonly entries: readonly {
    readonly mark: string;
    readonly label: string;
    readonly height?: number;
    readonly fill?: string;
  }[];
}

export interface Scale<T> {
  readonly of: (value: Value) => T;
  readonly legend?: Legend;
}

const PALETTE = [...schemeTableau10.slice(0, 9), '#1b3a6b', '#b5d96a', '#8c1d5b'];
const [OTHER, MISSING] = ['#9aa1ac', '#e3e6eb'];

const isNumber = (value: Value): value is number => Number.isFinite(value);
const swatch = (fill: string, label: string): Legend['entries'][number] => ({
  mark: element('circle', { r: 6, fill, stroke: MUTED, 'stroke-width': 0.6 }),
  label,
  fill,
});
const boundsOf = (numbers: readonly number[]): [number, number] => [
  numbers.reduce((least, value) => Math.min(least, value), Infinity),
  numbers.reduce((most, value) => Math.max(most, value), -Infinity),
];

/** The ends of some numbers, and between them a round one. */
function samplesOf(numbers: readonly number[]): number[] {
  const [least, most] = boundsOf(numbers);
  const middle = Number((least + (most - least) / 3).toPrecision(1));
  const isUseful =
    least < middle && middle < most && (Number.isInteger(middle) || !numbers.every(Number.isInteger));
  return isUseful ? [most, middle, least] : [most, least];
}

export const fitsPalette = (values: readonly Value[]): boolean =>
  new Set(values.filter((value) => value !== undefined)).size <= PALETTE.length;

/** The commonest values get a colour each. */
export function categoryColours(title: string, values: readonly Value[]): Scale<string> {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  const lacks = counts.delete(undefined);
  const shown = [...counts]
    .sort((a, b) => b[1] - a[1])
    .slice(0, PALETTE.length)
    .map(([value]) => value);
  const of = (value: Value): string =>
    value === undefined ? MISSING : (PALETTE[shown.indexOf(value)] ?? OTHER);
  const entries = [
    ...(shown.every(isNumber) ? shown.toSorted((a, b) => a - b) : shown).map((value) =>
      swatch(of(value), keyLabel(String(value), 26)),
    ),
    ...(counts.size > shown.length ? [swatch(OTHER, counted(counts.size - shown.length, 'other'))] : []),
    ...(lacks ? [swatch(MISSING, 'no value')] : []),
  ];
  return { of, legend: { title, entries } };
}

/** From light to dark; logarithmic where the values are positive and far apart. */
export function numberColours(title: string, values: readonly Value[]): Scale<string> {
  const numbers = values.filter(isNumber);
  const [least, most] = boundsOf(numbers);
  if (!(most > least)) return categoryColours(title, values);
  const isLogarithmic = least > 0 && most > 30 * least;
  const [forth, back] = isLogarithmic ? [Math.log, Math.exp] : [Number, Number];
  const span = forth(most) - forth(least);
  const of = (value: Value): string =>
    isNumber(value) ? interpolateViridis(0.95 - (0.9 * (forth(value) - forth(least))) / span) : MISSING;
  const round = numbers.every(Number.isInteger) ? Math.round : Number;
  const steps = [most, ...[0.75, 0.5, 0.25].map((place) => round(back(forth(least) + place * span))), least];
  const entries = [...new Set(steps)].map((step) => swatch(of(step), amountLabel(step)));
  if (numbers.length < values.length) entries.push(swatch(MISSING, 'no value'));
  return { of, legend: { title, entries } };
}

/** A disc's area grows evenly with its value, from that of the radius `smallest`. */
export function radii(
  { name, type }: Pick<NodeColumn, 'name' | 'type'>,
  values: readonly Value[],
  smallest: number,
  largest: number,
): Scale<number> {
  if (type === 'text' || type === 'boolean')
    throw new UsageError(
      `the column ${quote(name)} holds no numbers, so it cannot give the nodes their size`,
    );
  const numbers = values.filter(isNumber);
  const [least, most] = boundsOf(numbers);
  if (!(most > least)) return { of: () => 1.5 * smallest };
  const base = Math.min(0, least);
  const of = (value: Value): number =>
    isNumber(value)
      ? Math.sqrt(smallest ** 2 + ((largest ** 2 - smallest ** 2) * (value - base)) / (most - base))
      : smallest;
  const entries = samplesOf(numbers).map((value) => ({
    mark: element('circle', { r: of(value), fill: 'none', stroke: MUTED }),
    label: amountLabel(value),
    height: 2 * of(value) + 6,
  }));
  return { of, legend: { title: name, entries } };
}

/** By the square root of a weight's magnitude. */
export function lineWidths(weights: readonly number[], thinnest: number): Scale<number> {
  const magnitudes = weights.map(Math.abs);
  const [least, most] = boundsOf(magnitudes);
  const of = (weight: Value): number =>
    thinnest *
    (most > least
      ? 1 + (6 * (Math.abs(Number(weight)) ** 0.5 - least ** 0.5)) / (most ** 0.5 - least ** 0.5)
      : 1.2);
  const sample = (weight: number, stroke: string, label: string): Legend['entries'][number] => ({
    mark: element('path', { d: 'M-14 0H14', stroke, 'stroke-width': of(weight), opacity: 0.6 }),
    label,
  });
  const entries = [
    ...(most > least
      ? samplesOf(magnitudes).map((weight) => sample(weight, MUTED, amountLabel(weight)))
      : []),
    ...(weights.some((weight) => weight < 0) ? [sample((least + most) / 2, CONTRAST, 'negative')] : []),
  ];
  return { of, legend: entries.length > 0 ? { title: 'weight', entries } : undefined };
}
