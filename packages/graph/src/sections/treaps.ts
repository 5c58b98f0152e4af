import { needsTable, treapPages, Treaps } from '@k2graph/k2';
import { checkFormat } from '@k2graph/storage';
import type { SectionKind } from './section-kind.js';
import { TRAITS_SECTION } from './traits.js';
import { TREE_SECTION } from './tree.js';
import { WEIGHTS_SECTION } from './weights.js';

const treapSection = (name: string, lightest: boolean): SectionKind<Treaps> => ({
  name,
  required: false,
  read(_, pages, earlier): Treaps {
    const [{ shape, packed }, survey] = [earlier.need(TREE_SECTION), earlier.need(WEIGHTS_SECTION)];
    checkFormat(pages.end === earlier.need(TRAITS_SECTION).edges, 'a treap does not match the tree');
    const list = packed?.treaps(survey, lightest) ?? pages;
    return new Treaps(treapPages(list, shape, lightest), lightest, needsTable(survey), shape.rows);
  },
});

export const HEAVIEST_SECTION = treapSection('heaviest', false);
export const LIGHTEST_SECTION = treapSection('lightest', true);
