/** What other packages may use, and needs Node. */
export { answerLines } from './batch/query-lines.js';
export { createQueryPool, QueryPool, type Answer } from './batch/query-pool.js';
export { QueryWorkers } from './batch/query-workers.js';
