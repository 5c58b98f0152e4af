/** A node's values as an input gives them. A column's type is settled only when all of it has been read. */

import { MISSING } from '../readings/cells.js';
import type { AttributeType } from './attribute.js';

/** `unknown` is a word such as `NA`, which is a missing value unless its column is text: it may be Namibia. */
export const CELL_KINDS = ['integer', 'number', 'boolean', 'text', 'unknown'] as const;
export type CellKind = (typeof CELL_KINDS)[number];

export interface NodeCell {
  readonly kind: CellKind;
  readonly text: string;
}

/** No number is written longer. */
export const LONGEST_NUMBER = 40;

/** What some text stands for. `007`, `+49` and most integers past 2^53 are codes, which a number would change. */
export function kindOfText(text: string, decimalMark: string = '.'): CellKind {
  if (text.length > LONGEST_NUMBER) return 'text';
  if (/^-?(0|[1-9]\d*)$/.test(text))
    return Number.isSafeInteger(Number(text)) ? 'integer' : String(Number(text)) === text ? 'number' : 'text';
  const number = /^-?(?=[.,]?\d)(?:0|[1-9]\d*)?(?:([.,])\d*)?(?:e[+-]?\d+)?$/i.exec(text);
  if (number)
    return (number.at(1) ?? decimalMark) === decimalMark && Number.isFinite(numberIn(text))
      ? 'number'
      : 'text';
  if (/^(true|false)$/i.test(text)) return 'boolean';
  return MISSING.test(text) || /^[+-]?(nan|inf|infinity)$/i.test(text) ? 'unknown' : 'text';
}

/** The value of a cell that is no text; NaN if it is `unknown`. A boolean is 0 or 1. */
export function numberIn(text: string): number {
  const number = /^[tf]/i.test(text) ? Number(/^t/i.test(text)) : Number(text.replace(',', '.'));
  return Number.isFinite(number) ? number + 0 : NaN;
}

/** The narrowest type that holds cells of these kinds. */
export function typeOfKinds(kinds: readonly CellKind[]): AttributeType {
  const known = kinds.filter((kind) => kind !== 'unknown');
  if (known.length > 0 && known.every((kind) => kind === known[0])) return known[0];
  return known.length > 0 && known.every((kind) => kind === 'integer' || kind === 'number')
    ? 'number'
    : 'text';
}

/** A value of a program's, or of a typed file's. Undefined if it is missing, or no attribute can hold it. */
export function cellOfValue(value: unknown): NodeCell | undefined {
  if (typeof value === 'string') return { kind: 'text', text: value };
  if (typeof value === 'number')
    return {
      kind: Number.isSafeInteger(value) ? 'integer' : Number.isFinite(value) ? 'number' : 'unknown',
      text: String(value),
    };
  return typeof value === 'boolean' || typeof value === 'bigint' ? cellOfText(String(value)) : undefined;
}

export const cellOfText = (text: string): NodeCell => ({ kind: kindOfText(text), text });

/** A value of an XML attribute whose type is declared, as GraphML and GEXF name those. */
export function declaredCell(type: string, written: string): NodeCell | undefined {
  if (!/^(bool(ean)?|int(eger)?|long|short|byte|float|double|big(decimal|integer))$/i.test(type))
    return { kind: 'text', text: written };
  const text = written.trim().replace(/^\+/, '');
  if (text === '') return undefined;
  if (/^bool/i.test(type)) return cellOfText(text === '1' ? 'true' : text === '0' ? 'false' : text);
  const isReal =
    /^(float|double|bigdecimal)$/i.test(type) && /^-?\d+$/.test(text) && Number.isFinite(Number(text));
  return isReal ? { kind: 'number', text } : cellOfText(text);
}
