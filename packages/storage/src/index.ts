/** What other packages may use. All of it runs in a browser too. */
export { fileSystem } from './builtins.js';
export { ByteBuffer } from './byte-buffer.js';
export { checksumOf } from './checksum.js';
export {
  checkChecksums,
  checkMagic,
  encodeHeader,
  FORMAT_VERSION,
  headerBytes,
  MAGIC,
  readSections,
  type Section,
  type SectionEntry,
} from './container.js';
export { copyBytes } from './copy-bytes.js';
export { LayoutReader, LayoutWriter, toBytes, toRegions, type Storable } from './fields.js';
export { readFully, withFile, writeRegion } from './files/descriptors.js';
export { BrokenSeal, sealedReader, sealedSize, sealTable } from './files/sealed-file.js';
export { blameIndex, blameIndexOn, checkFormat, FormatError } from './format-error.js';
export {
  allocate,
  copyRegions,
  joinRegions,
  sharedBuffer,
  slicesOf,
  totalBytes,
  type ArrayType,
  type Region,
} from './region.js';
export { copyForKernels, Heap, kernelRegion, type Block } from './wasm/heap.js';
export { KernelModule } from './wasm/kernel-module.js';
export { Scratch, threadScratch } from './wasm/scratch.js';
export { receiveArray, receiveRegion, sendRegion, type SentRegion } from './wasm/sending.js';
