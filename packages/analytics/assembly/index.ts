export { sortCells } from './cell-sorter';
export { countIn, inverseSum, mergeCounters } from './counters';
