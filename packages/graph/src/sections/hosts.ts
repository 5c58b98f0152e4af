import { checkFormat, toBytes } from '@k2graph/storage';
import { HostTable } from '../keys/host-table.js';
import { TextKeys } from '../keys/text-keys.js';
import { KEYS_SECTION } from './keys.js';
import type { SectionKind } from './section-kind.js';
import { TRAITS_SECTION } from './traits.js';

export const HOSTS_SECTION: SectionKind<HostTable> = {
  name: 'hosts',
  required: false,
  read: (reader, earlier) => HostTable.read(reader, earlier.need(TRAITS_SECTION).nodes),
  verify(hosts, all): void {
    const keys = all.need(KEYS_SECTION);
    checkFormat(keys instanceof TextKeys, 'it has hosts but no sorted text keys');
    const [stored, found] = [hosts, HostTable.build(keys.list, all.need(TRAITS_SECTION).reversedHosts)].map(
      toBytes,
    );
    const agrees = stored.length === found.length && stored.every((byte, at) => byte === found[at]);
    checkFormat(agrees, 'its hosts disagree with its keys');
  },
};
