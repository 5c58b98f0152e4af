/** Making the pages of a host table. */
import { doubled } from '@k2graph/base';
import {
  EliasFano,
  ManyNames,
  NameSorter,
  PackedArray,
  StringPager,
  type SortedStrings,
} from '@k2graph/succinct';
import { HostPage } from './host-page.js';
import { forEachHostRun } from './host-runs.js';

/** With fewer keys a run than this, the table would rival the dictionary in size and save little. */
const LEAST_KEYS_A_RUN = 4;

/** Whether the keys are URLs with enough pages a host for a table to be worth storing. */
export function hostTablePays(keys: SortedStrings, reversedHosts: boolean): boolean {
  let runs = 0;
  let hosted = 0;
  forEachHostRun(keys, { reversedHosts }, ({ host }) => {
    if (host.length > 0) hosted++;
    return ++runs * LEAST_KEYS_A_RUN <= keys.length;
  });
  return hosted > 0 && runs * LEAST_KEYS_A_RUN <= keys.length;
}

/** Gives `add` the pages of the keys' host table, whose names take about `pageBytes`. Returns the number of hosts. */
export function buildHostPages(
  keys: SortedStrings,
  reversedHosts: boolean,
  pageBytes: number,
  add: (first: number, page: HostPage, label: Uint8Array) => void,
): number {
  const hosts = new NameSorter();
  let runs = new Uint32Array(48);
  let length = 0;
  forEachHostRun(keys, { reversedHosts }, ({ start, end, host }) => {
    if (host.length === 0) return true;
    if (length === runs.length) runs = doubled(runs);
    runs[length++] = hosts.add(host.bytes, host.length);
    runs[length++] = start;
    runs[length++] = end - start;
    return true;
  });

  const names = new ManyNames();
  const ranks = hosts.finish((name) => names.add(name));
  const ends = new Uint32Array(names.count + 1);
  for (let at = 0; at < length; at += 3) ends[ranks[runs[at]] + 1]++;
  for (let host = 0; host < names.count; host++) ends[host + 1] += ends[host];
  const next = ends.slice();
  const [starts, lengths] = [new Uint32Array(length / 3), new Uint32Array(length / 3)];
  for (let at = 0; at < length; at += 3) {
    const run = next[ranks[runs[at]]]++;
    starts[run] = runs[at + 1];
    lengths[run] = runs[at + 2];
  }

  const pager = new StringPager(pageBytes, (first, strings, label) => {
    const [from, to] = [ends[first], ends[first + strings.length]];
    const firstRuns = EliasFano.from(
      ends.subarray(first, first + strings.length + 1).map((run) => run - from),
    );
    add(
      first,
      new HostPage(
        strings,
        firstRuns,
        PackedArray.from(starts.subarray(from, to)),
        PackedArray.from(lengths.subarray(from, to)),
      ),
      label,
    );
  });
  for (let host = 0; host < names.count; host++) pager.push(names.at(host));
  pager.finish();
  return names.count;
}
