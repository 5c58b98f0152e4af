import { checkFormat, Pages } from '@k2graph/storage';
import { HostPage } from '../keys/host-page.js';
import { buildHostPages, HostTable, hostTablePays } from '../keys/host-table.js';
import type { Keys } from '../keys/keys.js';
import { TextKeys } from '../keys/text-keys.js';
import type { KeyGrain } from './keys.js';
import type { SectionKind, SectionSink } from './section-kind.js';
import { TRAITS_SECTION } from './traits.js';

export const HOSTS_SECTION: SectionKind<HostTable> = {
  name: 'hosts',
  required: false,
  read(_, pages, earlier): HostTable {
    const { nodes } = earlier.need(TRAITS_SECTION);
    return new HostTable(new Pages(pages, (reader) => HostPage.read(reader, nodes)), nodes);
  },
  verify(hosts, { keys, reversedHosts }): void {
    checkFormat(keys instanceof TextKeys, 'it has hosts but no sorted text keys');
    const found = HostTable.build(keys.list, reversedHosts);
    const entryOf = (table: HostTable, host: number): string => {
      const numbers = [table.names.get(host).join(' ')];
      table.forEachRun(host, (...range) => numbers.push(range.join()));
      return numbers.join();
    };
    checkFormat(hosts.count === found.count, 'its hosts disagree with its keys');
    if (hosts.count > 0) hosts.names.verify();
    for (let host = 0; host < hosts.count; host++)
      checkFormat(entryOf(hosts, host) === entryOf(found, host), 'its hosts disagree with its keys');
  },
};

/** Writes the host table of some keys, if that pays. */
export function writeHosts(
  sink: SectionSink,
  { textBytes }: KeyGrain,
  keys: Keys,
  reversedHosts: boolean,
): void {
  if (!(keys instanceof TextKeys && hostTablePays(keys.list, reversedHosts))) return;
  const pages = sink.pagesOf(HOSTS_SECTION);
  const hosts = buildHostPages(keys.list, reversedHosts, textBytes, (first, page, label) =>
    pages.add(first, page, label),
  );
  sink.describe(HOSTS_SECTION, [], hosts);
}
