/** The one rule for the column of a table of nodes, or of labels, that has the keys. */
import { flag, InputError, quote } from '@k2graph/base';
import { headingRole, narrowed } from '@k2graph/formats';

export interface KeyCandidate {
  /** Counted from 0. */
  readonly column: number;
  readonly heading?: string;
  /** The distinct nodes that it names, and a number that differs unless two columns name the same in each row. */
  readonly matches: number;
  readonly fingerprint: number;
  /** Few of its values repeat. */
  readonly isDistinct: boolean;
  readonly isInteger: boolean;
}

/** The column that matches the most nodes. Integers match by chance, so there the headings count too. */
export function keyColumnAmong<Candidate extends KeyCandidate>(
  file: string,
  all: readonly Candidate[],
): Candidate {
  const roleOf = ({ heading }: Candidate): ReturnType<typeof headingRole> =>
    heading === undefined ? undefined : headingRole(heading);
  const possible = narrowed(
    all,
    (found) => roleOf(found) !== 'other' || (!found.isInteger && found.column === 0),
    (found) => found.isDistinct || roleOf(found) === 'key',
  );
  const weightOf = (found: Candidate): number =>
    found.matches / (found.isInteger && roleOf(found) === 'rowNumber' ? 2 : 1);
  const most = Math.max(...possible.map(weightOf));
  const [best, ...tied] = narrowed(
    possible,
    (found) => weightOf(found) === most,
    (found) => roleOf(found) === 'key',
    (found) => roleOf(found) !== 'rowNumber',
  );
  const isOutvoted = (other: Candidate): boolean =>
    other !== best &&
    roleOf(best) !== 'key' &&
    roleOf(other) !== 'rowNumber' &&
    (best.isInteger ? other.isInteger : 2 * other.matches >= best.matches) &&
    (roleOf(other) === 'key' ||
      other.column < best.column ||
      (roleOf(best) === 'rowNumber' && other.matches > 0));
  const rivals = [
    ...tied.filter(({ fingerprint }) => fingerprint !== best.fingerprint),
    ...possible.filter((other) => isOutvoted(other) && other.fingerprint !== best.fingerprint),
  ];
  if (most === 0 || rivals.length === 0) return best;
  const offers = [...new Set([best, ...rivals])]
    .slice(0, 5)
    .map(
      ({ column, heading, matches }) =>
        `${flag('keyColumn', column + 1)} (${heading ? `${quote(heading)}, ` : ''}${matches} of the sampled rows match)`,
    );
  throw new InputError(`more than one column could hold the keys; pass ${offers.join(' or ')}`, file);
}
