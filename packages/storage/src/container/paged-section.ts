import { checksumOf } from '../checksum.js';
import { LayoutReader } from '../fields.js';
import { blameIndex, checkFormat, FormatError } from '../format-error.js';
import type { Lookahead, PageSource, UnpackedStore, PageLease } from '../pages/page-source.js';
import type { PackedPages } from '../pages/unpacked-pages.js';
import { Heap } from '../wasm/heap.js';
import { Directory, lastAtMost } from './directory.js';

/** What every format can say of a section. */
export interface SectionSummary {
  readonly name: string;
  /** A reader that does not know a required section must refuse the file. */
  readonly required: boolean;
  readonly bytes: number;
  /** Throws a FormatError if any of its bytes has changed. */
  checkChecksums(): void;
}

/** What the root says of a section's contents. */
export interface SectionHead extends Pick<SectionSummary, 'name' | 'required'> {
  /** Numbers whose meaning is the section's own. */
  readonly facts: readonly number[];
  /** Where the items of the last page end. */
  readonly end: number;
}

/** Where a section's directory and pages lie. */
export interface SectionPlace {
  readonly length: number;
  /** A leaf lists 2^leafBits pages. */
  readonly leafBits: number;
  /** An entry for each leaf, with the item and the label of its first page. */
  readonly leaves: Directory;
  /** The bytes of each leaf's pages. */
  readonly spans: readonly number[];
  readonly leafStart: number;
  readonly pageStart: number;
}

interface Leaf {
  readonly directory: Directory;
  /** Where each page starts in the file. */
  readonly starts: Float64Array;
}

function startsOf(sizes: ArrayLike<number>, first: number): Float64Array {
  const starts = new Float64Array(sizes.length + 1).fill(first, 0, 1);
  for (let at = 0; at < sizes.length; at++) starts[at + 1] = starts[at] + sizes[at];
  return starts;
}

/** A section of format 2. The leaves of its directory are read when they are first needed, and then kept. */
export class PagedSection implements SectionSummary, SectionHead, PackedPages {
  readonly name: string;
  readonly required: boolean;
  readonly facts: readonly number[];
  readonly end: number;
  readonly length: number;
  /** Of its leaves and pages. */
  readonly bytes: number;
  readonly indexName: string;
  readonly lookahead?: Lookahead;
  private readonly leaves: (Leaf | undefined)[];
  private readonly leafStarts: Float64Array;
  private readonly spanStarts: Float64Array;
  private readonly leafBits: number;
  private readonly root: Directory;

  constructor(
    { name, required, facts, end }: SectionHead,
    place: SectionPlace,
    private readonly file: {
      readonly source: PageSource;
      readonly name: string;
      readonly checksPages: boolean;
    },
  ) {
    this.name = name;
    this.required = required;
    this.facts = facts;
    this.end = end;
    this.length = place.length;
    this.indexName = file.name;
    this.lookahead = file.source.lookahead;
    this.leafBits = place.leafBits;
    this.root = place.leaves;
    this.leaves = place.spans.map(() => undefined);
    this.leafStarts = startsOf(place.leaves.sizes, place.leafStart);
    this.spanStarts = startsOf(place.spans, place.pageStart);
    const leaves = place.spans.length;
    this.bytes = this.leafStarts[leaves] - place.leafStart + this.spanStarts[leaves] - place.pageStart;
  }

  firstOf(page: number): number {
    return page >= this.length
      ? this.end
      : this.leaf(page >>> this.leafBits).directory.firsts[this.inLeaf(page)];
  }

  labelOf(page: number): Uint8Array {
    return this.leaf(page >>> this.leafBits).directory.labelOf(this.inLeaf(page));
  }

  find(item: number): number {
    const leaf = lastAtMost(this.root.firsts, item);
    return (leaf << this.leafBits) + lastAtMost(this.leaf(leaf).directory.firsts, item);
  }

  findLabel(passes: (label: Uint8Array) => boolean): number {
    const leaf = this.root.lastPassing(passes);
    return (leaf << this.leafBits) + this.leaf(leaf).directory.lastPassing(passes);
  }

  lend(page: number, lease: PageLease): Uint8Array {
    return this.read(page, this.file.checksPages, lease);
  }

  get inHeap(): boolean {
    return Heap.of(this.file.source.memory) !== undefined;
  }

  holderOf(page: number): number {
    return page > 0 && this.leaf(page >>> this.leafBits).directory.sizes[this.inLeaf(page)] === 0
      ? page - 1
      : page;
  }

  open(page: number): LayoutReader {
    return new LayoutReader(this.read(page, this.file.checksPages));
  }

  checkedBytes(page: number): Uint8Array {
    return this.read(page, true);
  }

  unpackedStore(kind: string): UnpackedStore {
    return this.file.source.unpackedStore(`${this.name} ${kind}`, this.length);
  }

  defers(page: number): boolean {
    const { lookahead } = this;
    if (!lookahead?.isProbing) return false;
    const { directory, starts } = this.leaf(page >>> this.leafBits);
    lookahead.expect(starts[this.inLeaf(page)], directory.sizes[this.inLeaf(page)]);
    return true;
  }

  expectLabels(): void {
    this.lookahead?.gather(this.leaves.map((_, leaf) => () => this.leaf(leaf)));
  }

  checkChecksums(): void {
    for (let page = 0; page < this.length; page++) this.read(page, true, { used: false, holds: 0 });
  }

  private read(page: number, checks: boolean, lease?: PageLease): Uint8Array {
    const { directory, starts } = this.leaf(page >>> this.leafBits);
    const at = this.inLeaf(page);
    const { source } = this.file;
    const bytes = lease
      ? source.lend(starts[at], directory.sizes[at], lease)
      : source.read(starts[at], directory.sizes[at]);
    if (checks) this.check(bytes, starts[at], directory.checksums[at]);
    return bytes;
  }

  private check(bytes: Uint8Array, offset: number, checksum: number): void {
    if (checksumOf(bytes) === checksum) return;
    this.lookahead?.forget(offset, bytes.length);
    const doubt = this.lookahead ? ', unless the file was replaced after it was opened' : '';
    throw new FormatError(`section "${this.name}" fails its checksum${doubt}`);
  }

  private inLeaf(page: number): number {
    return page & ((1 << this.leafBits) - 1);
  }

  private leaf(leaf: number): Leaf {
    return this.leaves[leaf] ?? blameIndex(this.indexName, () => (this.leaves[leaf] = this.readLeaf(leaf)));
  }

  private readLeaf(leaf: number): Leaf {
    const { root, name, leafBits } = this;
    checkFormat(leaf < root.length, `section "${name}" lacks a page`);
    const bytes = this.file.source.read(this.leafStarts[leaf], root.sizes[leaf]);
    this.check(bytes, this.leafStarts[leaf], root.checksums[leaf]);
    const directory = Directory.read(new LayoutReader(bytes));
    const starts = startsOf(directory.sizes, this.spanStarts[leaf]);
    checkFormat(
      directory.length === Math.min(2 ** leafBits, this.length - (leaf << leafBits)) &&
        starts[directory.length] === this.spanStarts[leaf + 1] &&
        directory.firsts[0] === root.firsts[leaf] &&
        directory.firsts[directory.length - 1] <= (root.firsts.at(leaf + 1) ?? this.end) &&
        directory.labelOf(0).join() === root.labelOf(leaf).join(),
      `the directory of section "${name}" is not valid`,
    );
    return { directory, starts };
  }
}
