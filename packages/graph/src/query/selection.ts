import { checkInteger, checkProperties, describeValue, UsageError } from '@k2graph/base';
import { Ranges, type Range } from '@k2graph/k2';
import { encodeKey } from '@k2graph/succinct';
import { nodesWhere, type Condition } from '../attributes/conditions.js';
import { BipartiteKeys } from '../keys/bipartite-keys.js';
import { hostRanges } from '../keys/host-ranges.js';
import type { Key, Keys } from '../keys/keys.js';
import { sortedText, unorderedKeysError } from '../keys/sorted-text.js';

import type { GraphIndex } from '../sections/read-index.js';
import type { EdgeFilter } from './edge-filter.js';

/** One way to pick nodes. */
export type Selector =
  /** Keys from the first up to, but not including, the second. Either may be left out. */
  | { readonly range: readonly [start?: Key | null, end?: Key | null] }
  | { readonly prefix: string }
  /** Under any scheme, port and letter case. */
  | { readonly host: string }
  /** A host and all its subdomains. */
  | { readonly domain: string }
  /** These keys; those that the graph lacks are passed over. */
  | { readonly keys: readonly Key[] }
  /** Positions from the first up to, but not including, the second. */
  | { readonly positions: readonly [start: number, end: number] }
  /** The nodes whose attributes meet all these conditions. */
  | { readonly where: Readonly<Record<string, Condition>> }
  /** The nodes that a selection leaves out. */
  | { readonly not: Selection }
  /** The nodes that are in each of these. */
  | { readonly all: readonly Selection[] };

/** A selector, the union of several, or positions from `Graph.select`. */
export type Selection = Selector | readonly Selector[] | Ranges;

/** The edges from some nodes to some nodes. A side left out means all nodes. */
export interface EdgeSelection extends EdgeFilter {
  readonly from?: Selection;
  readonly to?: Selection;
}

const SELECTORS = ['range', 'prefix', 'host', 'domain', 'keys', 'positions', 'where', 'not', 'all'] as const;
const MOST_DEPTH = 32;

function checkText(what: string, value: unknown): string {
  if (typeof value !== 'string')
    throw new UsageError(`${what} must be a string, found ${describeValue(value)}`);
  return value;
}

const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);
export const isKey = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number';

const extentOf = (keys: Keys): Range => (keys instanceof BipartiteKeys ? keys.extent : [0, keys.count]);

function rangesOf(index: GraphIndex, keys: Keys, selector: Selector, depth: number): Ranges {
  checkProperties('a selector', selector, SELECTORS);
  if (Object.keys(selector).length !== 1) {
    throw new UsageError(
      `a selector must have exactly one of ${SELECTORS.join(', ')}; unite several in an array`,
    );
  }
  if ('not' in selector || 'all' in selector) {
    if (depth === MOST_DEPTH) throw new UsageError(`a selection may be nested ${MOST_DEPTH} deep at most`);
    const find = (part: Selection): Ranges => selectPositions(index, part, keys, depth + 1);
    const whole = Ranges.of([extentOf(keys)]);
    if ('not' in selector) return whole.subtract(find(selector.not));
    if (!isList(selector.all)) throw new UsageError('"all" must be an array of selections');
    return selector.all.reduce<Ranges>((common, part) => common.intersect(find(part)), whole);
  }
  return 'where' in selector
    ? nodesWhere(index.attributes, selector.where, Ranges.of([extentOf(keys)]))
    : Ranges.of(rangesByKey(index, keys, selector));
}

function rangesByKey(
  index: GraphIndex,
  keys: Keys,
  selector: Exclude<Selector, Record<'not', unknown> | Record<'all', unknown> | Record<'where', unknown>>,
): Range[] {
  if ('keys' in selector) {
    if (!isList(selector.keys) || !selector.keys.every(isKey))
      throw new UsageError('"keys" must be an array of keys');
    if (keys instanceof BipartiteKeys) for (const key of selector.keys) keys.checkSide(key);
    index.source.lookahead?.gather(selector.keys.map((key) => () => keys.positionOf(key)));
    return selector.keys
      .map((key) => keys.positionOf(key))
      .flatMap((at): Range[] => (at < 0 ? [] : [[at, at + 1]]));
  }
  if ('positions' in selector) {
    const { positions } = selector;
    if (!isList(positions) || (positions.length as number) !== 2)
      throw new UsageError('"positions" must be an array of a start and an end');
    for (const bound of positions) checkInteger('a position', bound, 0);
    return [[positions[0], Math.min(positions[1], keys.count)]];
  }
  if ('range' in selector) {
    const { range } = selector;
    if (!isList(range) || range.length > 2 || !range.every((bound) => isKey(bound ?? 0))) {
      throw new UsageError('"range" must be an array of a first key and an end key');
    }
    const position = (bound: Key | null | undefined, otherwise: number): number => {
      if (bound === undefined || bound === null) return otherwise;
      if (keys === index.keys && keys instanceof BipartiteKeys)
        throw new UsageError(
          `${index.name} is bipartite, so a range of ids needs a side: select(selection, 'source' or 'target')`,
        );
      if (!keys.countBelow) throw unorderedKeysError(index);
      if (keys.type === 'text' && typeof bound === 'number') {
        throw new UsageError(
          `the keys of ${index.name} are text and sort by bytes, so a range of them takes strings`,
        );
      }
      return keys.countBelow(bound);
    };
    const [first, end] = extentOf(keys);
    index.source.lookahead?.gather([() => position(range[0], first), () => position(range[1], end)]);
    return [[position(range[0], first), position(range[1], end)]];
  }
  if ('prefix' in selector) {
    return [
      sortedText(index, 'a prefix').list.prefixRange(encodeKey(checkText('"prefix"', selector.prefix))),
    ];
  }
  const isDomain = 'domain' in selector;
  const { list } = sortedText(index, isDomain ? 'a domain' : 'a host');
  const name = isDomain ? checkText('"domain"', selector.domain) : checkText('"host"', selector.host);
  return hostRanges(list, index, name, isDomain);
}

export function selectPositions(
  index: GraphIndex,
  selection: Selection,
  keys: Keys,
  depth: number = 0,
): Ranges {
  if (selection instanceof Ranges) return selection;
  const selectors: readonly Selector[] = isList(selection) ? selection : [selection];
  if (selectors.length > 1)
    index.source.lookahead?.gather(selectors.map((selector) => () => rangesOf(index, keys, selector, depth)));
  return Ranges.unionOf(selectors.map((selector) => rangesOf(index, keys, selector, depth)));
}
