/** What other packages may use, and needs Node. */
export {
  makeTempFolder,
  removeFolder,
  renamePatiently,
  writeAtomically,
  writeTogether,
} from './files/atomic-output.js';
export { openUrlStore } from './remote/open-url.js';
export { proxiedFetch } from './remote/proxied-fetch.js';
export { checkNotInput, isSameFile } from './files/same-file.js';
