import { blameIndex, checkChecksums } from '@k2graph/storage';
import type { GraphIndex } from './read-index.js';
import { SECTIONS } from './table.js';

/** Checks every checksum, and that each section agrees with the edges. Throws an IndexError if not. */
export function verifyIndex({ name, sections, contents, tree, weightedMatrix }: GraphIndex): void {
  blameIndex(name, () => {
    checkChecksums(sections);
    (weightedMatrix ?? tree).verify();
    for (const kind of SECTIONS) {
      const content = contents.get(kind);
      if (content !== undefined) kind.verify?.(content, contents);
    }
  });
}
