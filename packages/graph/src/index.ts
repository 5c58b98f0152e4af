/** What other packages may use. All of it runs in a browser too. */
export { BipartiteKeys } from './keys/bipartite-keys.js';
export { HostTable } from './keys/host-table.js';
export { appendHost, forEachHostRun } from './keys/hosts.js';
export { integerKeys, integerOf, RangeKeys } from './keys/integer-keys.js';
export type { Key, Keys } from './keys/keys.js';
export { PermutedKeys } from './keys/permuted-keys.js';
export { readIntegerKeys, readKeys } from './keys/read-keys.js';
export { TextKeys } from './keys/text-keys.js';
export { openBytes, type IndexBytes, type OpenOptions } from './open/open-bytes.js';
export { openUrlOrBytes } from './open/open-url.js';
export { bandCount, countBand, isEmptyBand, type Direction } from './query/count-degrees.js';
export { density, type Density, type DensityAxis, type DensityOptions } from './query/density.js';
export {
  checkGraph,
  Graph,
  type Edge,
  type EdgeEnd,
  type GraphInfo,
  type TopOptions,
  type WeightedEdge,
} from './query/graph.js';
export {
  PositionGraph,
  WAYS,
  type MatrixWindow,
  type PositionSelection,
  type Way,
  type WeightBounds,
} from './query/position-graph.js';
export type { EdgeSelection, Selection, Selector } from './query/selection.js';
export { IN_DEGREES_SECTION, OUT_DEGREES_SECTION } from './sections/degrees.js';
export { readIndex, type GraphIndex } from './sections/read-index.js';
export type { SectionKind } from './sections/section-kind.js';
export { SECTIONS } from './sections/table.js';
export { traitsSection } from './sections/traits.js';
export { COUNTS_SECTION } from './sections/tree.js';
export { HEAVIEST_SECTION, LIGHTEST_SECTION, WEIGHTS_SECTION } from './sections/weights.js';
