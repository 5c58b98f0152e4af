/** The weights, and what is derived from them. The matrix that they make verifies them all. */
import { CellWeights, readSums, TreapLevels, type Sums } from '@k2graph/k2';
import { checkFormat } from '@k2graph/storage';
import type { SectionKind } from './section-kind.js';
import { TRAITS_SECTION } from './traits.js';
import { TREE_SECTION } from './tree.js';

export const WEIGHTS_SECTION: SectionKind<CellWeights> = {
  name: 'weights',
  required: true,
  read: (reader, earlier) => CellWeights.read(reader, earlier.need(TREE_SECTION)),
};

export const SUMS_SECTION: SectionKind<Sums | undefined> = {
  name: 'sums',
  required: false,
  read(reader, earlier): Sums | undefined {
    const weights = earlier.get(WEIGHTS_SECTION);
    return weights && readSums(reader, earlier.need(TREE_SECTION), weights);
  },
};

const treapSection = (name: string): SectionKind<TreapLevels> => ({
  name,
  required: false,
  read(reader, earlier): TreapLevels {
    const { nodes, edges } = earlier.need(TRAITS_SECTION);
    const treap = TreapLevels.read(reader);
    checkFormat(
      treap.size === edges && treap.shape.rows === nodes && treap.shape.columns === nodes,
      'a treap does not match the tree',
    );
    return treap;
  },
  checkFrame: (treap) => treap.bitmap.verify(),
});

export const HEAVIEST_SECTION = treapSection('heaviest');
export const LIGHTEST_SECTION = treapSection('lightest');
