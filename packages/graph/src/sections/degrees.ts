import type { Matrix, Range } from '@k2graph/k2';
import { checkFormat, Pages, type PageList } from '@k2graph/storage';
import { Dac } from '@k2graph/succinct';
import type { SectionKind } from './section-kind.js';
import { TRAITS_SECTION } from './traits.js';

/** A page has the degrees of this many nodes. */
export const BAND_NODES = 1 << 16;

export const bandCount = (nodes: number): number => Math.ceil(nodes / BAND_NODES);

/** Which edges of a node count. `both` is for undirected graphs, and counts a self-loop once. */
export type Direction = 'out' | 'in' | 'both';

/** One band's degrees, as they are stored: those below `least` as 0. Undefined for a whole band with no edges. */
export function countBand(
  matrix: Matrix,
  direction: Direction,
  band: number,
  least: number,
): Uint32Array | undefined {
  const range: Range = [band * BAND_NODES, Math.min(matrix.rows, (band + 1) * BAND_NODES)];
  const transposes = direction === 'both' ? [false, true] : [direction === 'in'];
  // A small file may declare billions of nodes, so an empty band must cost nothing.
  const isWhole = range[1] - range[0] === BAND_NODES;
  if (
    isWhole &&
    transposes.every((transposed) => matrix.isEmpty(transposed ? { columns: range } : { rows: range }))
  )
    return undefined;
  const degrees = new Uint32Array(range[1] - range[0]);
  for (const transposed of transposes)
    matrix.addLineCounts(degrees, { range, transposed, skipDiagonal: transposed && direction === 'both' });
  for (let at = 0; at < degrees.length; at++) if (degrees[at] < least) degrees[at] = 0;
  return degrees;
}

/** The degrees of the nodes, as a DAC for each band. Where a short line is cheap to read, only long ones are stored. */
export class Degrees {
  private readonly pages: Pages<Dac>;

  constructor(
    list: PageList,
    private readonly nodes: number,
    /** Degrees below this are stored as 0. */
    private readonly least: number,
  ) {
    checkFormat(list.length === bandCount(nodes), 'some degrees are missing');
    this.pages = new Pages(list, (reader, band) => {
      const dac = Dac.read(reader);
      checkFormat(dac.length === Math.min(BAND_NODES, nodes - band * BAND_NODES), 'some degrees are missing');
      return dac;
    });
  }

  /** Undefined for a degree that is not stored. */
  of(position: number): number | undefined {
    const degree = this.pages.get(position >>> 16).getUnchecked(position & (BAND_NODES - 1));
    checkFormat(degree <= this.nodes, 'a degree is more than the number of nodes');
    return degree === 0 && this.least > 1 ? undefined : degree;
  }

  verify(matrix: Matrix, direction: Direction): void {
    for (let band = 0; band < this.pages.length; band++) {
      const counted = countBand(matrix, direction, band, this.least);
      const stored = this.pages.get(band);
      stored.verify();
      const agrees = counted
        ? counted.every((degree, at) => stored.getUnchecked(at) === degree)
        : stored.widths.join() === '0';
      checkFormat(agrees, 'its degrees disagree with its edges');
    }
  }
}

const degreesSection = (name: string, direction: Direction): SectionKind<Degrees> => ({
  name,
  required: false,
  read: (facts, pages, earlier) => new Degrees(pages, earlier.need(TRAITS_SECTION).nodes, facts.number()),
  verify: (degrees, { matrix, directed }) => degrees.verify(matrix, directed ? direction : 'both'),
});

export const OUT_DEGREES_SECTION = degreesSection('outDegrees', 'out');
export const IN_DEGREES_SECTION = degreesSection('inDegrees', 'in');
