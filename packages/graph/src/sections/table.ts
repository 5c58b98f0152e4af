import { IN_DEGREES_SECTION, OUT_DEGREES_SECTION } from './degrees.js';
import { HOSTS_SECTION } from './hosts.js';
import { KEYS_SECTION } from './keys.js';
import type { SectionKind } from './section-kind.js';
import { TRAITS_SECTION } from './traits.js';
import { COUNTS_SECTION, TREE_SECTION } from './tree.js';
import { HEAVIEST_SECTION, LIGHTEST_SECTION, SUMS_SECTION, WEIGHTS_SECTION } from './weights.js';

/** Every kind of section, in file order. Reading, verifying and writing an index all go by this table. */
export const SECTIONS: readonly SectionKind[] = [
  TRAITS_SECTION,
  KEYS_SECTION,
  HOSTS_SECTION,
  TREE_SECTION,
  COUNTS_SECTION,
  OUT_DEGREES_SECTION,
  IN_DEGREES_SECTION,
  WEIGHTS_SECTION,
  SUMS_SECTION,
  HEAVIEST_SECTION,
  LIGHTEST_SECTION,
];
