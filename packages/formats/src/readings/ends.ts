/** Which two columns hold the ends of the edges. */
import { sumOf } from '@k2graph/base';
import { columnOf, type Column, type Rows } from './cells.js';
import {
  endNamed,
  namedPairs,
  namesAttribute,
  namesDetail,
  namesEnd,
  namesId,
  namesRow,
  namesThing,
  namesWeight,
  wordsOf,
  type NamedPair,
} from './column-names.js';
import { likelyAmong, ranked, type Evidence } from './evidence.js';

/** A sample of any kind of table. */
export interface Table {
  /** Empty without a header. */
  readonly names: readonly string[];
  readonly rows: Rows;
  readonly width: number;
}

interface End {
  readonly at: number;
  /** Undefined where the header says nothing of it. */
  readonly name?: string;
  readonly column: Column;
}

export interface Ends {
  readonly table: Table;
  readonly source: End;
  readonly target: End;
  readonly named?: NamedPair['strength'];
  /** The distinct values that both columns have. */
  readonly shared: number;
  /** Whether an earlier pair of names, as plain, is of ids without gaps. Ids tell apart what names may not. */
  readonly followsIds: boolean;
}

const each =
  (holds: (end: End, other: End, ends: Ends) => boolean | number) =>
  (ends: Ends): number =>
    Number(holds(ends.source, ends.target, ends)) + Number(holds(ends.target, ends.source, ends));

const eachName = (holds: (name: string, ends: Ends) => boolean): ((ends: Ends) => number) =>
  each(({ name }, _, ends) => name !== undefined && holds(name, ends));

const areNumbers = ({ source, target }: Ends): boolean =>
  [source, target].some(({ column }) => column.shareOf('integer', 'fraction') > 0.5);

const likeness = ({ source, target }: Ends): number => source.column.likenessTo(target.column);

/** Two columns alone are the ends if they are alike or share a value, whatever they hold. */
const hasChoice = (ends: Ends): boolean =>
  ends.table.width > 2 || (likeness(ends) < 0.5 && ends.shared === 0);

/** Small numbers meet by chance, so it takes many in common, and most of both columns. */
function sharedNumbers({ source, target, shared }: Ends): number {
  const overlap = shared / (source.column.distinct.size + target.column.distinct.size - shared);
  return shared === 0 ? 0 : Math.max(0.1, overlap ** 1.5 * Math.min(1, shared / 10));
}

function sharedText({ source, target, shared }: Ends): number {
  const sizes = [source, target].map(({ column }) => column.distinct.size);
  return shared === 0 ? 0 : 0.4 + (0.3 * shared) / Math.min(...sizes) + (0.3 * shared) / Math.max(...sizes);
}

export const areFirst = ({ source, target }: Ends): boolean => source.at + target.at === 1;

/** As `user_id` and `user_name` are. */
const areOneThing = ({ source, target }: Ends): boolean =>
  wordsOf(source.name ?? '')[0] === wordsOf(target.name ?? '')[0];

