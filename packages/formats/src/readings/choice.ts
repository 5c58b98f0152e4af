/** How one reading of an input is chosen among several, or refused. docs/input-formats.md states the rules. */
import { InputError, quote } from '@k2graph/base';

/** Applies some rules in order. Each keeps the candidates that meet it, unless none does. */
export const narrowed = <Candidate>(
  candidates: readonly Candidate[],
  ...rules: readonly ((candidate: Candidate) => boolean)[]
): readonly Candidate[] =>
  rules.reduce((left, rule) => (left.some(rule) ? left.filter(rule) : left), candidates);

export const shareOf = <Item>(items: readonly Item[], holds: (item: Item) => boolean): number =>
  items.length === 0 ? 0 : items.filter(holds).length / items.length;

/** A reading to offer the user: the flags that ask for it, and its first edges. */
export interface Offer {
  readonly flags: string;
  readonly edges: readonly (readonly string[])[];
}

export function refusal(problem: string, offers: readonly Offer[], file: string, line?: number): InputError {
  const shown = (key: string): string => quote(key.length > 40 ? `${key.slice(0, 40)}…` : key);
  const lines = offers.slice(0, 5).map(({ flags, edges }) => {
    const first = edges.slice(0, 3).map((edge) => edge.map(shown).join(' → '));
    return `\n  ${flags}\n      ${first.join(', ')}`;
  });
  return new InputError(`${problem}; choose the reading that you mean:${lines.join('')}`, file, line);
}
