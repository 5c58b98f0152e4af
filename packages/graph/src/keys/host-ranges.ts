import { quote, UsageError } from '@k2graph/base';
import type { Range } from '@k2graph/k2';
import { ByteBuffer } from '@k2graph/storage';
import { decodeKey, encodeKey, type SortedStrings } from '@k2graph/succinct';
import { appendSpelling, HostFinder, type HostRule } from './host-finder.js';
import { forEachHostRun } from './host-runs.js';
import type { HostTable } from './host-table.js';

const DOT = 0x2e;

/** A host as a user typed it, in the form of `HostRun.host`. A pasted `https://host/` is taken as its host. */
function reversedName(typed: string, rule: HostRule): Uint8Array {
  const bytes = encodeKey(typed.replace(/^(\.|\/\/)/, ''));
  const finder = new HostFinder({ reversedHosts: false, looseHosts: true });
  finder.find(bytes, bytes.length);
  const rest = String.fromCharCode(...bytes.subarray(finder.end, finder.end + 3));
  if (finder.start === finder.end || !/^\.?\/?$/.test(rest)) {
    throw new UsageError(
      `${quote(typed)} is not a host name such as example.org; select a port or a path by prefix`,
    );
  }
  const name = new ByteBuffer();
  appendSpelling(bytes, finder.start, finder.end, true, rule, name);
  return name.view();
}

/** The ranges of the keys that start with `prefix` in any letter case. */
function rangesInAnyCase(keys: SortedStrings, prefix: Uint8Array): Range[] {
  let spellings: number[][] = [[]];
  for (const byte of prefix) {
    const cases = byte >= 97 && byte <= 122 ? [byte - 32, byte] : [byte];
    spellings = spellings
      .flatMap((spelling) => cases.map((next) => [...spelling, next]))
      .filter((spelling) => {
        const [start, end] = keys.prefixRange(Uint8Array.from(spelling));
        return start < end;
      });
  }
  return spellings.map((spelling) => keys.prefixRange(Uint8Array.from(spelling)));
}

export interface HostedKeys extends HostRule {
  readonly hosts?: HostTable;
}

/** The positions of a host, or of a domain with its subdomains. The name is given the usual way round. */
export function hostRanges(
  list: SortedStrings,
  index: HostedKeys,
  typed: string,
  withSubdomains: boolean,
): Range[] {
  const name = reversedName(typed, index);
  if (index.hosts) return index.hosts.rangesOf(name, withSubdomains);

  const ranges: [number, number][] = [];
  const scan = (from: number, to: number): void => {
    forEachHostRun(
      list,
      index,
      ({ start, end, host }) => {
        const fits =
          host.length === name.length ||
          (withSubdomains && host.length > name.length && host.bytes[name.length] === DOT);
        if (!fits || !name.every((byte, at) => host.bytes[at] === byte)) return true;
        const last = ranges.at(-1);
        if (last?.[1] === start) last[1] = end;
        else ranges.push([start, end]);
        return true;
      },
      { from, to },
    );
  };
  // An international label has other spellings, so only the labels before it narrow the search.
  const plain = index.reversedHosts ? decodeKey(name).search(/(?<=^|\.)xn--/) : 0;
  if (plain >= 0) {
    for (const range of rangesInAnyCase(list, name.subarray(0, plain))) scan(...range);
    return ranges;
  }
  // Reversed names put a domain's subdomains in one range, which needs no scan: it may be all of `com.`.
  for (const [start, end] of rangesInAnyCase(list, name)) {
    const spelling = list.get(start).subarray(0, name.length);
    const [subStart, subEnd] = list.prefixRange(Uint8Array.of(...spelling, DOT));
    scan(start, Math.min(subEnd, subStart + 1));
    if (withSubdomains) ranges.push([subStart, subEnd]);
    scan(subEnd, end);
  }
  return ranges;
}
