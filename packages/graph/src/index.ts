/** What other packages may use. All of it runs in a browser too. */
export { BipartiteKeys } from './keys/bipartite-keys.js';

export { integerOf, RangeKeys } from './keys/integer-keys.js';
export { keyColumn } from './keys/key-column.js';
export type { Key, Keys } from './keys/keys.js';
export { PermutedKeys } from './keys/permuted-keys.js';
export { TextKeys } from './keys/text-keys.js';
export { openBytes, type IndexBytes } from './open/open-bytes.js';
export { headerOf, openStore } from './open/open-store.js';
export { openUrlOrBytes } from './open/open-url.js';
export { halfOfCache, OPEN_OPTIONS, type OpenOptions } from './open/options.js';
export { receiveIndex, sendIndex, type SentIndex } from './open/send-index.js';
export {
  BAND_NODES,
  bandCount,
  countBand,
  degreePage,
  IN_DEGREES_SECTION,
  OUT_DEGREES_SECTION,
  type Direction,
} from './sections/degrees.js';
export { writeHosts } from './sections/hosts.js';
export {
  copyKeys,
  describeRangeKeys,
  describeSides,
  KEYS_SECTION,
  writeIntegerKeys,
  writeOrder,
  writeTextKeys,
  type KeySizes,
} from './sections/keys.js';
export {
  COUNT_GRID_SECTION,
  describeLists,
  IN_LISTS_SECTION,
  MUTUAL_LISTS_SECTION,
  OUT_LISTS_SECTION,
  SUM_GRID_SECTION,
} from './sections/lists.js';
export { MAPPING_SECTION } from './sections/mapping.js';
export { packPage, unpackPage } from './sections/packing.js';
export { formatOf, matrixOf, readContents, type GraphIndex } from './sections/read-index.js';
export type { SectionKind, SectionSink } from './sections/section-kind.js';
export { ATTRIBUTE_SECTIONS, KEY_SECTIONS, SECTIONS } from './sections/table.js';
export { describeTraits, LAYOUTS, type Layout } from './sections/traits.js';
export { HEAVIEST_SECTION, LIGHTEST_SECTION } from './sections/treaps.js';
export { describeTree, TREE_SECTION } from './sections/tree.js';
export { describeWeights } from './sections/weights.js';
export { checkComparable, shareNoKey } from './query/comparable.js';
export { type GraphInfo } from './query/info.js';
export { AttributePage, NO_VALUE } from './attributes/attribute-page.js';
export { parseConditions, type Condition, type ValueBounds } from './attributes/conditions.js';
export { ATTRIBUTES_SECTION, describeAttributes } from './sections/attributes.js';
export { hostReader } from './keys/host-reader.js';
export { HOST_GROUPINGS, type HostGrouping } from './blocks/host-groups.js';
export {
  NODE_ROW_OPTIONS,
  nodeRows,
  nodeTable,
  type NodeRow,
  type NodeRowOptions,
} from './attributes/node-table.js';
export { holdsLabels, isMeasure, MEASURES, type Measure } from './attributes/measure-names.js';
export { nodeColumns, unmeasured, type Column as NodeColumn } from './attributes/node-columns.js';
export type { AttributeValue } from '@k2graph/formats';
export { networkOf, NETWORK_OPTIONS, type Network, type NetworkOptions } from './query/network.js';
export { hostStretches, largestHosts, type HostStretch } from './query/host-stretches.js';
export { search, type Found } from './query/search.js';
export {
  density,
  DENSITY_OPTIONS,
  type Density,
  type DensityAxis,
  type DensityOptions,
} from './query/density.js';
export {
  checkGraph,
  DEGREE_OPTIONS,
  endOfWay,
  Graph,
  NEIGHBOR_OPTIONS,
  TOP_OPTIONS,
  viewAndOptions,
  type DegreeOptions,
  type Edge,
  type EdgeEnd,
  type NeighborOptions,
  type TopOptions,
  type WeightedEdge,
} from './query/graph.js';
export { PositionGraph } from './query/position-graph.js';
export { prefetch, prefetchKeys, readTogether, withKeysPrefetched } from './query/prefetch.js';
export { CONDITION_OPTIONS, type EdgeConditions } from './view/conditions.js';
export { oppositeWay, sidesOfWay, WAYS, type Neighborhood, type Way } from './view/neighborhood.js';
export { columnsTestedBy, selectionOption, type Selection, type Selector } from './view/node-selection.js';
export type { NodeSet } from './view/node-set.js';
export { SELECTION_OPTIONS, type EdgeSelection } from './view/selection.js';
export { ViewMatrix, type SentView } from './view/view-matrix.js';
export { instantAt, NANOS, type Clock } from './records/clock.js';
export { recordTable, type EdgeRecord } from './records/record-table.js';
export {
  describeRecords,
  RECORD_SECTIONS,
  RECORD_VALUES_SECTION,
  RECORD_WEIGHTS_SECTION,
  RECORDS_SECTION,
  SLICE_WEIGHTS_SECTION,
  SLICES_SECTION,
} from './sections/records.js';
export {
  commonNeighbors,
  commonPositions,
  similar,
  similarPositions,
  type SimilarNode,
} from './similarity/similar.js';
export {
  COMMON_OPTIONS,
  DEFAULT_TOP,
  SharedNeighbors,
  SIMILAR_OPTIONS,
  type CommonOptions,
  type Similarity,
  type SimilarOptions,
} from './similarity/similarity.js';
