/** What the package takes on trust in Parquet's pages: their headers, and the checksums that some writers give them. */
import { crc32 } from 'node:zlib';
import type { AsyncBuffer, ColumnMetaData } from 'hyparquet';

/** The members of Thrift's PageHeader, by their numbers. */
interface PageHeader {
  readonly field_3?: number;
  readonly field_4?: number;
  readonly field_8?: Readonly<Record<string, unknown>>;
}

/** Those that the header of a data page of version 2 must have. Without one, the package decodes noise for minutes. */
const REQUIRED = [1, 2, 3, 4, 5, 6].map((number) => `field_${number}`);

/** Throws if a page of the column chunk is damaged. */
export async function checkPages(file: AsyncBuffer, chunk: ColumnMetaData): Promise<void> {
  const { deserializeTCompactProtocol } = await import('hyparquet/src/thrift.js');
  const start = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
  const bytes = await file.slice(start, start + Number(chunk.total_compressed_size));
  const reader = { view: new DataView(bytes), offset: 0 };
  while (reader.offset < bytes.byteLength - 1) {
    const {
      field_3: size = 0,
      field_4: checksum,
      field_8: data,
    } = deserializeTCompactProtocol(reader) as PageHeader;
    if (!(size >= 0) || (data && REQUIRED.some((member) => typeof data[member] !== 'number')))
      throw new Error("a page's header is incomplete");
    if (checksum !== undefined && crc32(new Uint8Array(bytes, reader.offset, size)) !== checksum >>> 0)
      throw new Error('a page fails its checksum');
    reader.offset += size;
  }
}
