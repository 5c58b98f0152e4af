import { receiveIndex, SECTIONS, type SectionKind, type SentIndex } from '@k2graph/graph';
import { blameIndex, type PagedSection } from '@k2graph/storage';
import { storeSections, type StoredSections } from '../store/sections.js';
import type { StepContext } from './step.js';

/** A section of an index of the current format, byte for byte. Its checksums are checked, since it will get new ones. */
export function copySection(
  { index, name }: { index: SentIndex; name: string },
  { store, advance }: StepContext,
): StoredSections {
  const { sections, name: indexName } = receiveIndex(index);
  const section = sections.find((found) => found.name === name) as PagedSection;
  const kind = SECTIONS.find((found) => found.name === name) as SectionKind;
  const copied = blameIndex(indexName, () =>
    storeSections(store, (sink) => {
      for (let page = 0; page < section.length; page++) {
        const bytes = section.checkedBytes(page);
        sink
          .pagesOf(kind)
          .add(
            section.firstOf(page),
            { write: (writer) => writer.array(bytes) },
            section.labelOf(page).slice(),
          );
      }
      sink.describe(kind, section.facts, section.end);
    }),
  );
  advance(1);
  return copied;
}
