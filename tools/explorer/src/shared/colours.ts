import { interpolateMagma, interpolateViridis } from 'd3-scale-chromatic';

const STEPS = 64;

/** From light to dark, starting well clear of the white of an empty pixel. */
function rampOf(interpolate: (place: number) => string, lightest: number, darkest: number): string[] {
  return Array.from({ length: STEPS }, (_, step) =>
    interpolate(lightest + ((darkest - lightest) * step) / (STEPS - 1)),
  );
}

/** Colours as `#rrggbb`. Only sums of weights can be negative. */
export const RAMPS = {
  positive: rampOf(interpolateMagma, 0.82, 0),
  negative: rampOf(interpolateViridis, 0.8, 0.3),
};

/** A logarithmic colour scale for the magnitudes of some values. */
export class ColourScale {
  readonly least: number = Infinity;
  readonly most: number = 0;
  readonly signs: (keyof typeof RAMPS)[];

  constructor(private readonly values: Iterable<number> & { readonly length: number }) {
    let [positive, negative] = [false, false];
    for (const value of values) {
      if (value === 0) continue;
      if (value > 0) positive = true;
      else negative = true;
      this.least = Math.min(this.least, Math.abs(value));
      this.most = Math.max(this.most, Math.min(Math.abs(value), Number.MAX_VALUE));
    }
    this.signs = (['positive', 'negative'] as const).filter((sign) =>
      sign === 'positive' ? positive : negative,
    );
  }

  /** Where a magnitude lies on the scale, from 0 to 1. */
  place(magnitude: number): number {
    const span = Math.log(this.most) - Math.log(this.least);
    return span > 0 ? Math.min(1, (Math.log(magnitude) - Math.log(this.least)) / span) : 0.7;
  }

  /** The ends, and the powers of ten that have room between them. */
  ticks(): number[] {
    const ticks = [this.least];
    for (let power = Math.ceil(Math.log10(this.least)); 10 ** power < this.most; power++) {
      const place = this.place(10 ** power);
      if (place > this.place(ticks[ticks.length - 1]) + 0.08 && place < 0.92) ticks.push(10 ** power);
    }
    return this.most > this.least ? [...ticks, this.most] : ticks;
  }

  /** Four bytes a value; zero is transparent. */
  pixels(): Uint8ClampedArray<ArrayBuffer> {
    const [positive, negative] = [RAMPS.positive, RAMPS.negative].map((ramp) =>
      ramp.map((colour) => parseInt(`${colour.slice(1)}ff`, 16)),
    );
    const pixels = new DataView(new ArrayBuffer(4 * this.values.length));
    let at = 0;
    for (const value of this.values) {
      if (value !== 0)
        pixels.setUint32(
          at,
          (value > 0 ? positive : negative)[Math.round(this.place(Math.abs(value)) * (STEPS - 1))],
        );
      at += 4;
    }
    return new Uint8ClampedArray(pixels.buffer);
  }
}
