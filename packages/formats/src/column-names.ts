/** What people call the columns of an edge list, and the members of an edge in JSON. */

const END_NAMES = [
  'source target',
  'from to',
  'src dst',
  'src dest',
  'src tgt',
  'src trg',
  'source destination',
  'source dest',
  'origin destination',
  'origin dest',
  'orig dest',
  'start end',
  'source sink',
  'sender receiver',
  'sender recipient',
  'parent child',
  'follower followee',
  'follower followed',
  'citing cited',
  'head tail',
  'subject object',
  'row col',
  'row column',
  'ego alter',
  'u v',
  'i j',
  'v1 v2',
  'x1 x2',
  'n1 n2',
  '1 2',
  'a b',
].map((pair) => pair.split(' '));

/** Names that are ordinary words or keys too, and make a header only where the rows below differ in kind. */
const WEAK_NAMES = new Set(['u', 'i', 'a', 'head', 'start', 'v1', 'x1', 'n1', 'subject']);

const WEIGHT_NAMES = [
  'weight',
  'weights',
  'value',
  'count',
  'w',
  'score',
  'rating',
  'amount',
  'cost',
  'distance',
  'frequency',
  'freq',
  'strength',
  'edges',
  'sum',
];
const OTHER_NAMES =
  /^(|id|index|key|edge|edgeid|unnamed0|time|timestamp|date|datetime|year|type|label|kind)$/;

const NOT_A_NODE =
  /^(time|timestamp|date|datetime|year|at|port|lat|lng|lon|latitude|longitude|type|balance)$/;

const squeezed = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');

/** `FromNodeId`, `source_url` and `node1` become `from`, `source` and `1`. */
function core(name: string): string {
  const whole = squeezed(name);
  const stripped = whole.replace(
    /^(?:node|vertex|id|user|page|protein|gene)+|(?:node|vertex|id|url|page|host|domain|name|user)+$/g,
    '',
  );
  // A bare number is an id, not the `1` of `node1`.
  return /^\d+$/.test(whole) ? '' : stripped;
}

export interface EndColumns {
  readonly source: number;
  readonly target: number;
  /** The names could as well be two keys. */
  readonly weak: boolean;
}

export function endColumns(names: readonly string[]): EndColumns | undefined {
  if (!names.some((name) => /\p{L}/u.test(name))) return undefined;
  const cores = names.map(core);
  // Exact names come first, so `source` wins over `source_name`.
  for (const candidates of [names.map(squeezed).map((name) => (/^\d+$/.test(name) ? '' : name)), cores]) {
    for (const [sourceName, targetName] of END_NAMES) {
      const [source, target] = [candidates.indexOf(sourceName), candidates.indexOf(targetName)];
      if (source < 0 || target < 0) continue;
      const isTriple = names.some((name) => /^(predicate|relation)$/i.test(name));
      const weak =
        (WEAK_NAMES.has(squeezed(names[source])) && !isTriple) ||
        /^(user|page|gene|protein)/i.test(names[source]);
      return { source, target, weak };
    }
  }
  return twinColumns(names);
}

/** Two names that differ only in a word for the end, as `src_ip` and `dst_ip` do. Ids come before other twins. */
function twinColumns(names: readonly string[]): EndColumns | undefined {
  const words = names.map((name) =>
    /^[\p{L}_ -]{1,80}$/u.test(name) ? name.split(/[_ -]+|(?<=\p{Ll})(?=\p{Lu})/u).map(squeezed) : [],
  );
  const twins = END_NAMES.filter(([end]) => end.length > 2).flatMap(([sourceName, targetName]) =>
    words.flatMap((own, source) => {
      if (!own.includes(sourceName) || own.some((word) => NOT_A_NODE.test(word))) return [];
      const twin = own.map((word) => (word === sourceName ? targetName : word)).join();
      const target = words.findIndex((other) => other.join() === twin);
      return target < 0 ? [] : [{ source, target, weak: !isEndName(sourceName) }];
    }),
  );
  return twins.find(({ source }) => words[source].includes('id')) ?? twins.at(0);
}

/** Whether a name is one of the plainest for an edge's end. */
export const isEndName = (name: string): boolean =>
  /^(source|target|from|to|src|dst|destination)$/.test(squeezed(name));

export function weightColumn(names: readonly string[]): number {
  const squeezedNames = names.map(squeezed);
  return WEIGHT_NAMES.map((name) => squeezedNames.indexOf(name)).find((column) => column >= 0) ?? -1;
}

/** Whether a column, by its name, holds something other than an edge's end. */
export const isAttributeName = (name: string): boolean =>
  OTHER_NAMES.test(squeezed(name)) || WEIGHT_NAMES.includes(squeezed(name));
