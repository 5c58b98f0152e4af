/** The one way in which a reading of an input is chosen: each candidate gets the points of the evidence that holds of it. */
import { InputError, quote, sumOf } from '@k2graph/base';

/** What may be true of a candidate, what that is worth, and how far it is true, from 0 or false up. */
export type Evidence<Candidate> = readonly (readonly [
  what: string,
  points: number,
  holds: (candidate: Candidate) => boolean | number,
])[];

/** A candidate is a clear winner if it has this many more points than any other. */
const CLEAR_LEAD = 2.5;

export const pointsOf = <Candidate>(candidate: Candidate, evidence: Evidence<Candidate>): number =>
  sumOf(evidence, ([, points, holds]) => points * Number(holds(candidate)));

/** The candidates with their points, best first, and else in the order given. */
export function ranked<Candidate>(
  candidates: readonly Candidate[],
  evidence: Evidence<NoInfer<Candidate>>,
): (Candidate & { readonly points: number })[] {
  return candidates
    .map((candidate) => ({ ...candidate, points: pointsOf(candidate, evidence) }))
    .sort((a, b) => b.points - a.points);
}

/** The best of some ranked candidates, and those over which it has no clear lead. */
export const likelyAmong = <Ranked extends { readonly points: number }>(all: readonly Ranked[]): Ranked[] =>
  all.filter(({ points }) => points > all[0].points - CLEAR_LEAD);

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
