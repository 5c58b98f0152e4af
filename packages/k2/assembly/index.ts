export { countWindow } from './counts';
export { directoryHolds, hasCellPast } from './frame';
export { FRONTIER_BYTES, readLine } from './lines';
export { CORNER_BYTES, multiply } from './product';
export { BATCH, openTree } from './structures';
export { MOST_SHARES, tallyBlocks } from './tally';

export { dropRepeats, largestOf } from './cells';
export { gatherParents } from './piece';
export { countDigits, scatter, SORT_BYTES, sortCells } from './sort';
