import { appendHost, forEachHostRun, TextKeys, type Graph } from '@k2graph/graph';
import type { Ranges } from '@k2graph/k2';
import { ByteBuffer } from '@k2graph/storage';
import { decodeKey } from '@k2graph/succinct';

export interface HostStretch {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

/** The longest stretches of keys with one host, among some positions. There are none unless the keys are URLs in order. */
export function largestHosts(
  { index: { keys, reversedHosts } }: Graph,
  among: Ranges,
  count: number,
): HostStretch[] {
  if (!(keys instanceof TextKeys)) return [];
  // Shorter stretches would not show.
  const shortest = Math.max(2, among.size / 100);
  const found: HostStretch[] = [];
  for (const [from, to] of among) {
    forEachHostRun(keys.list, { reversedHosts, from, to }, ({ start, end, host }) => {
      if (host.length === 0 || end - start < shortest) return true;
      const name = new ByteBuffer();
      appendHost(host.bytes, 0, host.length, true, name);
      found.push({ name: decodeKey(name.view()), start, end });
      return true;
    });
  }
  return found
    .sort((a, b) => b.end - b.start - (a.end - a.start))
    .slice(0, count)
    .sort((a, b) => a.start - b.start);
}
