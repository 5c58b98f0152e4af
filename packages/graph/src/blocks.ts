/** Block matrices, backlinks and differences, kept apart because no quick query needs them. */
export {
  BLOCK_OPTIONS,
  BlockMatrix,
  BlockStream,
  countBlocks,
  pairTable,
  type PairParts,
  type BlockOptions,
  type BlockPair,
} from './blocks/count-blocks.js';
export type { Grouping } from './blocks/grouping.js';
export {
  BACKLINK_OPTIONS,
  backlinks,
  type Backlink,
  type BacklinkOptions,
  type Backlinks,
} from './blocks/backlinks.js';

export {
  diff,
  DIFF_BLOCK_OPTIONS,
  diffBlocks,
  type DiffBlockOptions,
  type BlockChanges,
  type BlockDiff,
  type Changes,
  type GraphDiff,
} from './blocks/diff.js';
