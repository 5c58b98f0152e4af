import { toBytes } from '@k2graph/succinct';
import { checkFormat } from '@k2graph/succinct/internal';
import { HostTable } from '../keys/host-table.js';
import { TextKeys } from '../keys/text-keys.js';
import { checkChecksums } from './container.js';
import { blameIndex, type GraphIndex } from './sections.js';

/** Checks every checksum, and that each section agrees with the edges. Throws an IndexError if not. */
export function verifyIndex(index: GraphIndex): void {
  const { tree, keys, hosts, directed } = index;
  blameIndex(index.name, () => {
    checkChecksums(index.sections, index.crc32);
    keys.verify();
    (index.weighted ?? tree).verify();
    if (!directed) {
      tree.forEachCell({}, (row, column) => {
        checkFormat(row <= column, 'an undirected edge is stored below the diagonal');
      });
    }
    index.outDegrees?.verify(tree, directed ? 'out' : 'both');
    index.inDegrees?.verify(tree, directed ? 'in' : 'both');
    if (hosts) {
      checkFormat(keys instanceof TextKeys, 'it has hosts but no sorted text keys');
      const [stored, found] = [hosts, HostTable.build(keys.list, index.reversedHosts)].map(toBytes);
      const agrees = stored.length === found.length && stored.every((byte, at) => byte === found[at]);
      checkFormat(agrees, 'its hosts disagree with its keys');
    }
  });
}
