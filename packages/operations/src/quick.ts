/** What the quickest commands need, without the rest of the table. */
export type { AnyOperation, Context, Result } from './operation.js';
export { pageOf, perform, ROW_OPTIONS, type RowOptions } from './perform.js';
export { LOOKUPS } from './rows/lookups.js';
export { objectRows } from './tables.js';
