import { verifyMatrix } from '@k2graph/k2';
import { blameIndex } from '@k2graph/storage';
import type { GraphIndex } from './read-index.js';
import { SECTIONS } from './table.js';

/** Checks every checksum, and that each section agrees with the edges. Throws an IndexError if not. */
export function verifyIndex(index: GraphIndex): void {
  blameIndex(index.name, () => {
    for (const section of index.sections) section.checkChecksums();
    verifyMatrix(index.matrix);
    for (const kind of SECTIONS) {
      const content = index.contents.get(kind);
      if (content !== undefined) kind.verify?.(content, index);
    }
  });
}
