/** What other packages may use, and needs Node. */
export { makeTempFolder, removeFolder, writeAtomically, writeTogether } from './files/atomic-output.js';
export { openUrlStore } from './remote/open-url.js';
export { isSameFile } from './files/same-file.js';
