/** The checksums that some writers give the pages of Parquet, and that the package passes over. */
import { crc32 } from 'node:zlib';
import type { AsyncBuffer, ColumnMetaData } from 'hyparquet';

/** The members of Thrift's PageHeader, by their numbers. */
interface PageHeader {
  readonly field_3?: number;
  readonly field_4?: number;
}

/** Throws if a page of the column chunk fails its checksum. A writer gives one to all pages or to none. */
export async function checkPages(file: AsyncBuffer, chunk: ColumnMetaData): Promise<void> {
  const { deserializeTCompactProtocol } = await import('hyparquet/src/thrift.js');
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const bytes = await file.slice(start, start + Number(chunk.total_compressed_size));
  const reader = { view: new DataView(bytes), offset: 0 };
  while (reader.offset < bytes.byteLength) {
    const { field_3: size = 0, field_4: checksum } = deserializeTCompactProtocol(reader) as PageHeader;
    if (checksum === undefined) return;
    if (crc32(new Uint8Array(bytes, reader.offset, size)) !== checksum >>> 0)
      throw new Error('a page fails its checksum');
    reader.offset += size;
  }
}
