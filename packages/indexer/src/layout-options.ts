import type { TreeOptions } from '@k2graph/k2';

/** The options that trade an index's size against its speed. They never change an answer. */
export interface LayoutOptions extends TreeOptions {
  /** Whether to store degrees. Default true. */
  readonly degrees?: boolean;
  /** Whether a weighted graph stores the treaps that find its heaviest and lightest edges. Default true. */
  readonly treaps?: boolean;
}

export const LAYOUT_OPTIONS: readonly (keyof LayoutOptions)[] = [
  'topK',
  'topLevels',
  'lowerK',
  'leafSide',
  'countLevels',
  'degrees',
  'treaps',
];
