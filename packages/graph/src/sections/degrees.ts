import { K2Tree } from '@k2graph/k2';
import { checkFormat, LayoutReader } from '@k2graph/storage';
import { Dac } from '@k2graph/succinct';
import { BAND_NODES, bandCount, countBand, isEmptyBand, type Direction } from '../query/count-degrees.js';
import type { SectionKind } from './section-kind.js';
import { TRAITS_SECTION } from './traits.js';
import { TREE_SECTION } from './tree.js';

/** Every node's degree. Layout: for each band of 65,536 nodes, its size in bytes and a DAC. */
export class Degrees {
  private readonly opened: (Dac | undefined)[];

  private constructor(
    private readonly nodes: number,
    private readonly bands: readonly Uint8Array[],
  ) {
    this.opened = bands.map(() => undefined);
  }

  static read(reader: LayoutReader, nodes: number): Degrees {
    const bands = Array.from({ length: bandCount(nodes) }, () =>
      reader.array(Uint8Array, reader.number(2 ** 31)),
    );
    return new Degrees(nodes, bands);
  }

  of(position: number): number {
    const degree = this.band(position >>> 16).getUnchecked(position & (BAND_NODES - 1));
    checkFormat(degree <= this.nodes, 'a degree is more than the number of nodes');
    return degree;
  }

  verify(tree: K2Tree, direction: Direction): void {
    for (let band = 0; band < this.bands.length; band++) {
      const stored = this.band(band);
      stored.verify();
      if (stored.widths.join() === '0' && isEmptyBand(tree, direction, band)) continue;
      const agrees = countBand(tree, direction, band).every(
        (degree, at) => stored.getUnchecked(at) === degree,
      );
      checkFormat(agrees, 'its degrees disagree with its edges');
    }
  }

  private band(band: number): Dac {
    return (this.opened[band] ??= this.open(band));
  }

  private open(band: number): Dac {
    const dac = Dac.read(new LayoutReader(this.bands[band]));
    checkFormat(
      dac.length === Math.min(BAND_NODES, this.nodes - band * BAND_NODES),
      'some degrees are missing',
    );
    return dac;
  }
}

const degreesSection = (name: string, direction: Direction): SectionKind<Degrees> => ({
  name,
  required: false,
  read: (reader, earlier) => Degrees.read(reader, earlier.need(TRAITS_SECTION).nodes),
  verify: (degrees, all) =>
    degrees.verify(
      new K2Tree(all.need(TREE_SECTION)),
      all.need(TRAITS_SECTION).directed ? direction : 'both',
    ),
});

export const OUT_DEGREES_SECTION = degreesSection('outDegrees', 'out');
export const IN_DEGREES_SECTION = degreesSection('inDegrees', 'in');
