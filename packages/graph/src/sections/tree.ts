import { checkedShape, tilePages, Tiles, type Shape } from '@k2graph/k2';
import type { SectionKind, SectionSink } from './section-kind.js';
import { TRAITS_SECTION } from './traits.js';
import { WEIGHTS_SECTION } from './weights.js';

export const TREE_SECTION: SectionKind<Tiles> = {
  name: 'tree',
  required: true,
  read(facts, pages, earlier): Tiles {
    const { nodes } = earlier.need(TRAITS_SECTION);
    const countLevels = facts.number();
    const kBits = Array.from({ length: facts.left }, () => facts.number());
    const shape = checkedShape({ rows: nodes, columns: nodes, kBits });
    return new Tiles(shape, tilePages(pages, shape, earlier.get(WEIGHTS_SECTION) !== undefined), countLevels);
  },
};

export function describeTree(sink: SectionSink, { kBits }: Shape, countLevels: number, cells: number): void {
  sink.describe(TREE_SECTION, [Math.min(countLevels, kBits.length - 1), ...kBits], cells);
}
