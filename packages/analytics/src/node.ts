/** What other packages may use, and needs Node. */
export { useAllCores } from './threads/team.js';
export { unpackOnAllCores } from './unpack.js';
