import type { SectionKind } from './section-kind.js';

/** Marks an index whose keys a build gave out itself. Its fact is a fingerprint of what those keys stand for. */
export const MAPPING_SECTION: SectionKind<number> = {
  name: 'mapping',
  required: true,
  read: (facts) => facts.number(2 ** 32 - 1),
};
