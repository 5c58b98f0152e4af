/** A social-like graph by the rule of Graph500: skewed degrees, and no locality in the ids. */

import { mix, Random, scrambled } from './random.js';
import { idLines } from './web-text.js';

const BLOCK_EDGES = 1 << 20;
/** The odds of the four quadrants are 0.57, 0.19, 0.19 and 0.05. These are their running sums. */
const [TOP_LEFT, TOP, NOT_BOTTOM_RIGHT] = [0.57, 0.76, 0.95];

export interface KroneckerOptions {
  /** There are 2^scale ids, up to 2^30, and 16 times as many lines. Some lines repeat, and some ids never occur. */
  readonly scale: number;
  readonly seed?: number;
}

/** Blocks of `source, target` pairs. Each line picks a quadrant `scale` times, and then the ids are scrambled. */
function* kroneckerBlocks({ scale, seed = 1 }: KroneckerOptions): Iterable<Uint32Array> {
  const ids = Uint32Array.from(scrambled(2 ** scale, seed));
  const random = new Random(0);
  for (let first = 0, lines = 16 * 2 ** scale; first < lines; first += BLOCK_EDGES) {
    const pairs = new Uint32Array(2 * Math.min(BLOCK_EDGES, lines - first));
    random.reseed(mix(seed, first / BLOCK_EDGES));
    for (let at = 0; at < pairs.length; at += 2) {
      let source = 0;
      let target = 0;
      for (let level = 0; level < scale; level++) {
        const draw = random.fraction();
        const isLow = Number(draw >= TOP);
        source = 2 * source + isLow;
        target = 2 * target + (Number(draw >= TOP_LEFT) ^ isLow ^ Number(draw >= NOT_BOTTOM_RIGHT));
      }
      pairs[at] = ids[source];
      pairs[at + 1] = ids[target];
    }
    yield pairs;
  }
}

export function* kroneckerText(options: KroneckerOptions): Iterable<Uint8Array> {
  for (const pairs of kroneckerBlocks(options)) yield idLines(pairs);
}
