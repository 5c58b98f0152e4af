/** Structures of ours, baselines and sdsl-lite, on the same sets of windows. */
import { strictEqual } from 'node:assert';
import { race, warmUp, type Timing } from './measure.js';
import type { SdslResult } from './peers/sdsl.js';
import type { Mark } from './plot.js';
import { figure } from './report.js';
import { sumOver, type Square } from './windows.js';

export interface Contender {
  readonly bytes: number;
  answer(window: Square): number;
}

export interface Standing {
  readonly name: string;
  readonly bits: number;
  /** For each set, the time of one window. */
  readonly timings: readonly Timing[];
}

export async function contest(
  points: number,
  sets: readonly (readonly Square[])[],
  contenders: Readonly<Record<string, Contender>>,
  peers: Readonly<Record<string, SdslResult | undefined>>,
): Promise<Standing[]> {
  const entries = Object.entries(contenders);
  for (const [, contender] of entries)
    warmUp(() => sets.map((set) => sumOver(set, (window) => contender.answer(window))));
  const timed: Record<string, Timing>[] = [];
  for (const [index, set] of sets.entries()) {
    const runs = entries.map(
      ([name, contender]) => [name, () => sumOver(set, (window) => contender.answer(window))] as const,
    );
    for (const [name, peer] of Object.entries(peers))
      if (peer) strictEqual(peer.sets[index].checksum, runs[0][1](), `${name} disagrees`);
    timed.push(await race(Object.fromEntries(runs), 7));
  }
  const standing = (name: string, bytes: number, timingOf: (set: number) => Timing): Standing => ({
    name,
    bits: (8 * bytes) / points,
    timings: sets.map(({ length }, set) => ({ ...timingOf(set), median: timingOf(set).median / length })),
  });
  return [
    ...entries.map(([name, { bytes }]) => standing(name, bytes, (set) => timed[set][name])),
    ...Object.entries(peers).flatMap(([name, peer]) =>
      peer ? [standing(name, peer.bytes, (set) => peer.sets[set].timing)] : [],
    ),
  ];
}

/** A row of a table in microseconds, ending with the largest spread in it. */
export function rowOf({ name, bits, timings }: Standing): string[] {
  const spread = Math.max(...timings.map((timing) => timing.spread));
  return [
    name,
    bits.toFixed(2),
    ...timings.map(({ median }) => figure(1e6 * median)),
    `±${Math.round(100 * spread)}%`,
  ];
}

export function marksOf(standings: readonly Standing[], set: number): Mark[] {
  return standings.map(({ name, bits, timings }) => ({
    label: name,
    bits,
    seconds: timings[set].median,
    isOurs: name.startsWith('K²'),
  }));
}
