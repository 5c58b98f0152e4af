import type { SentIndex } from '@k2graph/graph';
import type { Block } from '@k2graph/storage';

/** What a worker is started with. */
export interface SharedIndex extends SentIndex {
  /** For each slab, room for each worker in its memory, which cannot shrink and so must not grow with every pool. */
  readonly rooms: readonly (readonly Block[])[];
  /** How many of them are taken. */
  readonly taken: Int32Array;
}
