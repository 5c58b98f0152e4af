import { copyBytes } from '../copy-bytes.js';
import { slicesOf, type Region } from '../region.js';
import { kernelRegion, MOST_HEAP_BYTES } from '../wasm/heap.js';
import { UnpackedArea, type UnpackedPlaces } from './unpacked-area.js';
import type { ByteStore } from './page-cache.js';
import type { PageSource, UnpackedStore } from './page-source.js';

const SLAB_BYTES = 2 ** 31;
/** A slab goes on into the next by this share of it, so that a page lies whole in the slab where it starts. */
const OVERLAP = 1 / 128;

/** A whole index in memory, used in place. One that is too large for a heap lies in several *slabs*, a heap each. */
export class MemorySource implements PageSource, ByteStore {
  readonly size: number;
  readonly memory: Region;
  readonly slabs: readonly Region[];
  readonly unpackedArea: UnpackedArea;

  /** Slab `i` has the bytes from `i × stride` on. */
  constructor(
    slabs: Region | readonly Region[],
    readonly stride: number = Number.MAX_SAFE_INTEGER,
    places?: UnpackedPlaces,
  ) {
    this.slabs = 'buffer' in slabs ? [slabs] : slabs;
    [this.memory] = this.slabs;
    this.unpackedArea = new UnpackedArea(this.memory, places);
    const last = this.slabs.length - 1;
    this.size = last * stride + this.slabs[last].byteLength;
  }

  /** Room for an index where kernels can reach all of it. Fill its `parts`. */
  static forKernels(size: number, stride: number = size > MOST_HEAP_BYTES ? SLAB_BYTES : size): MemorySource {
    const slabs = Array.from({ length: Math.ceil(size / stride) }, (_, slab) =>
      kernelRegion(Math.min(size - slab * stride, Math.ceil(stride * (1 + OVERLAP)))),
    );
    return new MemorySource(slabs, stride);
  }

  /** All its memory, with the offset in the index that each part is for. */
  *parts(): Iterable<[into: Uint8Array, offset: number]> {
    for (const [slab, region] of this.slabs.entries())
      for (const slice of slicesOf(region))
        yield [slice, slab * this.stride + slice.byteOffset - region.byteOffset];
  }

  read(offset: number, length: number): Uint8Array {
    const slab = Math.min(this.slabs.length - 1, Math.floor(offset / this.stride));
    const { buffer, byteOffset, byteLength } = this.slabs[slab];
    const start = offset - slab * this.stride;
    if (start + length <= byteLength) return new Uint8Array(buffer, byteOffset + start, length);
    const joined = new Uint8Array(length);
    for (const [part, at] of this.parts())
      if (at < offset + length && at + part.length > offset)
        copyBytes(
          part.subarray(Math.max(0, offset - at), offset + length - at),
          joined.subarray(Math.max(0, at - offset), at + part.length - offset),
        );
    return joined;
  }

  fill(into: Uint8Array, offset: number): void {
    copyBytes(this.read(offset, into.length), into);
  }

  lend(offset: number, length: number): Uint8Array {
    return this.read(offset, length);
  }

  unpackedStore(name: string, pages: number): UnpackedStore {
    return this.unpackedArea.unpackedStore(name, pages);
  }
}
