import { describeValue, NotFoundError, quote, UsageError } from '@k2graph/base';
import { BipartiteKeys } from './bipartite-keys.js';
import type { Key, Keys } from './keys.js';
import { nearKey } from './near-keys.js';

export const isKey = (value: unknown): value is Key => typeof value === 'string' || typeof value === 'number';

/** A key's position, or an error that says why the index of that name has none. */
export function findKey(indexName: string, keys: Keys, key: Key): number {
  const position = keys.positionOf(key);
  if (position >= 0) return position;
  if (!isKey(key)) throw new UsageError(`a key must be a string or a number, found ${describeValue(key)}`);
  if (keys instanceof BipartiteKeys) keys.checkSide(key);
  const near = nearKey(keys, key);
  throw new NotFoundError(
    `${indexName} has no node ${quote(String(key))}${near === undefined ? '' : `; did you mean ${quote(near)}?`}`,
  );
}
