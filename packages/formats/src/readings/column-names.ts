/** What people call the columns of an edge list, and the members of an edge in JSON. */

const SOURCES = ['source', 'from', 'src', 'origin', 'orig', 'sender', 'referring', 'referrer', 'referer'];
const TARGETS = ['target', 'to', 'dst', 'dest', 'destination', 'tgt', 'trg', 'sink', 'receiver', 'recipient'];

const pairsIn = (text: string): string[][] => text.split(', ').map((pair) => pair.split(' '));

/** Words that are seldom anything but the names of two ends, the source's first. */
const PLAIN_PAIRS = [
  ...SOURCES.flatMap((source) => TARGETS.map((target) => [source, target])),
  ...pairsIn(
    'parent child, follower followee, follower followed, citing cited, row col, row column, ego alter, prev curr',
  ),
];
/** These are ordinary words or keys too. */
const FAINT_PAIRS = pairsIn(
  'start end, head tail, subject object, previous current, previous next, prev next, current next, before after, ' +
    'caller callee, exporter importer, reporter partner, left right, first second, u v, i j, a b, 1 2',
);
/** These mark two ends only after a common stem, as in `name_x` and `name_y`. */
const SUFFIX_PAIRS = pairsIn('0 1, x y, l r, one two');
/** With such a third name, two belong to a series and are no pair. */
const THIRDS: Readonly<Partial<Record<string, string>>> = {
  '1': '2',
  '2': '3',
  b: 'c',
  y: 'z',
  second: 'third',
};

/** Words that say how a node is named. */
const NODE_WORD = 'node|vertex|id|url|page|host|domain|name|user|protein|gene';
const IS_NODE_WORD = new RegExp(`^(${NODE_WORD})$`);
const RUN_TOGETHER = new RegExp(
  `^((?:${NODE_WORD}){0,3}?)(${[...SOURCES, ...TARGETS, 'start', 'end'].join('|')}|[ab]$)((?:${NODE_WORD}){0,3})$`,
);

const WEIGHT_NAMES =
  'weight weights value count w score rating amount cost distance frequency freq strength edges sum'.split(
    ' ',
  );
const TIME_WORD = /^(time|timestamp|ts|date|datetime|day|month|year|at)$/;
/** These say when, too, if the column holds numbers. */
const WHEN_WORD =
  /^(epoch|unix(time)?|(time)?stamps?|timestep|created|updated|modified|posted|published|when|since|until|week|yr)$/;
const NOT_A_NODE = /^(port|lat|lng|lon|latitude|longitude|type|balance)$/;
const THING =
  /^(node|neighbou?r|user|customer|reviewer|author|person|item|product|song|movie|page|paper|company)(id|name)?$/;
const ROW_NAMES = /^(|id|index|key|edge|edgeid|unnamed0|label|kind|category|relation|predicate|interaction)$/;

/** `FromNodeId`, `fromnodeid` and `from_node_id` have the same words. */
export function wordsOf(name: string): string[] {
  const words = name.slice(0, 100).match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|\d+/gu) ?? [];
  return words.flatMap(
    (word) => RUN_TOGETHER.exec(word.toLowerCase())?.slice(1).filter(Boolean) ?? word.toLowerCase(),
  );
}

const squeezed = (name: string): string => wordsOf(name).join('');

/**
 * How two names mark two ends. `plain` is as in `source` and `target_id`; `twin` as in `src_ip` and `dst_ip`, or `x1`
 * and `x2`; `loose` as in `Referring page` and `Target URL`; and `faint` as in `start` and `end`.
 */
export interface NamedPair {
  readonly source: number;
  readonly target: number;
  readonly strength: 'plain' | 'twin' | 'loose' | 'faint';
  /** Its words could hardly be keys. */
  readonly isSure: boolean;
}

/** No table has its ends further right, and a matrix may have thousands of names. */
const MOST_NAMES = 200;

