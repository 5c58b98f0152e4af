/** What other packages may use. All of it runs in a browser too. */
export { graphTextChunks } from './adjacency/write-graph-text.js';
export { BitWriter } from './bvgraph/encode.js';
export { LF, TAB } from './bytes/characters.js';
export {
  appendWindows1252,
  UTF_8,
  utf8Evidence,
  WINDOWS_1252,
  type Utf8Evidence,
} from './bytes/windows-1252.js';
export {
  appendWeight,
  CHUNK_BYTES,
  drain,
  edgeLines,
  plainKeyWriter,
  quoteIfBroken,
} from './bytes/write-lines.js';
export { gexfChunks, graphmlChunks } from './documents/write-xml.js';
export { describeForeign } from './foreign.js';
export { graphologyChunks } from './json/write-json.js';
export { labelChunks } from './labels/write-labels.js';
export { matrixMarketChunks } from './matrix-market/write-matrix-market.js';
export {
  FORMATS,
  LABEL_FORMATS,
  type InputFormat,
  type InputReport,
  type InputSource,
  type LabelFormat,
  type ReadOptions,
} from './read-options.js';
export { REVERSED_HOSTS } from './readings/cells.js';
export type { ReadContext, ReadResult } from './reader.js';
export type { EdgeSink, ParseResult, SinkRole, Sinks } from './sinks.js';
export { csvChunks, tsvChunks } from './table/write-table.js';
export type { WritableGraph } from './writable.js';
