import { Fingerprint } from '@k2graph/base';
import { checkFormat, Pages } from '@k2graph/storage';
import { hashOf } from '@k2graph/succinct';
import { buildHostPages, hostTablePays } from '../keys/build-hosts.js';
import { HostPage } from '../keys/host-page.js';
import { HostTable } from '../keys/host-table.js';
import { forEachHostRun } from '../keys/host-runs.js';
import type { Keys } from '../keys/keys.js';
import { TextKeys } from '../keys/text-keys.js';
import type { KeySizes } from './keys.js';
import type { SectionKind, SectionSink } from './section-kind.js';
import { TRAITS_SECTION } from './traits.js';

export const HOSTS_SECTION: SectionKind<HostTable> = {
  name: 'hosts',
  required: false,
  packing: () => HostPage.packing,
  read(facts, pages, earlier): HostTable {
    const { nodes } = earlier.need(TRAITS_SECTION);
    return new HostTable(
      new Pages(pages, (reader) => HostPage.read(reader, nodes)),
      nodes,
      facts.left === 0 || facts.number(1) === 0,
    );
  },
  verify(hosts, index): void {
    const { keys } = index;
    checkFormat(keys instanceof TextKeys, 'it has hosts but no sorted text keys');
    const [stored, found] = [new Fingerprint(), new Fingerprint()];
    if (hosts.count > 0) hosts.names.verify();
    for (let host = 0; host < hosts.count; host++) {
      const { bytes, length } = hosts.names.peek(host);
      const hash = hashOf(bytes, 0, length);
      let runs = 0;
      hosts.forEachRun(host, (start, end) => {
        stored.add(start, end, hash);
        runs++;
      });
      checkFormat(runs > 0, 'its hosts disagree with its keys');
    }
    forEachHostRun(keys.list, index, ({ start, end, host }) => {
      if (host.length > 0) found.add(start, end, hashOf(host.bytes, 0, host.length));
      return true;
    });
    checkFormat(stored.value === found.value, 'its hosts disagree with its keys');
  },
};

/** Writes the host table of some keys, if that pays. */
export function writeHosts(
  sink: SectionSink,
  { textBytes }: KeySizes,
  keys: Keys,
  reversedHosts: boolean,
): void {
  if (!(keys instanceof TextKeys && hostTablePays(keys.list, reversedHosts))) return;
  const pages = sink.pagesOf(HOSTS_SECTION);
  const hosts = buildHostPages(keys.list, reversedHosts, textBytes, (first, page, label) =>
    pages.add(first, page, label),
  );
  sink.describe(HOSTS_SECTION, [1], hosts);
}
