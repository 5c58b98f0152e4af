import type { Block, SentRegion } from '@k2graph/storage';

/** What a worker is started with. */
export interface SharedIndex {
  readonly file: SentRegion;
  readonly name: string;
  /** Room for each worker in the index's memory, which cannot shrink and so must not grow with every pool. */
  readonly rooms: readonly Block[];
  /** How many of them are taken. */
  readonly taken: Int32Array;
}
