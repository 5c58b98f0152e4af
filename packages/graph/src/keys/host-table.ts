import { doubled, inverted } from '@k2graph/base';
import { PartitionBuilder, type Partition, type Range } from '@k2graph/k2';
import { checkFormat, type ByteBuffer, type LayoutReader, type LayoutWriter } from '@k2graph/storage';
import {
  EliasFano,
  FrontCodedList,
  FrontCodedListBuilder,
  NameTable,
  PackedArray,
  sortNames,
} from '@k2graph/succinct';
import { appendHost, forEachHostRun } from './hosts.js';
import type { Keys } from './keys.js';
import { TextKeys } from './text-keys.js';

/** With fewer keys a run than this, the table would rival the dictionary in size and save little. */
const LEAST_KEYS_A_RUN = 4;

/**
 * Where each host's keys are. A host has one run of positions for each scheme, port and spelling.
 *
 * Layout: the hosts, reversed (`org.example.www`) and sorted, so that a domain's subdomains are adjacent;
 * where each host's runs start in the next two arrays; each run's first position; each run's length.
 */
export class HostTable {
  private constructor(
    private readonly names: FrontCodedList,
    private readonly firstRuns: EliasFano,
    private readonly runStarts: PackedArray,
    private readonly runLengths: PackedArray,
    private readonly nodes: number,
  ) {}

  /** The table, if the keys are URLs with enough pages a host for it to be worth storing. */
  static ifItPays(keys: Keys, reversedHosts: boolean): HostTable | undefined {
    const pays = keys instanceof TextKeys && HostTable.pays(keys.list, reversedHosts);
    return pays ? HostTable.build(keys.list, reversedHosts) : undefined;
  }

  private static pays(keys: FrontCodedList, reversedHosts: boolean): boolean {
    let runs = 0;
    let hosted = 0;
    forEachHostRun(keys, { reversedHosts }, ({ host }) => {
      if (host.length > 0) hosted++;
      return ++runs * LEAST_KEYS_A_RUN <= keys.length;
    });
    return hosted > 0 && runs * LEAST_KEYS_A_RUN <= keys.length;
  }

  static build(keys: FrontCodedList, reversedHosts: boolean): HostTable {
    const hosts = new NameTable();
    let runs = new Uint32Array(48);
    let length = 0;
    forEachHostRun(keys, { reversedHosts }, ({ start, end, host }) => {
      if (host.length === 0) return true;
      if (length === runs.length) runs = doubled(runs);
      runs[length++] = hosts.intern(host.bytes, 0, host.length);
      runs[length++] = start;
      runs[length++] = end - start;
      return true;
    });

    const sequence = sortNames(hosts);
    const ranks = inverted(sequence);
    const names = new FrontCodedListBuilder();
    for (const host of sequence) names.push(hosts.at(host));
    const next = new Uint32Array(hosts.count + 1);
    for (let at = 0; at < length; at += 3) next[ranks[runs[at]] + 1]++;
    for (let host = 0; host < hosts.count; host++) next[host + 1] += next[host];
    const firstRuns = EliasFano.from(next);
    const starts = new Uint32Array(length / 3);
    const lengths = new Uint32Array(length / 3);
    for (let at = 0; at < length; at += 3) {
      const run = next[ranks[runs[at]]]++;
      starts[run] = runs[at + 1];
      lengths[run] = runs[at + 2];
    }
    return new HostTable(
      names.finish(),
      firstRuns,
      PackedArray.from(starts),
      PackedArray.from(lengths),
      keys.length,
    );
  }

  static read(reader: LayoutReader, nodes: number): HostTable {
    const names = FrontCodedList.read(reader);
    const firstRuns = EliasFano.read(reader);
    const [starts, lengths] = [PackedArray.read(reader), PackedArray.read(reader)];
    checkFormat(
      firstRuns.length === names.length + 1 &&
        starts.length === lengths.length &&
        starts.length <= Math.min(nodes, 2 ** starts.width) &&
        firstRuns.get(names.length) === starts.length,
      'the parts of its host table disagree',
    );
    return new HostTable(names, firstRuns, starts, lengths, nodes);
  }

  write(writer: LayoutWriter): void {
    for (const part of [this.names, this.firstRuns, this.runStarts, this.runLengths]) part.write(writer);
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
    const collect = (firstHost: number, endHost: number): void => {
      for (let run = this.firstRuns.get(firstHost), end = this.firstRuns.get(endHost); run < end; run++)
        ranges.push(this.runAt(run));
    };
    const exact = this.names.indexOf(host);
    if (exact >= 0) collect(exact, exact + 1);
    if (withSubdomains) collect(...this.names.prefixRange(Uint8Array.of(...host, 0x2e)));
    return ranges;
  }

  /** The positions by block, given each host's block. Keys without a host are in none. */
  partition(blockOfHost: (host: number) => number): Partition {
    const { runStarts } = this;
    // Each entry is a run's start above its number, so the native sort puts runs in position order.
    const byStart = new BigUint64Array(runStarts.length);
    const halves = new Uint32Array(byStart.buffer);
    const blocks = new Int32Array(runStarts.length);
    for (let host = 0, run = 0; host < this.count; host++) {
      const block = blockOfHost(host);
      for (const end = this.firstRuns.get(host + 1); run < end; run++) {
        halves[2 * run] = run;
        halves[2 * run + 1] = this.runAt(run)[0];
        blocks[run] = block;
      }
    }
    byStart.sort();
    const builder = new PartitionBuilder();
    for (let at = 0, covered = 0; at < halves.length; at += 2) {
      const [start, end] = this.runAt(halves[at]);
      checkFormat(start >= covered, 'two hosts claim one key');
      builder.add(start, (covered = end), blocks[halves[at]]);
    }
    return builder.finish();
  }

  private runAt(run: number): Range {
    const start = this.runStarts.getUnchecked(run);
    const end = start + this.runLengths.getUnchecked(run);
    checkFormat(run >= 0 && run < this.runStarts.length && end <= this.nodes, 'a host lies outside the keys');
    return [start, end];
  }
}
