import type { Header, PageSource, SectionSummary } from '@k2graph/storage';
import type { HostRule } from '../keys/host-finder.js';
import type { SectionContents } from './section-kind.js';

/** All in which the versions of the file format differ. */
export interface IndexFormat<Section extends SectionSummary = SectionSummary> extends Pick<
  HostRule,
  'looseHosts'
> {
  /** Without pages, an index is loaded whole and in one piece, and none of it can be copied into a new index. */
  readonly hasPages: boolean;
  /** A required section of any other name is from a later release. */
  readonly knownSections: readonly string[];
  /** With `checksPages`, each page is checked as it is read. */
  findSections(source: PageSource, header: Header, name: string, checksPages: boolean): Section[];
  readContents(sections: readonly Section[], name: string, checks: boolean): SectionContents;
}
