/** What other packages may use, and needs Node. */
export { makeTempFolder, writeAtomically, writeTogether } from './files/atomic-output.js';
export { openUrlStore } from './remote/open-url.js';
