import { MAX_SIDE } from '@k2graph/k2';
import { checkFormat } from '@k2graph/storage';
import type { GraphTraits, SectionKind, SectionSink } from './section-kind.js';

export const LAYOUTS = ['mixed', 'tree', 'packed'] as const;
export type Layout = (typeof LAYOUTS)[number];

export interface StoredTraits extends GraphTraits {
  readonly nodes: number;
  readonly edges: number;
  readonly layout: Layout;
}

export function describeTraits(
  sink: SectionSink,
  { nodes, edges, directed, reversedHosts, layout }: StoredTraits,
): void {
  sink.describe(TRAITS_SECTION, [
    nodes,
    edges,
    Number(directed),
    Number(reversedHosts),
    LAYOUTS.indexOf(layout),
  ]);
}

export const TRAITS_SECTION: SectionKind<StoredTraits> = {
  name: 'graph',
  required: true,
  read: (facts) => ({
    nodes: facts.number(MAX_SIDE),
    edges: facts.number(),
    directed: facts.number(1) === 1,
    reversedHosts: facts.number(1) === 1,
    layout: LAYOUTS[facts.number(LAYOUTS.length - 1)],
  }),
  verify({ directed }, { matrix }): void {
    if (directed) return;
    matrix.forEachCell({}, (row, column) => {
      checkFormat(row <= column, 'an undirected edge is stored below the diagonal');
    });
  },
};
