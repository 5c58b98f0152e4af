import { checkFormat, type LayoutReader } from '@k2graph/storage';

/** One kind of section. docs/file-format.md specifies each. */
export interface SectionKind<Content = unknown> {
  readonly name: string;
  /** Whether answers depend on it. The others only make queries faster. */
  readonly required: boolean;
  /** `earlier` has the sections that come before it in the table. */
  read(reader: LayoutReader, earlier: SectionContents): Content;
  /** The part of `verify` that is quick enough for every opening. */
  checkFrame?(content: Content): void;
  /** Throws a FormatError unless it agrees with the other sections. */
  verify?(content: Content, all: SectionContents): void;
}

/** The sections of one index, as they have been read. */
export class SectionContents {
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
