/** What the tests of all packages share. */
export { anyValue, checkProperty, range, reopened, seededRandom } from './basics.js';
export { bytesOf, codesFor, writeBvgraph } from './bvgraph-model.js';
export {
  checkOnBothEngines,
  ALL_PAGE_SIZES,
  graphOnEngine,
  inHeap,
  onPageSizes,
  TINY_PAGES,
} from './engines.js';
export { withSections } from './forging.js';
export {
  build,
  buildFiles,
  compareKeys,
  edgeList,
  edgesAmong,
  failureOf,
  fileWith,
  freshFolder,
  inlineRunner,
  integerEdges,
  naiveGraph,
  textEdges,
  tinyBudgets,
  tsv,
} from './graphs.js';
export {
  byRow,
  clusteredCells,
  coordinate,
  distinct,
  isSumOf,
  matrices,
  treeOptions,
  weightPools,
  windowOf,
} from './matrices.js';
export { smallCrawl, urlOf } from './crawl.js';
export { rangeServer } from './range-server.js';
