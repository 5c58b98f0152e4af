/** Block matrices, backlinks and differences, kept apart because no quick query needs them. */
export {
  BlockMatrix,
  BlockStream,
  countBlocks,
  pairTable,
  type PairParts,
  type BlockOptions,
  type BlockPair,
} from './blocks/count-blocks.js';
export type { Grouping } from './blocks/grouping.js';
export { backlinks, type Backlink, type BacklinkOptions, type Backlinks } from './blocks/backlinks.js';

export {
  diff,
  diffBlocks,
  type BlockChanges,
  type BlockDiff,
  type Changes,
  type GraphDiff,
} from './blocks/diff.js';
