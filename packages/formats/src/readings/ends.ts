/** Which two columns hold the ends of the edges. */
import { areLists, itemsOf } from '../table/cell-lists.js';
import { Column, type Rows } from './cells.js';
import { narrowed, shareOf } from './choice.js';
import {
  endNamed,
  namedPairs,
  namesDetail,
  namesId,
  namesRow,
  thingNamed,
  type NamedPair,
} from './column-names.js';
import { areTimes } from './times.js';

/** A sample of any kind of table. */
export interface Table {
  /** Empty without a header. */
  readonly names: readonly string[];
  readonly rows: Rows;
  readonly width: number;
}

export interface End {
  readonly at: number;
  readonly name?: string;
  /** Of a column of lists, their items. */
  readonly column: Column;
  readonly isList: boolean;
}

export interface Ends {
  readonly source: End;
  readonly target: End;
  /** The distinct values that both columns have, and their share of all that either has. */
  readonly shared: number;
  readonly overlap: number;
  readonly named?: NamedPair['strength'] | 'one';
  /** It is the only reading, and yet its columns do not look like ends. */
  readonly isUnlikely?: boolean;
}

/** Beyond these, only a column's name makes it a candidate. */
const MOST_COLUMNS = 40;

function endAt({ names, rows }: Table, at: number): End {
  const values = rows.map((row) => row.at(at) ?? '');
  const isList = areLists(values);
  const items = isList ? values.flatMap((cell) => itemsOf(cell)?.slice(0, 50) ?? []) : values;
  return { at, name: names.at(at), column: new Column(items), isList };
}

function endsOf(source: End, target: End, named?: Ends['named']): Ends {
  const [a, b] = [source.column.distinct, target.column.distinct];
  let shared = 0;
  for (const value of a) shared += Number(b.has(value));
  return { source, target, shared, overlap: shared / Math.max(1, a.size + b.size - shared), named };
}

const both =
  (holds: (end: End) => boolean) =>
  (ends: Ends): boolean =>
    holds(ends.source) && holds(ends.target);
const has = ({ source, target }: Ends, end: End): boolean => source === end || target === end;
const areAlike = ({ source, target }: Ends): boolean => source.column.kind === target.column.kind;
const areCopies = ({ source, target }: Ends): boolean =>
  source.column.values.every((value, row) => value === target.column.values[row]);
const isLinked = (ends: Ends): boolean => ends.shared > 0 || areAlike(ends);
const isInteger = ({ column }: End): boolean => column.kind === 'integer';
const isCategory = ({ column }: End): boolean => column.kind === 'word' && column.isFew;
const isProse = ({ column }: End): boolean =>
  shareOf(column.filled, (value) => /\S \S+ \S+ \S/.test(value)) > 0.5;
const countsRows = ({ column }: End): boolean => column.values.length >= 8 && column.countsRows;
const areThings = ({ source, target }: Ends): boolean =>
  new Set(['', thingNamed(source.name ?? ''), thingNamed(target.name ?? '')]).size === 3;

const holdsKeys = ({ column }: End): boolean =>
  !['date', 'fraction', 'sign'].includes(column.kind) && 2 * column.filled.length >= column.values.length;

const holdsTimes = (end: End): boolean => isInteger(end) && areTimes(end.column.values);

/** Whether two columns of integers run up to about the same number, as the two ends of one graph do. */
function haveOneRange({ source, target }: Ends): boolean {
  const [a, b] = [source, target].map(
    ({ column }) => Math.max(...column.filled.map((id) => Number(id) || 0)) + 1,
  );
  return Math.min(a, b) >= 0.75 * Math.max(a, b);
}

/** The pairs that the header names, unless their values show them to be something else. */
function soundPairs(pairs: readonly Ends[]): readonly Ends[] {
  const isSound = (ends: Ends): boolean =>
    both(({ name = '' }) => !namesDetail(name))(ends) &&
    both(holdsKeys)(ends) &&
    !(both(holdsTimes)(ends) && ends.named !== 'twin' && (ends.named !== 'plain' || ends.source.at > 1)) &&
    // A last column called `source` may say where the data is from.
    !(ends.source.at > Math.max(1, ends.target.at) && isCategory(ends.source) && ends.shared === 0);
  return narrowed(
    pairs.filter(isSound),
    ({ named }) => named === 'plain',
    ({ named }) => named === 'twin',
    areAlike,
    both((end) => !isCategory(end)),
    both(({ column }) => column.filled.length === column.values.length),
    ({ source, target }) => source.at + target.at === 1,
    both(({ name = '' }) => namesId(name)),
  );
}

