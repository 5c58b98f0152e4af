import type { Matrix } from '@k2graph/k2';
import {
  checkFormat,
  type Facts,
  type PackedPages,
  type PageList,
  type PageSink,
  type UnpackedPages,
} from '@k2graph/storage';
import type { Packing } from '@k2graph/succinct';
import type { HostRule } from '../keys/host-finder.js';
import type { Keys } from '../keys/keys.js';

/** One kind of section. docs/file-format.md specifies each. */
export interface SectionKind<Content = unknown> {
  readonly name: string;
  /** Whether answers depend on it. The others only make queries faster. */
  readonly required: boolean;
  /** In a packed index, how its pages are coded one by one. */
  packing?(facts: readonly number[]): Packing;
  /** Reads no page. `earlier` has the sections that come before it in the table, and `stored` the pages before any unpacking. */
  read(facts: Facts, pages: PageList, earlier: SectionContents, stored: PackedPages): Content;
  /** Throws a FormatError unless it agrees with the rest. The matrix verifies the sections that it is made of. */
  verify?(content: Content, index: IndexParts): void;
}

/** What the sections make together. */
export interface IndexParts extends GraphTraits, HostRule {
  readonly keys: Keys;
  readonly matrix: Matrix;
}

export interface GraphTraits {
  readonly directed: boolean;
  /** Text keys are host names written backwards, as in `com.example.www`. */
  readonly reversedHosts: boolean;
}

/** Takes sections as a build makes them. */
export interface SectionSink {
  pagesOf(kind: SectionKind): PageSink;
  /** `end` is where the items of the last page end. */
  describe(kind: SectionKind, facts: readonly number[], end?: number): void;
}

/** The sections of one index, as they have been read. */
export class SectionContents {
  /** The pages that are decoded as they are read. */
  readonly unpacked: UnpackedPages[] = [];
  private readonly contents = new Map<SectionKind, unknown>();

  set<Content>(kind: SectionKind<Content>, content: Content): void {
    this.contents.set(kind, content);
  }

  get<Content>(kind: SectionKind<Content>): Content | undefined {
    return this.contents.get(kind) as Content | undefined;
  }

  need<Content>(kind: SectionKind<Content>): Content {
    checkFormat(this.contents.has(kind), `section "${kind.name}" is missing`);
    return this.contents.get(kind) as Content;
  }
}
