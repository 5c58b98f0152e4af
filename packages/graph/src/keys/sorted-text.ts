import { flag, UsageError } from '@k2graph/base';
import type { GraphIndex } from '../sections/read-index.js';
import { TextKeys } from './text-keys.js';

export function unorderedKeysError({ name }: GraphIndex): UsageError {
  return new UsageError(
    `${name} does not keep its nodes in key order, so a range of keys is not a range of its matrix; ` +
      `rebuild it with ${flag('order', 'key')} (the default) to select by range, prefix, host or domain`,
  );
}

/** The keys, for a query that needs them to be text and in order. */
export function sortedText(index: GraphIndex, query: string): TextKeys {
  if (index.keys instanceof TextKeys) return index.keys;
  if (index.keys.type === 'text') throw unorderedKeysError(index);
  throw new UsageError(
    `${query} needs text keys, but those of ${index.name} are integers; ` +
      `select a range of them, or rebuild it with ${flag('labels')}`,
  );
}
