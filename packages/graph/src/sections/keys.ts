import { checkFormat } from '@k2graph/storage';
import type { Keys } from '../keys/keys.js';
import { readKeys } from '../keys/read-keys.js';
import type { SectionKind } from './section-kind.js';
import { TRAITS_SECTION } from './traits.js';

export const KEYS_SECTION: SectionKind<Keys> = {
  name: 'keys',
  required: true,
  read(reader, earlier): Keys {
    const keys = readKeys(reader);
    checkFormat(
      keys.count === earlier.need(TRAITS_SECTION).nodes,
      'its sections disagree on the number of nodes',
    );
    return keys;
  },
  verify: (keys) => keys.verify(),
};
