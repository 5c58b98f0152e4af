import { checkedShape, PackedTiles, tilePages, Tiles, type Shape } from '@k2graph/k2';
import type { SectionKind, SectionSink } from './section-kind.js';
import { TRAITS_SECTION } from './traits.js';
import { WEIGHTS_SECTION } from './weights.js';

export const TREE_SECTION: SectionKind<Tiles> = {
  name: 'tree',
  required: true,
  read(facts, pages, earlier, stored): Tiles {
    const { nodes, layout } = earlier.need(TRAITS_SECTION);
    const countLevels = facts.number();
    const kBits = Array.from({ length: facts.left }, () => facts.number());
    const shape = checkedShape({ rows: nodes, columns: nodes, kBits });
    const survey = earlier.get(WEIGHTS_SECTION);
    const packed = layout === 'packed' ? new PackedTiles(stored, { shape, countLevels, survey }) : undefined;
    if (packed) earlier.unpacked.push(packed.tiles);
    return new Tiles(shape, tilePages(packed?.tiles ?? pages, shape, survey), countLevels, packed);
  },
};

export function describeTree(sink: SectionSink, { kBits }: Shape, countLevels: number, cells: number): void {
  sink.describe(TREE_SECTION, [Math.min(countLevels, kBits.length - 1), ...kBits], cells);
}
