import type { Matrix, Range } from '@k2graph/k2';
import { checkFormat, type LayoutWriter, type PageList, Pages, type Storable } from '@k2graph/storage';
import { Dac, EliasFano } from '@k2graph/succinct';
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
    matrix.countLines(transposed ? 1 : 0, range[0], degrees, transposed && direction === 'both');
  for (let at = 0; at < degrees.length; at++) if (degrees[at] < least) degrees[at] = 0;
  return degrees;
}

/** A band's degrees. With `places`, only those of some nodes, less the least that is stored. */
class DegreePage {
  constructor(
    readonly values: Dac,
    readonly places?: EliasFano,
  ) {}

  write(writer: LayoutWriter): void {
    this.values.write(writer);
    this.places?.write(writer);
  }
}

let emptyBand: Dac | undefined;

/** The page for what `countBand` gave. */
export function degreePage(degrees: Uint32Array | undefined, least: number): Storable {
  if (least === 1)
    return new DegreePage(
      degrees ? Dac.from(degrees) : (emptyBand ??= Dac.from(new Uint32Array(BAND_NODES))),
    );
  const [values, places]: number[][] = [[], []];
  for (let at = 0; degrees && at < degrees.length; at++) {
    if (degrees[at] === 0) continue;
    values.push(degrees[at] - least);
    places.push(at);
  }
  return new DegreePage(Dac.from(values), EliasFano.from(places));
}

/** The degrees of the nodes, a page for each band. Where a short line is cheap to read, only long ones are stored. */
export class Degrees {
  private readonly pages: Pages<DegreePage>;

  constructor(
    list: PageList,
    private readonly nodes: number,
    /** If this is over 1, smaller degrees are not stored. */
    private readonly least: number,
  ) {
    checkFormat(list.length === bandCount(nodes), 'some degrees are missing');
    this.pages = new Pages(list, (reader, band) => {
      const page = new DegreePage(Dac.read(reader), least > 1 ? EliasFano.read(reader) : undefined);
      const length = page.places?.length ?? Math.min(BAND_NODES, nodes - band * BAND_NODES);
      checkFormat(page.values.length === length, 'some degrees are missing');
      return page;
    });
  }

  /** Undefined for a degree that is not stored. */
  of(position: number): number | undefined {
    const { values, places } = this.pages.get(position >>> 16);
    const at = places?.indexOf(position & (BAND_NODES - 1)) ?? position & (BAND_NODES - 1);
    if (at < 0) return undefined;
    const degree = values.getUnchecked(at) + (places ? this.least : 0);
    checkFormat(degree <= this.nodes, 'a degree is more than the number of nodes');
    return degree;
  }

  verify(matrix: Matrix, direction: Direction): void {
    for (let band = 0; band < this.pages.length; band++) {
      const counted = countBand(matrix, direction, band, this.least);
      const { values, places } = this.pages.get(band);
      values.verify();
      places?.verify();
      const agrees = counted
        ? counted.every((degree, at) => (this.of(band * BAND_NODES + at) ?? 0) === degree)
        : values.length === 0 || (!places && values.widths.join() === '0');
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
