/**
 * The container of format 2: the header, a root that describes every section, the leaves of the directories, and the
 * pages. Each part has the checksums of those below it, so any page can be read and checked alone.
 */

import { sumOf } from '@k2graph/base';
import { checksumOf } from '../checksum.js';
import { LayoutReader, LayoutWriter, toBytes } from '../fields.js';
import { checkFormat } from '../format-error.js';
import type { PageSource } from '../pages/page-source.js';
import { joinRegions, totalBytes } from '../region.js';
import { Directory, type PageEntry } from './directory.js';
import {
  FORMAT_VERSION,
  HEADER_BYTES,
  NAME_BYTES,
  readFront,
  sectionName,
  writeHeader,
  type Header,
} from './header.js';
import { PagedSection, type SectionHead, type SectionPlace } from './paged-section.js';

/** With more leaves than this the root would outgrow the first 16 KiB, so the leaves grow instead. */
const MOST_LEAVES = 128;
const LEAST_LEAF_BITS = 9;

export interface SectionPlan extends SectionHead {
  readonly entries: readonly PageEntry[];
}

/** All that goes before the pages, which follow in the same order. A packed index gives its size unpacked. */
export function encodeFront(sections: readonly SectionPlan[], unpackedBytes: number = 0): Uint8Array {
  const pages = sumOf(sections, ({ entries }) => entries.length);
  let leafBits = LEAST_LEAF_BITS;
  while (pages >>> leafBits >= MOST_LEAVES) leafBits++;

  const root = new LayoutWriter();
  const leaves: Uint8Array[] = [];
  let pageBytes = 0;
  root.number(leafBits);
  root.number(sections.length);
  for (const { name, required, facts, end, entries } of sections) {
    const groups = Array.from({ length: Math.ceil(entries.length / 2 ** leafBits) }, (_, leaf) =>
      entries.slice(leaf << leafBits, (leaf + 1) << leafBits),
    );
    const leafEntries = groups.map((group): PageEntry => {
      const leaf = toBytes(Directory.of(group));
      leaves.push(leaf);
      return { ...group[0], bytes: leaf.length, checksum: checksumOf(leaf) };
    });
    root.array(new TextEncoder().encode(name.padEnd(NAME_BYTES, '\0')));
    for (const value of [Number(required), entries.length, end, facts.length]) root.number(value);
    root.array(Float64Array.from(facts));
    Directory.of(leafEntries).write(root);
    for (const group of groups) root.number(sumOf(group, ({ bytes }) => bytes));
    pageBytes += sumOf(entries, ({ bytes }) => bytes);
  }
  const front = joinRegions([new Uint8Array(HEADER_BYTES), ...root.regions, ...leaves]);
  const extent = totalBytes(root.regions);
  const fileBytes = front.length + pageBytes;
  const growth = Math.ceil(unpackedBytes / fileBytes);
  writeHeader(
    front.subarray(0, HEADER_BYTES + extent),
    { version: FORMAT_VERSION, extent, growth },
    fileBytes,
  );
  return front;
}

/** Reads the root. With `checksPages`, each page is checked when it is read. */
export function readPagedSections(
  source: PageSource,
  { extent }: Header,
  name: string,
  checksPages: boolean,
): PagedSection[] {
  checkFormat(extent % 8 === 0, 'its header is not valid');
  const root = new LayoutReader(readFront(source, extent).subarray(HEADER_BYTES));
  const leafBits = root.number(30);
  const listed: (SectionHead & Omit<SectionPlace, 'leafStart' | 'pageStart'>)[] = [];
  for (let left = root.number(1023); left > 0; left--) {
    const name = sectionName(root.array(Uint8Array, NAME_BYTES), listed);
    const [required, length, end] = [
      root.number(1) === 1,
      root.number(source.size / 8),
      root.number(2 ** 53),
    ];
    const facts = Array.from(root.array(Float64Array, root.number(1024)));
    const leaves = Directory.read(root);
    checkFormat(leaves.length === Math.ceil(length / 2 ** leafBits), `section "${name}" lacks a directory`);
    const spans = Array.from(leaves.sizes, () => root.number());
    listed.push({ name, required, facts, end, length, leafBits, leaves, spans });
  }

  const leafBytes = ({ leaves }: { leaves: Directory }): number =>
    leaves.sizes.reduce((sum, size) => sum + size, 0);
  let leafStart = HEADER_BYTES + extent;
  let pageStart = leafStart + sumOf(listed, leafBytes);
  const sections = listed.map((section) => {
    const place = { ...section, leafStart, pageStart };
    leafStart += leafBytes(section);
    pageStart += sumOf(section.spans, (span) => span);
    return new PagedSection(section, place, { source, name, checksPages });
  });
  checkFormat(pageStart === source.size, 'its sections do not add up to its length');
  return sections;
}
