export {
  FormatError,
  LayoutReader,
  LayoutWriter,
  toBytes,
  type Region,
  type Storable,
} from '@k2graph/storage';
export {
  BitVector,
  Dac,
  EliasFano,
  EliasFanoBuilder,
  FrontCodedList,
  FrontCodedListBuilder,
  PackedArray,
  Permutation,
} from '@k2graph/succinct';
