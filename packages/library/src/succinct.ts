export { BitVector } from './bit-vector.js';
export { FormatError } from './checks.js';
export { Dac } from './dac.js';
export { EliasFano, EliasFanoBuilder } from './elias-fano.js';
export { FrontCodedList, FrontCodedListBuilder } from './front-coded-list.js';
export { LayoutReader, LayoutWriter, toBytes, type Region, type Storable } from './layout.js';
export { PackedArray } from './packed-array.js';
export { Permutation } from './permutation.js';