const EVIDENCE: Evidence<Ends> = [
  ['their names are a plain pair', 16, ({ named }) => named === 'plain'],
  ['their names are twins', 9, ({ named }) => named === 'twin'],
  ['their names are a loose or a faint pair', 7, ({ named }) => named === 'loose' || named === 'faint'],
  ['one is named as an end', 3, eachName((name, { named }) => !named && namesEnd(name))],
  [
    'they are named as ids, in a pair',
    0.75,
    eachName((name, { named }) => named !== undefined && namesId(name)),
  ],
  ['they follow a pair of ids', -12, ({ followsIds }) => followsIds],
  ['one is named as a time or a detail', -8, eachName((name, ends) => namesDetail(name) && hasChoice(ends))],
  ['one is named as a weight', -9, eachName((name, { named }) => !named && namesWeight(name))],
  ['one is named as the row or its kind', -4, eachName(namesRow)],
  [
    'one has the blank name of row numbers',
    -6,
    each(({ name, at }, _, { table }) => name === '' && at === 0 && table.width > 2),
  ],

  ['they are the first two', 3, areFirst],
  [
    'they are the first two, and there are no names',
    2,
    (ends) => areFirst(ends) && ends.source.name === undefined,
  ],
  [
    'they are the first two, and named as two things',
    11,
    (ends) =>
      areFirst(ends) &&
      !ends.named &&
      [ends.source, ends.target].every(({ name = '' }) => namesThing(name)) &&
      !areOneThing(ends),
  ],
  ['they are side by side', 1, ({ source, target }) => Math.abs(source.at - target.at) === 1],

  ['they look unlike', -1, (ends) => 1 - likeness(ends)],
  ['they are both numbers', 1, (ends) => areNumbers(ends) && likeness(ends)],
  ['they are text that looks alike', 2, (ends) => !areNumbers(ends) && likeness(ends)],
  [
    'they are numbers of unlike sizes, and not the start of a sorted list',
    -1.5,
    (ends) =>
      areNumbers(ends) &&
      likeness(ends) > 0.5 &&
      ends.table.rows.length >= 8 &&
      !ends.source.column.isSorted &&
      Math.abs(ends.source.column.meanLength - ends.target.column.meanLength) > 0.75,
  ],
  [
    'they are both URLs',
    2,
    ({ source, target }) => source.column.shareOf('url') * target.column.shareOf('url'),
  ],
  ['they share numbers', 10, (ends) => areNumbers(ends) && sharedNumbers(ends)],
  ['they share text', 8, (ends) => !areNumbers(ends) && sharedText(ends)],

  ['one has dates', -12, each(({ column }, _, ends) => hasChoice(ends) && column.shareOf('date'))],
  [
    'one has dates as numbers',
    -7,
    each(
      ({ column }, other) =>
        column.isStamps &&
        !other.column.isStamps &&
        (other.column.shareOf('integer') < 1 || Math.abs(column.meanLength - other.column.meanLength) > 1),
    ),
  ],
  [
    'one has years',
    -2.5,
    each((end, other, { table }) => table.width > 2 && end.column.isYears && !other.column.isYears),
  ],
  [
    'both have years, after other columns',
    -22,
    (ends) =>
      !areFirst(ends) &&
      ends.table.rows.length >= 8 &&
      ends.source.column.isYears &&
      ends.target.column.isYears,
  ],
  [
    'one has fractions or signs',
    -7,
    each(({ column }, _, ends) => hasChoice(ends) && column.shareOf('fraction', 'sign')),
  ],
  ['one is mostly empty', -12, each(({ column }) => column.emptyShare > 0.5)],
  ['one has gaps', -2, each(({ column }) => column.emptyShare > 0)],
  [
    'one has a few values over and over, which the other lacks',
    -4,
    each(({ column, at }, other, ends) => {
      const isShared = areNumbers(ends) ? ends.shared >= other.column.distinct.size / 2 : ends.shared > 0;
      // Two columns of kinds share their values too, as in `source, target, source type, target type`.
      const followsEnds = other.column.isFew && Math.min(at, other.at) >= 2;
      return ends.table.width > 2 && column.isFew && (!isShared || followsEnds);
    }),
  ],
  [
    'its source, by name, is one of a few origins of the data',
    -12,
    (ends) =>
      ends.named !== undefined &&
      !areFirst(ends) &&
      ends.source.at > ends.target.at &&
      ends.source.column.isFew &&
      ends.shared === 0,
  ],
  [
    'one counts the rows',
    -3,
    each(({ column }, _, { table }) => table.width > 2 && table.rows.length >= 8 && column.countsRows),
  ],
  [
    'they number a list of names',
    -7,
    each(
      ({ column }, { column: names }) =>
        column.countsRows &&
        names.shareOf('integer') < 0.1 &&
        names.distinct.size >= Math.max(8, names.values.length),
    ),
  ],
];

/** Beyond these, only a column's name makes it a candidate. */
const MOST_COLUMNS = 40;

