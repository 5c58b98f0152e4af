/** The package's stream decodes all that it holds at once, so its decoder is driven here a block at a time. */
declare module 'unbzip2-stream/lib/bit_iterator.js' {
  export type Bits = ((count: number | null) => number) & { bytesRead: number };
  export default function bitIterator(next: () => Uint8Array | undefined): Bits;
}

declare module 'unbzip2-stream/lib/bzip2.js' {
  import type { Bits } from 'unbzip2-stream/lib/bit_iterator.js';
  const bzip2: {
    /** The size of a block, in 100,000 bytes. */
    header(bits: Bits): number;
    /** The checksum so far, or null at the end of a stream. */
    decompress(
      bits: Bits,
      write: (byte: number) => void,
      room: Int32Array,
      size: number,
      checksum: number,
    ): number | null;
  };
  export default bzip2;
}
