/** What other packages may use, and needs Node. */
export { Pool } from './threads/pool.js';
