import { toRegions, type LayoutReader, type Storable } from '../fields.js';
import type { Lookahead, UnpackedStore, PageLease } from './page-source.js';
import type { PageList } from './pages.js';

/** A section whose pages must be decoded. A page of no bytes stands for a further part of the one before. */
export interface PackedPages extends PageList {
  /** Whether the decoded pages will lie where kernels reach them. */
  readonly inHeap: boolean;
  holderOf(page: number): number;
  /** A page's stored bytes, checked, and kept in no cache. */
  open(page: number): LayoutReader;
  /** A place for one kind of thing that is made from each page. */
  unpackedStore(kind: string): UnpackedStore;
}

/** Pages that are made from packed ones as they are read, and then kept as if they had been read so. */
export class UnpackedPages implements PageList {
  readonly length: number;
  readonly end: number;
  readonly indexName: string;
  readonly lookahead?: Lookahead;
  private readonly unpackedStore: UnpackedStore;

  constructor(
    private readonly packed: PackedPages,
    kind: string,
    private readonly unpack: (page: number) => Storable,
    private readonly relabel = (label: Uint8Array): Uint8Array => label,
  ) {
    ({ length: this.length, end: this.end, indexName: this.indexName, lookahead: this.lookahead } = packed);
    this.unpackedStore = packed.unpackedStore(kind);
  }

  firstOf(page: number): number {
    return this.packed.firstOf(page);
  }

  labelOf(page: number): Uint8Array {
    return this.relabel(this.packed.labelOf(page));
  }

  find(item: number): number {
    return this.packed.find(item);
  }

  findLabel(passes: (label: Uint8Array) => boolean): number {
    return this.packed.findLabel((label) => passes(this.relabel(label)));
  }

  lend(page: number, lease: PageLease): Uint8Array {
    return this.unpackedStore(page, () => toRegions(this.unpack(page)), lease);
  }

  defers(page: number): boolean {
    return this.packed.defers?.(this.packed.holderOf(page)) ?? false;
  }

  expectLabels(): void {
    this.packed.expectLabels?.();
  }
}
