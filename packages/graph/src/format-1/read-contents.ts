/** Format 1, read as the contents of format 2 that have one page each and no lists. */

import {
  CellWeights,
  K2Treap,
  K2Tree,
  MAX_SIDE,
  readSums,
  Tiles,
  Topology,
  Totals,
  TreapLevels,
  Treaps,
  WeightedMatrix,
} from '@k2graph/k2';
import { checkFormat, LayoutReader, listInMemory, Pages } from '@k2graph/storage';
import { EliasFano, FrontCodedList, Permutation } from '@k2graph/succinct';
import type { IndexFormat } from '../sections/index-format.js';
import { HostPage } from '../keys/host-page.js';
import { HostTable } from '../keys/host-table.js';
import { ListedKeys, RangeKeys } from '../keys/integer-keys.js';
import type { Keys } from '../keys/keys.js';
import { TextKeys } from '../keys/text-keys.js';
import {
  BAND_NODES,
  bandCount,
  Degrees,
  IN_DEGREES_SECTION,
  OUT_DEGREES_SECTION,
} from '../sections/degrees.js';
import { HOSTS_SECTION } from '../sections/hosts.js';
import { arrangedKeys, KEYS_SECTION } from '../sections/keys.js';
import { SectionContents, type SectionKind } from '../sections/section-kind.js';
import { TRAITS_SECTION } from '../sections/traits.js';
import { HEAVIEST_SECTION, LIGHTEST_SECTION } from '../sections/treaps.js';
import { TREE_SECTION } from '../sections/tree.js';
import { WEIGHTS_SECTION } from '../sections/weights.js';
import { readWholeSections, type WholeSection } from './container.js';

const KEY_KINDS = { range: 0, integers: 1, text: 2, permuted: 3, bipartite: 4 } as const;

function readKeys(reader: LayoutReader): Keys {
  let kind = reader.number();
  const wrapper = <Content>(ofKind: number, read: () => Content): Content | undefined => {
    if (kind !== ofKind) return undefined;
    const content = read();
    kind = reader.number();
    return content;
  };
  const ranks = wrapper(KEY_KINDS.permuted, () => Permutation.read(reader));
  const offset = wrapper(KEY_KINDS.bipartite, () => reader.number());
  checkFormat(kind <= KEY_KINDS.text, `its keys are of an unknown kind, ${kind}`);
  const sorted =
    kind === KEY_KINDS.text
      ? new TextKeys(FrontCodedList.read(reader))
      : kind === KEY_KINDS.integers
        ? new ListedKeys(EliasFano.read(reader))
        : new RangeKeys(reader.number(), reader.number());
  return arrangedKeys(sorted, offset === undefined ? undefined : { offset, firstId: 1 }, ranks);
}

/** With `checks`, it also makes those that are quick enough for every opening. */
function readContents(sections: readonly WholeSection[], name: string, checks: boolean): SectionContents {
  const contents = new SectionContents();
  const optional = <Content>(
    wanted: string,
    read: (reader: LayoutReader) => Content,
  ): Content | undefined => {
    const section = sections.find((found) => found.name === wanted);
    return section && read(new LayoutReader(section.region));
  };
  const need = <Content>(wanted: string, read: (reader: LayoutReader) => Content): Content => {
    const content = optional(wanted, read);
    checkFormat(content !== undefined, `section "${wanted}" is missing`);
    return content;
  };
  const set = <Content>(kind: SectionKind<Content>, read: (reader: LayoutReader) => Content): void =>
    optional(kind.name, (reader) => contents.set(kind, read(reader)));
  const onePage = <Content>(content: Content, items: number): Pages<Content> =>
    Pages.of(items > 0 ? [0] : [], items, name, () => content);

  const [nodes, edges, directed, reversedHosts] = need('graph', (reader) =>
    [MAX_SIDE, 2 ** 53, 1, 1].map((most) => reader.number(most)),
  );
  contents.set(TRAITS_SECTION, {
    nodes,
    edges,
    directed: directed === 1,
    reversedHosts: reversedHosts === 1,
    layout: 'tree',
  });
  set(KEYS_SECTION, readKeys);
  set(HOSTS_SECTION, (reader) => {
    const page = HostPage.read(reader, nodes);
    return new HostTable(onePage(page, page.strings.length), nodes, true);
  });

  const topology = need('tree', (reader) => Topology.read(reader));
  const { shape, levels } = topology;
  checkFormat(
    shape.rows === nodes && shape.columns === nodes,
    'its sections disagree on the number of nodes',
  );
  const tree = new K2Tree(
    topology,
    optional('counts', (reader) => Totals.read(reader, levels)),
  );
  if (checks) tree.verifyFrame();
  const weights = optional('weights', (reader) => CellWeights.read(reader, topology));
  const weighted =
    weights &&
    new WeightedMatrix(tree, weights, {
      sums: optional('sums', (reader) => readSums(reader, topology, weights)),
    });
  contents.set(
    TREE_SECTION,
    new Tiles(shape, onePage({ tree, weighted }, tree.size), tree.counts?.differences.length ?? 0),
  );

  for (const kind of [OUT_DEGREES_SECTION, IN_DEGREES_SECTION]) {
    set(kind, (reader) => {
      const bands = Array.from({ length: bandCount(nodes) }, () =>
        reader.array(Uint8Array, reader.number(2 ** 31)),
      );
      const list = listInMemory(
        bands.map((_, band) => band * BAND_NODES),
        nodes,
        name,
        (band) => bands[band],
      );
      return new Degrees(list, nodes, 1);
    });
  }

  if (!weights) return contents;
  contents.set(WEIGHTS_SECTION, weights.coding.survey);
  [HEAVIEST_SECTION, LIGHTEST_SECTION].forEach((kind, mirror) =>
    set(kind, (reader) => {
      const treap = new K2Treap(TreapLevels.read(reader), weights.coding, mirror === 1);
      checkFormat(
        treap.size === edges && treap.rows === nodes && treap.columns === nodes,
        'a treap does not match the tree',
      );
      if (checks) treap.levels.bitmap.verify();
      return new Treaps(onePage(treap, edges), treap.lightest, false, nodes);
    }),
  );
  return contents;
}

export const FORMAT_1: IndexFormat<WholeSection> = {
  hasPages: false,
  looseHosts: true,
  knownSections: ['graph', 'keys', 'tree', 'weights'],
  findSections: ({ memory }, header) => readWholeSections(memory, header),
  readContents,
};
