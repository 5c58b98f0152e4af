import { IndexError } from '@k2graph/base';
import { K2Tree, WeightedMatrix } from '@k2graph/k2';
import {
  blameIndex,
  checkChecksums,
  LayoutReader,
  readSections,
  type Region,
  type Section,
} from '@k2graph/storage';
import { BipartiteKeys } from '../keys/bipartite-keys.js';
import type { HostTable } from '../keys/host-table.js';
import type { Keys } from '../keys/keys.js';
import { IN_DEGREES_SECTION, OUT_DEGREES_SECTION, type Degrees } from './degrees.js';
import { HOSTS_SECTION } from './hosts.js';
import { KEYS_SECTION } from './keys.js';
import { SectionContents } from './section-kind.js';
import { SECTIONS } from './table.js';
import { TRAITS_SECTION, type GraphTraits } from './traits.js';
import { COUNTS_SECTION, TREE_SECTION } from './tree.js';
import { HEAVIEST_SECTION, LIGHTEST_SECTION, SUMS_SECTION, WEIGHTS_SECTION } from './weights.js';

/** An open index: views of its sections. */
export interface GraphIndex extends GraphTraits {
  /** What to call it in messages. */
  readonly name: string;
  readonly file: Region;

  readonly sections: readonly Section[];
  readonly contents: SectionContents;
  readonly keys: Keys;
  /** The keys as the two ends of an edge have them. They are `keys` unless the graph is bipartite. */
  readonly sourceKeys: Keys;
  readonly targetKeys: Keys;
  readonly hosts?: HostTable;
  readonly tree: K2Tree;
  readonly weightedMatrix?: WeightedMatrix;
  readonly outDegrees?: Degrees;
  readonly inDegrees?: Degrees;
}

/** Makes views of an index's sections. With `checks`, it also looks for damage. */
export function readIndex(file: Region, name: string, checks: boolean): GraphIndex {
  return blameIndex(name, () => {
    const sections = readSections(file, name);
    if (checks) checkChecksums(sections);
    const unknown = sections.find(
      (section) => section.required && !SECTIONS.some((kind) => kind.name === section.name),
    );
    if (unknown)
      throw new IndexError(`${name} has a section "${unknown.name}" from a newer k2graph; upgrade k2graph`);

    const contents = new SectionContents();
    for (const kind of SECTIONS) {
      const section = sections.find((found) => found.name === kind.name);
      if (!section) continue;
      const content = kind.read(new LayoutReader(section.region), contents);
      if (checks) kind.checkFrame?.(content);
      contents.set(kind, content);
    }
    const { directed, reversedHosts } = contents.need(TRAITS_SECTION);
    const keys = contents.need(KEYS_SECTION);
    const tree = new K2Tree(contents.need(TREE_SECTION), contents.get(COUNTS_SECTION));
    if (checks) tree.verifyFrame();
    const weights = contents.get(WEIGHTS_SECTION);
    return {
      name,
      file,
      sections,
      contents,
      directed,
      reversedHosts,
      keys,
      sourceKeys: keys instanceof BipartiteKeys ? keys.onSide('row') : keys,
      targetKeys: keys instanceof BipartiteKeys ? keys.onSide('column') : keys,
      hosts: contents.get(HOSTS_SECTION),
      tree,
      weightedMatrix:
        weights &&
        new WeightedMatrix(tree, weights, {
          sums: contents.get(SUMS_SECTION),
          heaviest: contents.get(HEAVIEST_SECTION),
          lightest: contents.get(LIGHTEST_SECTION),
        }),
      outDegrees: contents.get(OUT_DEGREES_SECTION),
      inDegrees: contents.get(IN_DEGREES_SECTION),
    };
  });
}
