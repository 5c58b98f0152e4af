/** Matching the nodes of indexes by key. */
import { countingUp, inverted } from '@k2graph/base';
import {
  BipartiteKeys,
  describeSides,
  integerOf,
  PermutedKeys,
  RangeKeys,
  writeIntegerKeys,
  writeOrder,
  writeTextKeys,
  type KeySizes,
  type Keys,
  type SectionSink,
} from '@k2graph/graph';
import { ByteBuffer } from '@k2graph/storage';
import { compareBytes, NameList, sortNames } from '@k2graph/succinct';
import { NO_POSITION } from '../steps/numbering.js';

/** An index's keys, with their positions listed in the order in which the result will have them. */
interface Side {
  readonly keys: Keys;
  readonly count: number;
  positionAt(rank: number): number;
}

/** Text keys that are matched as integers lose those that are none. */
function sideOf(keys: Keys, asText: boolean): Side {
  let sequence: Uint32Array | undefined;
  if (!asText && keys.type === 'text') {
    const ids = Float64Array.from({ length: keys.count }, (_, position) => integerOf(keys.keyAt(position)));
    sequence = countingUp(keys.count)
      .filter((position) => ids[position] >= 0)
      .sort((a, b) => ids[a] - ids[b]);
  } else if (asText && keys.type === 'integer') {
    const [names, key] = [new NameList(keys.count), new ByteBuffer()];
    for (let position = 0; position < keys.count; position++, key.length = 0) {
      keys.appendKey(position, key);
      names.add(key.bytes, 0, key.length);
    }
    sequence = sortNames(names);
  } else if (keys instanceof PermutedKeys)
    sequence = inverted(countingUp(keys.count).map((position) => keys.ranks.get(position)));
  return { keys, count: sequence?.length ?? keys.count, positionAt: (rank) => sequence?.[rank] ?? rank };
}

/** Says, from a key's position in each index or NO_POSITION, whether the result has it. */
export type KeyFilter = (inFirst: number, inSecond: number) => boolean;

/** Visits each key of either side in order, with its position in each. */
function forEachKey(
  first: Side,
  second: Side,
  compare: (a: number, b: number) => number,
  visit: (a: number, b: number) => void,
): void {
  for (let i = 0, j = 0; i < first.count || j < second.count;) {
    const comparison =
      j === second.count ? -1 : i === first.count ? 1 : compare(first.positionAt(i), second.positionAt(j));
    visit(
      comparison <= 0 ? first.positionAt(i++) : NO_POSITION,
      comparison >= 0 ? second.positionAt(j++) : NO_POSITION,
    );
  }
}

export interface MatchedKeys {
  readonly count: number;
  /** For each index, its nodes' positions in the result; and for the first, their positions in the second. */
  readonly positions: readonly [Uint32Array, Uint32Array];
  readonly inSecond: Uint32Array;
}

/** Merges two sets of keys, which are both bipartite or neither, into a sink. With `swapSides`, rows become columns. */
export function matchKeys(
  firstKeys: Keys,
  secondKeys: Keys | undefined,
  keeps: KeyFilter,
  { asText, swapSides }: { asText: boolean; swapSides: boolean },
  sink: SectionSink,
  pageSizes: KeySizes,
): MatchedKeys {
  const rows = swapSides && firstKeys instanceof BipartiteKeys ? firstKeys.rows : 0;
  const sorted = sideOf(firstKeys, asText);
  const first = {
    ...sorted,
    positionAt: (rank: number) => (sorted.positionAt(rank) + rows) % firstKeys.count,
  };
  const second = secondKeys ? sideOf(secondKeys, asText) : { ...first, count: 0 };
  const [inResult, secondInResult, inSecond] = [firstKeys, secondKeys, firstKeys].map((keys) =>
    new Uint32Array(keys?.count ?? 0).fill(NO_POSITION),
  );
  let count = 0;
  const place = (a: number, b: number): boolean => {
    if (a !== NO_POSITION) inSecond[a] = b;
    if (!keeps(a, b)) return false;
    if (a !== NO_POSITION) inResult[a] = count;
    if (b !== NO_POSITION) secondInResult[b] = count;
    count++;
    return true;
  };
  const matched = { positions: [inResult, secondInResult], inSecond } as const;

  if (asText) {
    const buffers = [new ByteBuffer(), new ByteBuffer()];
    const textOf = (side: 0 | 1, position: number): Uint8Array => {
      buffers[side].length = 0;
      (side === 0 ? first : second).keys.appendKey(position, buffers[side]);
      return buffers[side].view();
    };
    writeTextKeys(sink, pageSizes, (push) =>
      forEachKey(
        first,
        second,
        (a, b) => compareBytes(textOf(0, a), textOf(1, b)),
        (a, b) => {
          if (!place(a, b)) return;
          const text = a === NO_POSITION ? textOf(1, b) : textOf(0, a);
          push(text, text.length);
        },
      ),
    );
    return { ...matched, count };
  }

  const bipartite = [firstKeys, secondKeys].filter((keys) => keys instanceof BipartiteKeys);
  const firstId = Math.min(1, ...bipartite.map(({ sides }) => sides.firstId));
  const lastRows = bipartite.map((keys) =>
    swapSides && keys.rows < keys.count
      ? keys.idAt(keys.count - 1)
      : keys.sides.offset + keys.sides.firstId - 1,
  );
  const offset = Math.max(0, ...lastRows) + 1 - firstId;
  const idOf = (keys: Keys, position: number): number =>
    keys instanceof BipartiteKeys
      ? keys.idAt(position) + (position < keys.rows === swapSides ? offset : 0)
      : Number(keys.keyAt(position));
  const ids = new Float64Array(first.count + second.count);
  forEachKey(
    first,
    second,
    (a, b) => idOf(first.keys, a) - idOf(second.keys, b),
    (a, b) => {
      if (place(a, b)) ids[count - 1] = a === NO_POSITION ? idOf(second.keys, b) : idOf(first.keys, a);
    },
  );
  writeIntegerKeys(sink, pageSizes, { count, first: ids[0], last: ids[count - 1] }, (push) =>
    ids.subarray(0, count).forEach((id) => push(id)),
  );
  if (bipartite.length > 0) describeSides(sink, { offset, firstId });
  return { ...matched, count };
}

/** For a result with just the first index's nodes, which stay where they are. `ranks` are from `matchKeys`. */
export function inOwnOrder(
  ranks: readonly Uint32Array[],
  sink: SectionSink,
  pageSizes: KeySizes,
): Uint32Array[] {
  writeOrder(sink, pageSizes, ranks[0]);
  const places = inverted(ranks[0]);
  return ranks.map((ofIndex) => ofIndex.map((rank) => (rank === NO_POSITION ? rank : places[rank])));
}

/** Whether every key has the same position in both. */
export function haveSameKeys(first: Keys, second: Keys): boolean {
  if (first.count !== second.count || first.type !== second.type || first.constructor !== second.constructor)
    return false;
  const count = first instanceof RangeKeys ? Math.min(1, first.count) : first.count;
  for (let position = 0; position < count; position++)
    if (first.keyAt(position) !== second.keyAt(position)) return false;
  return true;
}
