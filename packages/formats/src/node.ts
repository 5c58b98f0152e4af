/** What other packages may use, and needs Node. */
export { bvgraphBase } from './bvgraph/read-bvgraph.js';
export { writeBvgraph } from './bvgraph/write-bvgraph.js';
export { ChunkBuffers } from './bytes/chunks.js';
export { encodingNamed } from './bytes/encoding.js';
export { blameInput, nameOf, openInput } from './bytes/input.js';
export { pour, type ExportOutput } from './bytes/pour.js';
export { parseJsonLine } from './json/json-line.js';
export { readPrefixFile } from './labels/prefix-file.js';
export { detectLabelDialect, readLabels } from './labels/read-labels.js';
export { parseJob, type ParseJob } from './parse-job.js';
export { readInput } from './read-input.js';
export { separatorNamed } from './table/separator.js';
