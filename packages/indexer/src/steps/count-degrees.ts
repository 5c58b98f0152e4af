import {
  BAND_NODES,
  countBand,
  degreePage,
  type Direction,
  IN_DEGREES_SECTION,
  OUT_DEGREES_SECTION,
} from '@k2graph/graph';
import type { Range } from '@k2graph/k2';
import { openMatrix, storeSections, type StoredSections } from '../store/sections.js';
import type { StepContext } from './step.js';

export interface DegreesJob {
  readonly matrix: StoredSections;
  readonly direction: Direction;
  readonly bands: Range;
  /** Degrees below this are not stored. */
  readonly least: number;
}

/** Some pages of a degree section, counted from the pages of the edges. */
export function countDegrees(
  { matrix: stored, direction, bands, least }: DegreesJob,
  { store, buildKernels, advance }: StepContext,
): StoredSections {
  const matrix = openMatrix(stored, buildKernels.scratch);
  const section = direction === 'in' ? IN_DEGREES_SECTION : OUT_DEGREES_SECTION;
  advance(1);
  return storeSections(store, (sink) => {
    for (let band = bands[0]; band < bands[1]; band++) {
      const degrees = countBand(matrix, direction, band, least);
      sink.pagesOf(section).add(band * BAND_NODES, degreePage(degrees, least));
    }
    sink.describe(section, [least], matrix.rows);
  });
}
