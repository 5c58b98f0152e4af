/** What the host of a key is. Selections, the host table and blocks all go by this one definition. */
import { ByteBuffer } from '@k2graph/storage';
import type { SortedStrings } from '@k2graph/succinct';

const [HASH, DOT, SLASH, COLON, QUESTION, AT, OPEN, CLOSE] = Array.from('#./:?@[]', (mark) =>
  mark.charCodeAt(0),
);

const isLetter = (byte: number): boolean => (byte | 32) >= 97 && (byte | 32) <= 122;
const endsSegment = (byte: number): boolean => byte === SLASH || byte === QUESTION || byte === HASH;
const isSchemeByte = (byte: number): boolean =>
  isLetter(byte) || (byte >= 48 && byte <= 57) || byte === 43 || byte === 45 || byte === DOT;

/** Finds the host in `scheme://user@host:port/path?query`, where all but the host may be missing. */
export class HostFinder {
  /** The host is `key[start, end)`, without a final dot. Empty if the key has none. */
  start = 0;
  end = 0;
  /** Where the path, query or fragment starts, or the key's length. */
  pathStart = 0;

  find(key: Uint8Array, length: number): void {
    let at = 0;
    while (at < length && isSchemeByte(key[at])) at++;
    const hasScheme =
      at > 0 && at + 2 < length && key[at] === COLON && key[at + 1] === SLASH && key[at + 2] === SLASH;
    let start = hasScheme ? at + 3 : 0;
    for (at = start; at < length && !endsSegment(key[at]); at++) {
      if (key[at] === AT && hasScheme) start = at + 1;
    }
    this.pathStart = at;

    let end = start;
    // The colons of an IPv6 address are inside brackets.
    if (key[start] === OPEN) while (end < at && key[end] !== CLOSE) end++;
    while (end < at && key[end] !== COLON) end++;
    // Without a scheme only a port may follow: `mailto:x` and `Category:Birds` name no host.
    if (!hasScheme)
      for (let port = end + 1; port < at; port++) if (key[port] < 48 || key[port] > 57) end = start;
    this.start = start;
    this.end = end > start && key[end - 1] === DOT ? end - 1 : end;
  }
}

/** Appends a host in lower case, with its labels reversed if `reverse`. */
export function appendHost(
  key: Uint8Array,
  start: number,
  end: number,
  reverse: boolean,
  out: ByteBuffer,
): void {
  for (let labelEnd = end; labelEnd >= start;) {
    let labelStart = reverse ? labelEnd : start;
    while (labelStart > start && key[labelStart - 1] !== DOT) labelStart--;
    for (let at = labelStart; at < labelEnd; at++) out.push(isLetter(key[at]) ? key[at] | 32 : key[at]);
    if (labelStart > start) out.push(DOT);
    labelEnd = labelStart - 1;
  }
}

/** Consecutive keys with one host. Valid during the visit only. */
export interface HostRun {
  readonly start: number;
  readonly end: number;
  /** In lower case with its labels reversed (`org.example.www`); empty if the keys have no host. */
  readonly host: ByteBuffer;
  /** The path segments that were asked for, as `/news/2026`, or as many as there are. */
  readonly path: ByteBuffer;
}

export interface HostRunOptions {
  readonly reversedHosts: boolean;
  readonly from?: number;
  readonly to?: number;
  /** Runs also share this many segments of their path. */
  readonly pathSegments?: number;
}

/**
 * Cuts sorted keys into runs that share a host, until `visit` returns false. All that starts with
 * `scheme://host/` is passed in one search, so the cost follows the hosts and not the keys.
 */
export function forEachHostRun(
  keys: SortedStrings,
  { reversedHosts, from = 0, to = keys.length, pathSegments = 0 }: HostRunOptions,
  visit: (run: HostRun) => boolean,
): void {
  const finder = new HostFinder();
  const host = new ByteBuffer();
  const path = new ByteBuffer();
  for (let start = from; start < to;) {
    const { bytes, length } = keys.peek(start);
    finder.find(bytes, length);
    host.length = path.length = 0;
    appendHost(bytes, finder.start, finder.end, !reversedHosts, host);
    let stop = finder.pathStart;
    for (let segment = 0; segment < pathSegments && stop < length && bytes[stop] === SLASH; segment++) {
      do stop++;
      while (stop < length && !endsSegment(bytes[stop]));
    }
    path.append(bytes, finder.pathStart, stop);
    while (path.length > 0 && path.bytes[path.length - 1] === SLASH) path.length--;
    // `http:/x` has no scheme, but other keys with the prefix `http:/` do.
    const settled = stop < length && (finder.start > 0 || bytes[finder.pathStart - 1] !== COLON);
    const end = settled ? Math.min(to, keys.prefixEnd(bytes.slice(0, stop + 1), start + 1)) : start + 1;
    if (!visit({ start, end, host, path })) return;
    start = end;
  }
}
