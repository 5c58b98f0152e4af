/** Other keys for the nodes of a build, once they have been numbered: with more among them, or from an attribute. */

import { countingUp, sortBy } from '@k2graph/base';
import { writeIntegerKeys, writeOrder, writeTextKeys, type Keys } from '@k2graph/graph';
import { Scratch } from '@k2graph/storage';
import { NameSorter, plainInteger } from '@k2graph/succinct';
import { matchKeys } from '../combine/match-keys.js';
import type { PageSizes } from '../page-sizes.js';
import { openKeys, SectionWriter, storeSections, withHosts, type StoredSections } from '../store/sections.js';
import type { Store } from '../store/store.js';

export interface NewKeys {
  readonly keys: StoredSections;
  readonly keyType: Keys['type'];
  /** Each node's position among them. Nodes of one name share one. */
  readonly ranks: Uint32Array;
}

export function sortedKeys(
  count: number,
  nameAt: (node: number) => Uint8Array,
  store: Store,
  pageSizes: PageSizes,
): NewKeys {
  const ids = new Float64Array(count);
  let integers = 0;
  for (; integers < count; integers++) {
    const name = nameAt(integers);
    if ((ids[integers] = plainInteger(name, 0, name.length)) < 0) break;
  }
  const ranks = new Uint32Array(count);
  const keys = storeSections(store, (sink) => {
    if (integers < count) {
      const sorter = new NameSorter();
      const numbers = ranks.map((_, node) => sorter.add(nameAt(node)));
      writeTextKeys(sink, pageSizes, (push) => {
        const ranked = sorter.finish((name) => push(name, name.length));
        numbers.forEach((number, node) => (ranks[node] = ranked[number]));
      });
      return;
    }
    const distinct = new Float64Array(count);
    let last = -1;
    for (const node of sortBy(countingUp(count), ids)) {
      if (last < 0 || distinct[last] !== ids[node]) distinct[++last] = ids[node];
      ranks[node] = last;
    }
    writeIntegerKeys(sink, pageSizes, { count: last + 1, first: distinct[0], last: distinct[last] }, (push) =>
      distinct.subarray(0, last + 1).forEach((id) => push(id)),
    );
  });
  return { keys, keyType: integers < count ? 'text' : 'integer', ranks };
}

/** The keys with some more, whose nodes follow the others. It holds only those. */
export function mergedKeys(keys: Keys, more: NewKeys, store: Store, pageSizes: PageSizes): NewKeys {
  const asText = keys.type === 'text' || more.keyType === 'text';
  const sink = new SectionWriter(store);
  const { count, positions } = matchKeys(
    keys,
    openKeys(more.keys, new Scratch(), Infinity),
    () => true,
    { asText, swapSides: false },
    sink,
    pageSizes,
  );
  const ranks = new Uint32Array(count);
  ranks.set(positions[0]);
  ranks.set(
    more.ranks.map((rank) => positions[1][rank]),
    keys.count,
  );
  return { keys: sink.finish(), keyType: asText ? 'text' : 'integer', ranks };
}

/** The sections of new keys, and the moves of the nodes unless they `stay` in their order. */
export function settled(
  { keys, ranks }: NewKeys,
  stay: boolean,
  reversedHosts: boolean,
  store: Store,
  pageSizes: PageSizes,
): { keys: StoredSections; moves?: Uint32Array } {
  const isSorted = ranks.every((rank, node) => rank === node);
  if (stay && !isSorted)
    return { keys: { ...keys, ...storeSections(store, (sink) => writeOrder(sink, pageSizes, ranks)) } };
  return {
    keys: withHosts(keys, pageSizes, reversedHosts, store, new Scratch()),
    moves: isSorted ? undefined : ranks,
  };
}
