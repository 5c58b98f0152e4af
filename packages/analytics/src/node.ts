/** What other packages may use, and needs Node. */
export { useAllCores } from './workers/analysis-workers.js';
export { unpackOnAllCores } from './workers/unpack.js';
