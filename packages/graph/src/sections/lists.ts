/** The scattered edges, and the grids that count and sum them. */

import { Grid, Lists, sumGridKind, type GridKind } from '@k2graph/k2';
import type { SectionContents, SectionKind, SectionSink } from './section-kind.js';
import { TRAITS_SECTION } from './traits.js';
import { WEIGHTS_SECTION } from './weights.js';

const listsSection = (name: string): SectionKind<Lists> => ({
  name,
  required: true,
  read: (facts, pages, earlier) =>
    new Lists(pages, facts.number(), earlier.need(TRAITS_SECTION).nodes, earlier.get(WEIGHTS_SECTION)),
});

export const OUT_LISTS_SECTION = listsSection('outLists');
export const IN_LISTS_SECTION = listsSection('inLists');
export const MUTUAL_LISTS_SECTION = listsSection('mutualLists');

export function describeLists(
  sink: SectionSink,
  kind: SectionKind<Lists>,
  entries: number,
  nodes: number,
): void {
  if (entries > 0) sink.describe(kind, [entries], 2 * nodes);
}

const gridSection = (name: string, kindOf: (earlier: SectionContents) => GridKind): SectionKind<Grid> => ({
  name,
  required: false,
  read: (facts, pages, earlier) =>
    new Grid(pages, kindOf(earlier), facts.number(31), earlier.need(TRAITS_SECTION).nodes),
});

export const COUNT_GRID_SECTION = gridSection('countGrid', () => 'counts');
export const SUM_GRID_SECTION = gridSection('sumGrid', (earlier) =>
  sumGridKind(earlier.need(WEIGHTS_SECTION)),
);
