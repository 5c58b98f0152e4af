/** What other packages may use, and needs Node. */
export { makeTempFolder, removeFolder, renamePatiently, writeOutputs } from './files/atomic-output.js';
export { openUrlStore } from './remote/open-url.js';
export {
  checkOutputs,
  isIndexFile,
  otherFormatIn,
  type Output,
  type OutputRules,
} from './files/output-guard.js';
export { isSameFile } from './files/same-file.js';
export { proxiedFetch } from './remote/proxied-fetch.js';
