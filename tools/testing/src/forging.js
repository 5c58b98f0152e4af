/** Indexes with changed contents, and with checksums to match. */
import { crc32 } from 'node:zlib';
import { encodeFront, MemorySource, readHeader, readPagedSections, writeHeader } from '@k2graph/storage';
import { formatOf } from '@k2graph/graph';

const copyOf = ({ buffer, byteOffset, byteLength }) =>
  Buffer.from(new Uint8Array(buffer, byteOffset, byteLength));

function joinFormat1(sections) {
  const front = Buffer.alloc(32 + 40 * sections.length);
  let offset = front.length;
  sections.forEach(({ name, required, pages: [{ content }] }, index) => {
    const entry = front.subarray(32 + 40 * index);
    entry.write(name);
    entry.writeUInt32LE(Number(required), 16);
    entry.writeUInt32LE(crc32(content), 20);
    entry.writeBigUInt64LE(BigInt(offset), 24);
    entry.writeBigUInt64LE(BigInt(content.length), 32);
    offset += content.length;
  });
  writeHeader(front, { version: 1, extent: sections.length, growth: 0 }, offset);
  return front;
}

function joinFormat2(sections, unpackedBytes) {
  const entryOf = ({ content, ...page }) => ({ ...page, bytes: content.length, checksum: crc32(content) });
  return encodeFront(
    sections.map((section) => ({ ...section, entries: section.pages.map(entryOf) })),
    unpackedBytes,
  );
}

/** `change` gets each section as its head and its `pages`, each with a `first`, a `label` and a `content`. */
export function withSections(original, change) {
  const source = new MemorySource(original);
  const header = readHeader(source, 'test');
  const sections = change(
    header.version === 1
      ? formatOf(header)
          .findSections(source, header)
          .map(({ name, required, region }) => ({
            name,
            required,
            facts: [],
            pages: [{ content: copyOf(region) }],
          }))
      : readPagedSections(source, header, 'test', false).map((section) => ({
          name: section.name,
          required: section.required,
          facts: [...section.facts],
          end: section.end,
          pages: Array.from({ length: section.length }, (_, page) => ({
            first: section.firstOf(page),
            label: copyOf(section.labelOf(page)),
            content: copyOf(section.lend(page, {})),
          })),
        })),
  );
  const front = (header.version === 1 ? joinFormat1 : joinFormat2)(sections, header.growth * original.length);
  return Buffer.concat([front, ...sections.flatMap(({ pages }) => pages.map(({ content }) => content))]);
}
