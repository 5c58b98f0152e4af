import type { Ranges } from '@k2graph/k2';
import { HostFinder } from '../keys/host-finder.js';
import { hostReader } from '../keys/host-reader.js';
import { TextKeys } from '../keys/text-keys.js';
import type { GraphIndex } from '../sections/read-index.js';
import { prefetchKeys, readTogether } from './prefetch.js';

export interface HostStretch {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

/**
 * The hosts that have at least 1 / `parts` of some positions, in order. Each must hold one of `parts` evenly spaced keys, so
 * only those are read. There are none unless the keys are URLs in order.
 */
export function hostStretches(index: GraphIndex, among: Ranges, parts: number): HostStretch[] {
  const { keys } = index;
  if (!(keys instanceof TextKeys)) return [];
  const ranges = among.within(0, Math.max(1, keys.count));
  const shortest = Math.max(2, Math.ceil(ranges.size / parts));
  const samples = [...ranges].flatMap(([from, to]) =>
    Array.from({ length: Math.floor((to - from) / shortest) }, (_, at) => ({
      from,
      to,
      position: from + (at + 1) * shortest - 1,
    })),
  );
  prefetchKeys(index, () => samples.map(({ position }) => position));
  const [finder, hostOf] = [new HostFinder(index), hostReader(index)];
  const around = ({ from, to, position }: (typeof samples)[number]): HostStretch => {
    const key = keys.list.get(position);
    finder.find(key, key.length);
    const [start, end] =
      finder.pathStart < key.length
        ? keys.list.prefixRange(key.subarray(0, finder.pathStart + 1))
        : [position, position + 1];
    return { name: hostOf(position), start: Math.max(from, start), end: Math.min(to, end) };
  };
  return readTogether(index, samples, around).filter(
    ({ name, start, end }, at, all) =>
      name !== '' && end - start >= shortest && (at === 0 || all[at - 1].start !== start),
  );
}
