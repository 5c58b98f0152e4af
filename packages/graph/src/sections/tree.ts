/** The edges, and the counts that go with them. The matrix that they make verifies both. */
import { K2Tree, Topology, Totals } from '@k2graph/k2';
import { checkFormat } from '@k2graph/storage';
import type { SectionKind } from './section-kind.js';
import { TRAITS_SECTION } from './traits.js';

export const TREE_SECTION: SectionKind<Topology> = {
  name: 'tree',
  required: true,
  read(reader, earlier): Topology {
    const { nodes, edges } = earlier.need(TRAITS_SECTION);
    const tree = Topology.read(reader);
    const fits = tree.shape.rows === nodes && tree.shape.columns === nodes && tree.cells === edges;
    checkFormat(fits, 'its sections disagree on the number of nodes or edges');
    return tree;
  },
  verify(tree, all): void {
    if (all.need(TRAITS_SECTION).directed) return;
    new K2Tree(tree).forEachCell({}, (row, column) => {
      checkFormat(row <= column, 'an undirected edge is stored below the diagonal');
    });
  },
};

export const COUNTS_SECTION: SectionKind<Totals> = {
  name: 'counts',
  required: false,
  read: (reader, earlier) => Totals.read(reader, earlier.need(TREE_SECTION).levels),
};
