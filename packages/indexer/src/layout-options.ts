import { checkChoice, checkInteger, UsageError } from '@k2graph/base';
import { LAYOUTS, type Layout } from '@k2graph/graph';
import {
  DEFAULT_COUNT_LEVELS,
  DUPLICATE_RULES,
  planShape,
  type DuplicateRule,
  type TreeOptions,
} from '@k2graph/k2';

/** The options that trade an index's size against its speed. They never change an answer. */
export interface LayoutOptions extends TreeOptions {
  /**
   * `mixed`, the default, holds scattered edges in lists, which makes neighbours fast. `tree` has no lists.
   * `packed` is the smallest by far, and each page must be decoded when it is first read.
   */
  readonly layout?: Layout;
  /** Whether to store degrees. Default true; a packed index never does. */
  readonly degrees?: boolean;
  /** Whether a weighted graph stores the treaps that find its heaviest and lightest edges. Default true. */
  readonly treaps?: boolean;
}

export const LAYOUT_OPTIONS: readonly (keyof LayoutOptions)[] = [
  'layout',
  'upperK',
  'topK',
  'topLevels',
  'lowerK',
  'leafSide',
  'countLevels',
  'degrees',
  'treaps',
];

/** Checks the options that every way of building shares. */
export function checkMatrixOptions(
  options: LayoutOptions & { readonly duplicates?: DuplicateRule },
  weighted: boolean,
): void {
  checkChoice('the layout', options.layout, LAYOUTS);
  checkChoice('the rule for duplicates', options.duplicates, DUPLICATE_RULES);
  checkInteger('the number of count levels', options.countLevels ?? DEFAULT_COUNT_LEVELS, 0);
  try {
    planShape(0, 0, options);
  } catch (error) {
    throw new UsageError((error as RangeError).message);
  }
  if (!weighted && (options.duplicates ?? 'error') !== 'error')
    throw new UsageError('--duplicates combines weights, so it needs --weighted');
}
