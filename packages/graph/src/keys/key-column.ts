import type { Column } from '@k2graph/formats';
import { BipartiteKeys } from './bipartite-keys.js';
import type { Keys } from './keys.js';

/** A column of positions that are written as keys. A bipartite graph's own keys are written with their sides, as `row:7`. */
export const keyColumn = (keys: Keys, name: string = 'key'): Column => ({
  name,
  type: keys instanceof BipartiteKeys ? 'text' : keys.type,
  keys,
});
