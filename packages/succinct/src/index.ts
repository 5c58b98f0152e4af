/** What the sibling packages share. None of it is published. */
export * from './bits.js';
export { ByteBuffer } from './byte-buffer.js';
export { checkBelow, checkFormat } from './checks.js';
export { DacBuilder } from './dac.js';
export { DacPlan } from './dac-plan.js';
export { appendEntry, EntryDecoder, sharedPrefix } from './front-coding.js';
export {
  allocate,
  allocatingFrom,
  doubled,
  joinRegions,
  toRegions,
  totalBytes,
  type ArrayType,
} from './layout.js';
