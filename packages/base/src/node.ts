/** What other packages may use, and needs Node. */
export { canStart, Pool, WORKER_OPTIONS, type WorkerFile } from './threads/pool.js';
export { mostThreads, usableCores, usableMemory } from './machine.js';
