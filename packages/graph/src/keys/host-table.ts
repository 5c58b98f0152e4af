import { countingUp, doubled, sortBy } from '@k2graph/base';
import { PartitionBuilder, type Partition, type Range } from '@k2graph/k2';
import { checkFormat, type ByteBuffer, type Pages } from '@k2graph/storage';
import {
  EliasFano,
  ManyNames,
  NameSorter,
  PackedArray,
  PagedStrings,
  StringPager,
  type SortedStrings,
} from '@k2graph/succinct';
import { appendHost } from './host-finder.js';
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

/** Where each host's keys are. */
export class HostTable {
  readonly names: SortedStrings;

  constructor(
    private readonly pages: Pages<HostPage>,
    private readonly nodes: number,
    /** As in `HostRule`. */
    readonly keepsOddHosts: boolean,
  ) {
    this.names = new PagedStrings(pages);
  }

  get count(): number {
    return this.names.length;
  }

  /** Appends a host's name, the usual way round. */
  appendName(host: number, out: ByteBuffer): void {
    const { bytes, length } = this.names.peek(host);
    appendHost(bytes, 0, length, true, out);
  }

  /** The positions of one reversed host and, if `withSubdomains`, of all under it. */
  rangesOf(host: Uint8Array, withSubdomains: boolean): Range[] {
    const ranges: Range[] = [];
    const collect = (first: number, end: number): void => {
      for (let at = first; at < end; at++) this.forEachRun(at, (...range) => ranges.push(range));
    };
    const exact = this.names.indexOf(host);
    if (exact >= 0) collect(exact, exact + 1);
    if (withSubdomains) collect(...this.names.prefixRange(Uint8Array.of(...host, 0x2e)));
    return ranges;
  }

  /** The positions by block, given each host's block. Keys without a host are in none. */
  partition(blockOfHost: (host: number) => number): Partition {
    let [starts, ends, blocks] = [new Uint32Array(16), new Uint32Array(16), new Int32Array(16)];
    let runs = 0;
    const { list } = this.pages;
    this.pages.prefetch(() => Array(list.length).keys());
    for (let host = 0; host < this.count; host++) {
      const block = blockOfHost(host);
      this.forEachRun(host, (start, end) => {
        checkFormat(runs < this.nodes, 'two hosts claim one key');
        if (runs === starts.length)
          [starts, ends, blocks] = [doubled(starts), doubled(ends), doubled(blocks)];
        starts[runs] = start;
        ends[runs] = end;
        blocks[runs++] = block;
      });
    }
    const builder = new PartitionBuilder();
    let covered = 0;
    for (const run of sortBy(countingUp(runs), starts.subarray(0, runs))) {
      checkFormat(starts[run] >= covered, 'two hosts claim one key');
      builder.add(starts[run], (covered = ends[run]), blocks[run]);
    }
    return builder.finish();
  }

  forEachRun(host: number, visit: (start: number, end: number) => void): void {
    const page = this.pages.list.find(host);
    const within = host - this.pages.list.firstOf(page);
    const content = this.pages.get(page);
    checkFormat(within >= 0 && within < content.strings.length, 'the parts of its host table disagree');
    content.forEachRun(within, this.nodes, visit);
  }
}
