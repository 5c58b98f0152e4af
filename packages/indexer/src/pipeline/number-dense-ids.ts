/** The stages that number ids by a bitmap. All are shared out, so none is serial on a cluster. */
import { sumOf } from '@k2graph/base';
import { describeRangeKeys } from '@k2graph/graph';
import type { Segment } from '../input/segments.js';
import { countIds, markIds, numberIds } from '../steps/dense-ids.js';
import type { Numbered } from '../steps/numbering.js';
import { joinSections, storeSections } from '../store/sections.js';
import { inStage, taskOf, type Planning, type Resources } from './planning.js';
import { evenRanges } from './share-out.js';

export function* numberDenseIds(
  { budget: { parallelism }, store, pageSizes }: Resources,
  segments: readonly Segment[],
  idEnd: number,
): Planning<Numbered> {
  // Job j takes every j-th segment. The later ones are on disk and slower to read, so each job should get its share of those.
  const jobs = Math.min(parallelism, segments.length);
  const marks = yield* inStage(
    'keys',
    Array.from({ length: jobs }, (_, job) =>
      taskOf(markIds, { segments: segments.filter((_segment, at) => at % jobs === job), idEnd }),
    ),
    segments.length,
  );
  const parts = yield* inStage(
    'id-counts',
    evenRanges(Math.ceil(idEnd / 32), parallelism).map((range) => taskOf(countIds, { marks, range })),
  );
  store.release(...marks);

  const nodes = sumOf(parts, ({ count }) => count);
  const first = parts.find(({ count }) => count > 0)?.least ?? 0;
  const all = { count: nodes, first, last: idEnd - 1 };
  const hasGaps = nodes < idEnd - first;
  let before = 0;
  const numbered = yield* inStage(
    'id-pages',
    (hasGaps ? parts : []).map(({ count }, at) =>
      taskOf(numberIds, { parts, own: at, before: (before += count) - count, all, pageSizes }),
    ),
  );
  store.release(...parts.map(({ words }) => words));
  return {
    nodes,
    keyType: 'integer',
    keys: hasGaps
      ? joinSections(numbered.map(({ keys }) => keys))
      : storeSections(store, (sink) => describeRangeKeys(sink, nodes, first)),
    numbering: hasGaps
      ? { kind: 'rank', table: numbered.map(({ table }) => table) }
      : { kind: 'offset', first },
  };
}
