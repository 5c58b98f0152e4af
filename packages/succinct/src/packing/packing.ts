import type { LayoutReader, Storable } from '@k2graph/storage';
import type { Coder } from './coder.js';

/**
 * How the pages of a section are packed. It codes one, which an encoder reads from `plain`, and returns it. The page
 * has the number `page`, and the directory gives it the first item `first`.
 */
export type Packing = (
  coder: Coder,
  plain: LayoutReader | undefined,
  place: { page: number; first: number },
) => Storable;
