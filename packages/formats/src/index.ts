/** What other packages may use. All of it runs in a browser too. */
export { graphTextChunks } from './adjacency/write-graph-text.js';
export { BitWriter } from './bvgraph/encode.js';
export { appendText } from './bytes/write-lines.js';
export { gexfChunks, graphmlChunks } from './documents/write-xml.js';
export { describeForeign } from './foreign.js';
export { graphologyChunks } from './json/write-json.js';
export { labelChunks } from './labels/write-labels.js';
export { matrixMarketChunks } from './matrix-market/write-matrix-market.js';
export {
  countsLines,
  FORMATS,
  keepsRecords,
  keepsTimes,
  LABEL_FORMATS,
  type InputFormat,
  type InputReport,
  type InputSource,
  type LabelFormat,
  type ReadOptions,
} from './read-options.js';
export { MISSING, namesNoNode } from './readings/cells.js';
export { narrowed } from './readings/choice.js';
export { REVERSED_HOSTS } from './reversed-hosts.js';
export type { ReadContext, ReadResult } from './reader.js';
export { ID_END, type Cells, type EdgeSink, type ParseResult, type SinkRole, type Sinks } from './sinks.js';
export { edgeTable, mapRows, objectsOf, partsOf, type Column, type Rows, type Table } from './rows/table.js';
export { edgeRows } from './rows/edge-rows.js';
export { textChunks } from './rows/write-text.js';
export { csvEdgeChunks, parquetEdgeChunks, tsvEdgeChunks } from './rows/write-edges.js';
export { ROW_FORMATS, rowChunks, type RowFormat } from './rows/write-rows.js';
export type { Cell, KeyList, WritableGraph } from './writable.js';
export {
  ATTRIBUTE_TYPES,
  MOST_ATTRIBUTES,
  type Attribute,
  type AttributeType,
  type AttributeValue,
} from './nodes/attribute.js';
export {
  CELL_KINDS,
  cellOfValue,
  numberIn,
  typeOfKinds,
  type CellKind,
  type NodeCell,
} from './nodes/cells.js';
export {
  NO_NODE_SINK,
  NodeRecords,
  setCell,
  type LeftBehind,
  type NodeColumns,
  type NodeSink,
} from './nodes/node-rows.js';
export type { NodeTable } from './nodes/read-node-table.js';
export { EdgeCells } from './edge-cells.js';
export { attributesAskedFor, freeName, reservedNames } from './readings/attribute-columns.js';
export { instantOfBound } from './times/bounds.js';
export {
  EITHER_ORDER,
  EXACT,
  NUMBER,
  Time,
  timeValue,
  type Instant,
  type TimeKind,
  type Times,
} from './times/instant.js';
export { resolverOf, settleClues, type TimeReading } from './times/settle-times.js';
export { TIME_FORMATS, TimeReader, type TimeClues } from './times/time-reader.js';
export { normalizedUrl } from './web/urls.js';
export { headingRole } from './readings/column-names.js';
export { noWeightsNotice, withLackOfWeights } from './weight-notices.js';