/** The columns that neither their names nor their values rule out. */
function usableAmong(all: readonly End[]): readonly End[] {
  // Ids may look like times, but then both ends do. Years, and the repeated first ids of a sorted list, tell too little.
  const mayBeIds = ({ at, column }: End): boolean =>
    at < 2 &&
    (all.length <= 2 ||
      all.slice(0, 2).every(holdsTimes) ||
      (isInteger(all[1 - at]) &&
        all[1 - at].column.filled.some((id) => id.length >= column.filled[0].length - 1)) ||
      column.filled[0].length < 8 ||
      (column.filled[0].length > 8 && 2 * column.distinct.size <= column.values.length));
  let usable = all.filter(
    (end) => holdsKeys(end) && !namesDetail(end.name ?? '') && (!holdsTimes(end) || mayBeIds(end)),
  );
  // A column that numbers the rows may be an end too, as in `child, parent, weight`.
  const isAboutRow = (end: End, at: number): boolean => {
    const isId = /^id$/i.test(end.name ?? '');
    if ((at > 0 || !isId) && end.name !== undefined && namesRow(end.name)) return true;
    if (at > 0 || !(isId || (countsRows(end) && thingNamed(end.name ?? '') === ''))) return false;
    const next = endsOf(usable[1], usable[2]);
    return (
      areAlike(next) &&
      (isId || !isInteger(usable[1]) || haveOneRange(next)) &&
      2 * endsOf(end, usable[1]).shared < usable[1].column.distinct.size
    );
  };
  for (let at; usable.length > 2 && (at = usable.findIndex(isAboutRow)) >= 0;)
    usable = usable.toSpliced(at, 1);
  return usable;
}

/** The first two columns, or those that have more in common than they do; or both, where either could be meant. */
function byValues(first: Ends, others: readonly Ends[]): readonly Ends[] {
  const isWeak = (end: End): boolean =>
    isCategory(end) || isProse(end) || holdsTimes(end) || /^id$/i.test(end.name ?? '');
  const [hasWeakEnd, lead] = [!both((end) => !isWeak(end))(first), first.source];
  const areIds = (ends: Ends): boolean =>
    !isLinked(first) && ends.shared > 0 && both(({ name = '' }) => namesId(name))(ends);
  const isRival = (ends: Ends): boolean => {
    // Two columns of kinds share their values too, as in `source, target, source type, target type`.
    const areKinds = both(({ column }) => column.isFew)(ends) && !has(ends, first.target) && !has(ends, lead);
    if (!both(isInteger)(ends))
      return ends.shared > 0
        ? !areKinds && ends.overlap > 3 * first.overlap
        : hasWeakEnd && first.shared === 0 && both((end) => !isWeak(end))(ends);
    // Small numbers meet by chance, as the users and the counts of `user, item, count` do.
    const mayBeChance = has(ends, lead)
      ? !both(isInteger)(first)
      : lead.column.isSorted && !countsRows(lead) && ends.shared < 30;
    return (
      (hasWeakEnd || !mayBeChance) &&
      ends.shared >= 3 &&
      haveOneRange(ends) &&
      (countsRows(lead) || ends.overlap > 1.25 * first.overlap)
    );
  };
  const rivals = others.filter(
    (ends) =>
      areAlike(ends) &&
      !areCopies(ends) &&
      (areIds(ends) || (both((end) => !isProse(end) && !end.column.countsRows)(ends) && isRival(ends))),
  );
  const sure = rivals.filter(
    (ends) => !both(isInteger)(ends) && first.shared === 0 && ends.shared > (areAlike(first) ? 3 : 0),
  );
  return sure.length > 0 ? sure : [first, ...rivals.toSorted((a, b) => b.overlap - a.overlap)];
}