/** Every way to take two columns for the ends, best first. `given` has the columns that the user has named. */
export function rankEnds(
  table: Table,
  given: { readonly source?: number; readonly target?: number; readonly weight?: number },
): (Ends & { readonly points: number })[] {
  const { names, rows, width } = table;
  const pairs = namedPairs(names);
  // Names such as V1, V2 and V3 are no names.
  const isSeries =
    names.length > 2 &&
    pairs.length === 0 &&
    new Set(names.filter(Boolean).map((name) => name.replace(/\d+/, '0'))).size === 1;
  const fixed = [given.source, given.target].flatMap((at) => at ?? []);
  const places = new Set([
    ...fixed,
    ...Array(Math.min(width, MOST_COLUMNS)).keys(),
    ...pairs.flatMap(({ source, target }) => [source, target]),
  ]);
  const ends = [...places]
    .filter((at) => fixed.includes(at) || (fixed.length < 2 && at !== given.weight))
    .map((at): End => ({
      at,
      name: isSeries && names[at] ? undefined : names.at(at),
      column: columnOf(rows, at),
    }));
  const nameOf = (source: End, target: End): NamedPair | undefined =>
    pairs.find((pair) => pair.source === source.at && pair.target === target.at);
  /** Above 0 if the first is the source: by the flags, by the names, and else by its place. */
  const leaning = (a: End, b: End): number =>
    8 * (Number(a.at === given.source) + Number(b.at === given.target)) +
    4 * Number(nameOf(a, b) !== undefined) +
    2 * (Number(endNamed(a.name ?? '') === 0) + Number(endNamed(b.name ?? '') === 1)) +
    Number(a.at < b.at);
  const isId = (at: number): boolean =>
    namesId(names[at]) && ends.some((end) => end.at === at && end.column.emptyShare === 0);
  const idPairs = pairs.filter(({ source, target }) => isId(source) && isId(target));
  const followsIds = (pair?: NamedPair): boolean =>
    pair !== undefined &&
    !idPairs.includes(pair) &&
    idPairs.some(
      ({ strength, source, target }) =>
        strength === pair.strength && source < pair.source && target < pair.target,
    );
  const candidates = ends.flatMap((source) =>
    ends
      .filter(
        (target) =>
          fixed.every((at) => at === source.at || at === target.at) &&
          leaning(source, target) > leaning(target, source),
      )
      .map((target) => ({
        table,
        source,
        target,
        named: nameOf(source, target)?.strength,
        shared: source.column.sharedWith(target.column),
        followsIds: followsIds(nameOf(source, target)),
      })),
  );
  return ranked(candidates, EVIDENCE);
}

/** Whether two pairs of columns are one graph under other keys, as where a table has both ids and names. */
export function areOneGraph(a: Ends, b: Ends): boolean {
  const places = new Set([a, b].flatMap(({ source, target }) => [source.at, target.at]));
  if (places.size < 4 || ![a, b].every(({ named, shared }) => named !== undefined || shared > 2))
    return false;
  const conflicts = ([from, to]: readonly Ends[]): number => {
    const renamed = new Map<string, string>();
    return sumOf(
      ['source', 'target'] as const,
      (end) =>
        from[end].column.values.filter((key, row) => {
          const other = to[end].column.values[row];
          if (!renamed.has(key)) renamed.set(key, other);
          return renamed.get(key) !== other;
        }).length,
    );
  };
  return (
    sumOf(
      [
        [a, b],
        [b, a],
      ],
      conflicts,
    ) <=
    0.1 * a.table.rows.length
  );
}

/** Most tables open with their ends. Numbers and kinds agree by chance too, so those alone do not rule out two that are alike. */
function staysLikely(first: Ends, best: Ends): boolean {
  const sharesNames = !areNumbers(best) && best.shared > 3 && first.shared === 0;
  const isRuledOut = [first.source, first.target].some(
    ({ name, column }) =>
      column.isStamps ||
      (name !== undefined && namesAttribute(name)) ||
      (column.countsRows && column.values.length >= 8),
  );
  return !best.named && !sharesNames && !isRuledOut && likeness(first) > 0.5;
}

/** In `head, relation, tail`, a sample of a large graph shows only a few of the values that the ends share. */
const skipsRelation = (ends: Ends, best: Ends): boolean =>
  !best.named &&
  best.source.name === undefined &&
  best.shared === 0 &&
  ends.source === best.source &&
  !areNumbers(ends) &&
  ends.shared > 1 &&
  2 * best.target.column.distinct.size < ends.target.column.distinct.size;

/** The best ends and their rivals. A winner without points is none. */
export function likelyEnds<Ranked extends Ends & { readonly points: number }>(
  all: readonly Ranked[],
): Ranked[] {
  if (all.length === 0 || all[0].points < 0) return all.slice(0, 3);
  const usual = all.filter(
    (ends) => (areFirst(ends) && staysLikely(ends, all[0])) || skipsRelation(ends, all[0]),
  );
  return [...new Set([...likelyAmong(all), ...usual])].filter(
    (ends, at) => at === 0 || !areOneGraph(all[0], ends),
  );
}
