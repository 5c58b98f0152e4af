import { countingUp, doubled, sortBy } from '@k2graph/base';
import { PartitionBuilder, type Partition, type Range } from '@k2graph/k2';
import { checkFormat, type ByteBuffer, type Pages } from '@k2graph/storage';
import { PagedStrings, type SortedStrings } from '@k2graph/succinct';
import { appendHost } from './host-finder.js';
import type { HostPage } from './host-page.js';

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
