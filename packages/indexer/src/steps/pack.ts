/** Turning the pages of a `tree` into packed ones, and packed keys back. */
import {
  ATTRIBUTES_SECTION,
  KEY_SECTIONS,
  packPage,
  receiveIndex,
  TREE_SECTION,
  unpackPage,
  type SectionKind,
  type SentIndex,
} from '@k2graph/graph';
import { cutFolds, wholeFold, writePacked, type Fold } from '@k2graph/k2';
import { blameIndex, PagedSection, type SectionSummary } from '@k2graph/storage';
import type { MatrixSpec } from '../matrix-spec.js';
import { openMatrix, openSections, storeSections, type StoredSections } from '../store/sections.js';
import type { Store } from '../store/store.js';
import type { StepContext } from './step.js';

/** A job starts at the start of a *region*: some folds, whose first page starts afresh. */
const MOST_REGIONS = 4096;
const PAGES_A_REGION = 8;

export function planRegions(
  { draft, spec }: { draft: StoredSections; spec: MatrixSpec },
  { buildKernels, advance }: StepContext,
): Fold[][] {
  const matrix = openMatrix(draft, buildKernels.scratch);
  advance(1);
  return cutFolds(
    matrix,
    [wholeFold(matrix)],
    Math.max(PAGES_A_REGION * spec.pageSizes.packedCells, matrix.size / MOST_REGIONS),
  );
}

export interface PackTilesJob {
  readonly draft: StoredSections;
  /** Each with the number of cells before it. */
  readonly regions: readonly { readonly folds: readonly Fold[]; readonly first: number }[];
  readonly spec: MatrixSpec;
}

export function packTiles(
  { draft, regions, spec }: PackTilesJob,
  { store, buildKernels, advance }: StepContext,
): StoredSections {
  const matrix = openMatrix(draft, buildKernels.scratch);
  const settings = { ...spec, survey: matrix.parts.survey };
  const sections = storeSections(store, (sink) => {
    for (const region of regions)
      writePacked(sink.pagesOf(TREE_SECTION), matrix, region, settings, buildKernels);
  });
  advance(1);
  return sections;
}

/** One of some equal parts of each section's pages. */
type Share = readonly [part: number, parts: number];

function recodeKeys(
  sections: readonly SectionSummary[],
  kinds: readonly SectionKind[],
  [part, parts]: Share,
  recode: typeof packPage,
  store: Store,
): StoredSections {
  return storeSections(store, (sink) => {
    for (const kind of kinds) {
      const section = sections.find(({ name }) => name === kind.name);
      if (!(section instanceof PagedSection)) continue;
      const packing = kind.packing?.(section.facts);
      const [start, end] = [part, part + 1].map((cut) => Math.floor((cut * section.length) / parts));
      for (let page = start; packing && page < end; page++)
        sink
          .pagesOf(kind)
          .add(section.firstOf(page), recode(section, page, packing), section.labelOf(page).slice());
      sink.describe(kind, section.facts, section.end);
    }
  });
}

/** Packs the keys, and the values of the attributes if they are among them. */
export function packKeys(
  { keys, share }: { keys: StoredSections; share: Share },
  { store, buildKernels, advance }: StepContext,
): StoredSections {
  const packed = recodeKeys(
    openSections(keys, buildKernels.scratch).sections,
    [...KEY_SECTIONS, ATTRIBUTES_SECTION],
    share,
    packPage,
    store,
  );
  advance(1);
  return packed;
}

export function unpackKeys(
  { index: sent, share }: { index: SentIndex; share: Share },
  { store, advance }: StepContext,
): StoredSections {
  const { name, sections } = receiveIndex(sent);
  const keys = blameIndex(name, () => recodeKeys(sections, KEY_SECTIONS, share, unpackPage, store));
  advance(1);
  return keys;
}
