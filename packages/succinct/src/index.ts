/** What other packages may use. All of it runs in a browser too. */
export { BitVector } from './bit-vector.js';
export {
  bitLength,
  bitsFrom,
  deinterleave,
  interleave,
  lowestOne,
  orWordAt,
  popcount,
  setBit,
  wordAt,
  wordOf,
} from './bits.js';
export { DacPlan } from './dac-plan.js';
export { Dac, DacBuilder } from './dac.js';
export { EliasFano, EliasFanoBuilder } from './elias-fano.js';
export { PackedArray } from './packed-array.js';
export { PagedIntegers, type SortedIntegers } from './paged-integers.js';
export { Permutation } from './permutation.js';
export { FrontCodedList, FrontCodedListBuilder } from './strings/front-coded-list.js';
export { appendEntry, EntryDecoder, sharedPrefix } from './strings/front-coding.js';
export {
  appendInteger,
  compareBytes,
  decodeKey,
  encodeKey,
  MAX_KEY_BYTES,
  plainInteger,
  sequenceLength,
  wholeNumber,
} from './strings/key-text.js';
export { ManyNames, NameSorter } from './strings/many-names.js';
export { hashOf, NameList, NameTable, type Names } from './strings/name-table.js';
export { PagedStrings, StringPager, type SortedStrings } from './strings/paged-strings.js';
export { sortNames } from './strings/sort-names.js';
export {
  codingTables,
  DAMAGED_PACKING,
  decode,
  encode,
  readStream,
  writeStream,
  type Coder,
} from './packing/coder.js';
export {
  codeCount,
  codeNumber,
  codeNumbers,
  codeSteps,
  MOST_PACKED_ITEMS,
  NO_NUMBER,
  valuesOf,
} from './packing/numbers.js';
export type { Packing } from './packing/packing.js';
export { codeSortedStrings } from './packing/strings.js';