export function namedPairs(names: readonly string[]): NamedPair[] {
  const words = names.slice(0, MOST_NAMES).map((name) => (/\p{L}/u.test(name) ? wordsOf(name) : []));
  const holders = new Map<string, { column: number; rest: string[] }[]>();
  words.forEach((own, column) =>
    own.forEach((word, at) =>
      holders.set(word, [...(holders.get(word) ?? []), { column, rest: own.toSpliced(at, 1) }]),
    ),
  );
  const pairs: NamedPair[] = [];
  for (const pair of [...PLAIN_PAIRS, ...FAINT_PAIRS, ...SUFFIX_PAIRS]) {
    const [isSure, needsStem] = [PLAIN_PAIRS.includes(pair), SUFFIX_PAIRS.includes(pair)];
    for (const { column: source, rest } of holders.get(pair[0]) ?? []) {
      if (holders.get(THIRDS[pair[1]] ?? '')?.some((third) => third.rest.join() === rest.join())) continue;
      for (const { column: target, rest: other } of holders.get(pair[1]) ?? []) {
        const isTwin = rest.join() === other.join();
        if (source === target || (isTwin ? needsStem && rest.length === 0 : needsStem || pair[0].length < 3))
          continue;
        const isBare = isSure && [...rest, ...other].every((word) => IS_NODE_WORD.test(word));
        const strength = !isTwin ? 'loose' : isBare ? 'plain' : rest.length > 0 ? 'twin' : 'faint';
        pairs.push({ source, target, strength, isSure: isSure && (isTwin || isBare) });
      }
    }
  }
  const twinned = pairs.flatMap(({ source, target, strength }) =>
    strength === 'loose' ? [] : [source, target],
  );
  return pairs.filter(
    ({ source, target, strength }) =>
      strength !== 'loose' || !(twinned.includes(source) && twinned.includes(target)),
  );
}

/** 0 or 1 for one of the plainest names of a source or of a target. */
export function endNamed(name: string): 0 | 1 | undefined {
  return /^(source|from|src)$/.test(squeezed(name))
    ? 0
    : /^(target|to|dst|destination)$/.test(squeezed(name))
      ? 1
      : undefined;
}

/** Such a name, also with words for the node, as in `Target URL`. */
export const namesEnd = (name: string): boolean =>
  endNamed(
    wordsOf(name)
      .filter((word) => !IS_NODE_WORD.test(word))
      .join(' '),
  ) !== undefined;

export function weightColumn(names: readonly string[]): number {
  const squeezedNames = names.map(squeezed);
  return WEIGHT_NAMES.map((name) => squeezedNames.indexOf(name)).find((column) => column >= 0) ?? -1;
}

export const namesId = (name: string): boolean => wordsOf(name).includes('id');
/** One of the things that graphs are often made of. */
export const namesThing = (name: string): boolean => THING.test(squeezed(name));
export const namesTime = (name: string): boolean => wordsOf(name).some((word) => TIME_WORD.test(word));
/** Of a column of numbers. */
export const namesMoment = (name: string): boolean =>
  namesTime(name) || squeezed(name) === 't' || wordsOf(name).some((word) => WHEN_WORD.test(word));
export const namesWeight = (name: string): boolean =>
  wordsOf(name).some((word) => WEIGHT_NAMES.includes(word));
/** A time, a place or another detail of an end. */
export const namesDetail = (name: string): boolean =>
  namesTime(name) || wordsOf(name).some((word) => NOT_A_NODE.test(word));
/** The row itself, or its kind. */
export const namesRow = (name: string): boolean => ROW_NAMES.test(squeezed(name));

/** Whether a name is a usual one for something other than an end. */
export const namesAttribute = (name: string): boolean =>
  namesRow(name) || namesWeight(name) || namesDetail(name);

/** How surely a column of a table of nodes has their keys, up to 3; −1 for one that numbers or ranks the rows. */
export function keyHeadingStrength(name: string): number {
  if (/^(|x|index|row|unnamed\d+|.*(rank|pos|position))$/.test(squeezed(name))) return -1;
  if (/^(key|id|node|vertex)(key|id)?$/.test(squeezed(name))) return 3;
  return wordsOf(name).some(
    (word) => IS_NODE_WORD.test(word) || /^(key|label|title|address|code)$/.test(word),
  )
    ? 2
    : 0;
}