/** One reading, or several of which none is clearly the one. `given` has the columns that the user has named. */
export function likelyEnds(
  table: Table,
  given: Partial<Record<'source' | 'target' | 'weight', number>>,
): readonly Ends[] {
  const known = new Map<number, End>();
  const at = (place: number): End => known.get(place) ?? (known.set(place, endAt(table, place)), at(place));
  if (given.source !== undefined && given.target !== undefined)
    return [endsOf(at(given.source), at(given.target))];
  const fixed = given.source ?? given.target;
  const pairs = namedPairs(table.names)
    .filter(
      ({ source, target }) => source === (given.source ?? source) && target === (given.target ?? target),
    )
    .map(({ source, target, strength }) => endsOf(at(source), at(target), strength));
  const named = table.width === 2 ? pairs.slice(0, 1) : soundPairs(pairs);
  if (named.at(0)?.named === 'plain' || (named.length > 0 && fixed !== undefined)) return named;

  const roleOf = ({ at: place, name = '' }: End): number =>
    place === fixed ? (given.source === undefined ? 9 : -9) : 2 * (endNamed(name) ?? 0.5) - 1;
  const pairsAmong = (ends: readonly End[]): Ends[] =>
    (fixed === undefined
      ? ends.flatMap((a, place) => ends.slice(place + 1).map((b) => [a, b]))
      : ends.map((end) => [at(fixed), end])
    )
      .map((two) => two.sort((a, b) => roleOf(a) - roleOf(b)))
      .map(([a, b]) => endsOf(a, b, roleOf(a) === roleOf(b) ? undefined : 'one'));
  const all = [...Array(Math.min(table.width, MOST_COLUMNS)).keys()]
    .filter((place) => place !== fixed && place !== given.weight)
    .map(at);
  const [usable, asWritten] = [usableAmong(all), pairsAmong(all.slice(0, 3))];
  const candidates = pairsAmong(usable);
  const first = candidates.at(0);
  if (named.length > 0) {
    const isApart = first && !has(first, named[0].source) && !has(first, named[0].target);
    if (
      !isApart ||
      !(
        areThings(first) ||
        (first.shared > 0 && !both(isInteger)(first) && both((end) => !isCategory(end))(first))
      )
    )
      return named;
    return named[0].shared > 0 ? [first, ...named] : [first];
  }
  if (!first) {
    const isPair =
      table.width === 2 && asWritten.some((ends) => isLinked(ends) && !namesDetail(table.names.join(' ')));
    return isPair
      ? asWritten
      : (pairs.length > 0 ? pairs : asWritten).map((ends) => ({ ...ends, isUnlikely: true }));
  }

  // One end has a known name, and the other is the column that is like it.
  const partners = narrowed(
    candidates.filter(
      (ends) =>
        ends.named &&
        areAlike(ends) &&
        (ends.shared > 0 || both((end) => !isCategory(end) && !isProse(end))(ends)),
    ),
    ({ shared }) => shared > 0,
    (ends) => ends === first,
  );
  if (partners.length > 0 && !areThings(first))
    return first.shared === 0 || first.named
      ? partners
      : [first, ...partners.filter(({ shared }) => shared > 0)];
  if (areThings(first)) return [first];
  const found = byValues(first, candidates.slice(1));
  if (found.length > 1 || found[0] !== first) return found;
  const passesOver =
    Math.abs(first.source.at - first.target.at) > 1 || (table.names.length > 3 && usable.length > 2);
  const listsNodes =
    (countsRows(first.source) &&
      !isInteger(first.target) &&
      first.target.column.distinct.size === table.rows.length) ||
    (table.names.length > 0 && table.names.every(namesRow));
  // A known name that its values rule out still leaves a doubt.
  const dropped = [
    ...pairs.filter((ends) => ends.named === 'plain'),
    ...pairsAmong(all).filter((ends) => ends.named && areAlike(ends) && !both(holdsKeys)(ends)),
  ];
  const dropsNames = first.shared === 0 && !first.named ? dropped : [];
  return (passesOver && !isLinked(first) && fixed === undefined) || listsNodes
    ? [{ ...first, isUnlikely: true }, ...candidates.slice(1).filter(isLinked)]
    : [first, ...dropsNames];
}
