/** What the tests of all packages share. */
export { anyValue, checkProperty, range, reopened, seededRandom } from './basics.js';
export { bytesOf, codesFor, writeBvgraph } from './bvgraph-model.js';
export { checkOnBothEngines, graphOnEngine, inHeap } from './engines.js';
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
  withSections,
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
