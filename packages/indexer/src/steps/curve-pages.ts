/** The pages that follow the curve: tiles and treaps. */

import { HEAVIEST_SECTION, LIGHTEST_SECTION, TREE_SECTION } from '@k2graph/graph';
import { writeTiles, writeTreaps, type Stretches, type WeightSurvey } from '@k2graph/k2';
import type { MatrixSpec } from '../matrix-spec.js';
import { storeSections, type PageBatch, type StoredSections } from '../store/sections.js';
import { loadSlices, type RunSlice } from './pieces.js';
import type { StepContext } from './step.js';

export interface CurveJob {
  readonly stretches: Stretches;
  /** The cells around those stretches. */
  readonly slices: readonly RunSlice[];
  readonly spec: MatrixSpec;
  readonly survey?: WeightSurvey;
}

/** What a job of the `pages` stage gives. */
export interface BuiltPages {
  readonly sections: StoredSections;
  /** Of a job of lists: the entries of each kind of list, and the rows of each grid, a page each. */
  readonly entries?: readonly number[];
  readonly gridRows?: readonly (readonly PageBatch[])[];
}

export function buildTiles(
  { stretches, slices, spec, survey }: CurveJob,
  { store, buildKernels, advance }: StepContext,
): BuiltPages {
  const edges = loadSlices(slices, buildKernels);
  const sections = storeSections(store, (sink) =>
    writeTiles(sink.pagesOf(TREE_SECTION), stretches, edges, { ...spec, survey }, buildKernels),
  );
  advance(1);
  return { sections };
}

export function buildTreaps(
  { stretches, slices, spec, survey }: Required<CurveJob>,
  { store, buildKernels, advance }: StepContext,
): BuiltPages {
  const edges = loadSlices(slices, buildKernels);
  const sections = storeSections(store, (sink) =>
    writeTreaps(
      [sink.pagesOf(HEAVIEST_SECTION), sink.pagesOf(LIGHTEST_SECTION)],
      stretches,
      edges,
      spec.shape,
      survey,
    ),
  );
  advance(1);
  return { sections };
}
