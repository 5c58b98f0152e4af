/** Block matrices, backlinks and differences, kept apart because the public suffix list is slow to load. */
export {
  BlockMatrix,
  BlockStream,
  countBlocks,
  pairObjects,
  type PairParts,
  type BlockOptions,
  type BlockPair,
} from './blocks/count-blocks.js';
export type { Grouping } from './blocks/grouping.js';
export { backlinks, type Backlink, type BacklinkOptions, type Backlinks } from './blocks/backlinks.js';
export { HOST_GROUPINGS, type HostGrouping } from './blocks/host-groups.js';
export {
  diff,
  diffBlocks,
  type BlockChanges,
  type BlockDiff,
  type Changes,
  type GraphDiff,
} from './blocks/diff.js';
