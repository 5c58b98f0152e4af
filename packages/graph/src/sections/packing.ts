/** The pages that are packed one by one, whatever their section. */
import { UnpackedPages, type PackedPages, type Storable } from '@k2graph/storage';
import { decode, encode, readStream, writeStream, type Packing } from '@k2graph/succinct';

export function packPage(plain: PackedPages, page: number, packing: Packing): Storable {
  const stream = encode((coder) => packing(coder, plain.open(page), { page, first: plain.firstOf(page) }));
  return { write: (writer) => writeStream(writer, stream) };
}

export const unpackPage = (packed: PackedPages, page: number, packing: Packing): Storable =>
  decode(readStream(packed.open(page)), (coder) =>
    packing(coder, undefined, { page, first: packed.firstOf(page) }),
  );

export const unpackedPages = (packed: PackedPages, packing: Packing): UnpackedPages =>
  new UnpackedPages(packed, 'pages', (page) => unpackPage(packed, page, packing));
