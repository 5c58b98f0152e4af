import { flag, option, UsageError, type Option, type OptionsOf } from '@k2graph/base';
import { LAYOUTS, type Layout } from '@k2graph/graph';
import { DUPLICATE_RULES, type DuplicateRule } from '@k2graph/k2';

/** The options that trade an index's size against its speed. They never change an answer. */
export interface LayoutOptions {
  /**
   * `mixed`, the default, holds scattered edges in lists, which makes neighbours fast. `tree` has no lists.
   * `packed` is the smallest by far, and each page must be decoded when it is first read.
   */
  readonly layout?: Layout;
  /** How many top levels of the tree store counts. Default 8. */
  readonly countLevels?: number;
  /** Whether to store degrees. Default true; a packed index never does. */
  readonly degrees?: boolean;
  /** Whether a weighted graph stores the treaps that find its heaviest and lightest edges. Default true. */
  readonly treaps?: boolean;
}

export const LAYOUT_OPTIONS: OptionsOf<LayoutOptions> = {
  layout: option.choice(
    LAYOUTS,
    'mixed reads neighbours fast; tree has no lists, and counts small windows faster; packed is smallest, and slowest to open (default: mixed)',
  ),
  countLevels: option.integer(0, 2 ** 32, 'top levels of the tree that keep counts (default: 8)'),
  degrees: option.boolean('store no degrees', '--no-degrees'),
  treaps: option.boolean(
    'in a weighted graph, store nothing to find the heaviest and lightest edges fast',
    '--no-treaps',
  ),
};

export const duplicatesOption = (usual: string = 'sum'): Option<DuplicateRule> =>
  option.choice(DUPLICATE_RULES, `how the weights of a repeated edge combine (default: ${usual})`);

export function checkDuplicates(duplicates: DuplicateRule | undefined, weighted: boolean): void {
  if (!weighted && (duplicates ?? 'error') !== 'error')
    throw new UsageError(`${flag('duplicates')} combines weights, so it needs ${flag('weighted', true)}`);
}
