import { UsageError } from './errors.js';
import { quote } from './messages.js';

/** A test of a column or an attribute, as `--where` and its kin take it. */
export interface Condition {
  readonly name: string;
  readonly sign: '=' | '!=' | '<' | '<=' | '>' | '>=';
  readonly value: string;
  /** The value, for a comparison by order. With a leading zero it is a code, and no number. */
  readonly bound?: string | number;
}

/** `what` and `subject` are for messages, such as `--from-where` and `an attribute`. */
export function conditionIn(text: string, what: string, subject: string): Condition {
  const [, name, sign, value] = /^(.+?)([!<>]?=|[<>])(.*)$/s.exec(text) ?? ([] as undefined[]);
  if (name === undefined || value === undefined)
    throw new UsageError(
      `${what} takes A=V, A!=V, A>V, A>=V, A<V or A<=V for ${subject} A, found ${quote(text)}`,
    );
  const condition = { name, sign: sign as Condition['sign'], value };
  if (sign === '=' || sign === '!=') return condition;
  if (/^\s*[+-]?[\d.]+,[\d.,]+\s*$/.test(value))
    throw new UsageError(
      `${what} takes a number with a decimal point and no thousands marks, found ${quote(value)}`,
    );
  return {
    ...condition,
    bound: /^\s*[+-]?(?!0\d)(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(value) ? Number(value) : value,
  };
}
