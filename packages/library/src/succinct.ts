export { FormatError, LayoutReader, toBytes, type Region, type Storable } from '@k2graph/storage';
export { BitVector, Dac, EliasFano, FrontCodedList, PackedArray, Permutation } from '@k2graph/succinct';
