import { ByteBuffer } from '@k2graph/storage';
import type { SortedStrings } from '@k2graph/succinct';
import { endsSegment, HostFinder, type HostRule } from './host-finder.js';

const [SLASH, COLON] = [0x2f, 0x3a];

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
  readonly from?: number;
  readonly to?: number;
  /** Runs also share this many segments of their path. */
  readonly pathSegments?: number;
}

/** A function that gives the run from a position on. All that starts with `scheme://host/` is passed in one search. */
export function hostRunReader(
  keys: SortedStrings,
  rule: HostRule,
  { to = keys.length, pathSegments = 0 }: HostRunOptions = {},
): (start: number) => HostRun {
  const [finder, host, path] = [new HostFinder(rule), new ByteBuffer(), new ByteBuffer()];
  return (start) => {
    const { bytes, length } = keys.peek(start);
    finder.find(bytes, length);
    host.length = path.length = 0;
    finder.append(bytes, !rule.reversedHosts, host);
    let stop = finder.pathStart;
    for (let segment = 0; segment < pathSegments && stop < length && bytes[stop] === SLASH; segment++) {
      do stop++;
      while (stop < length && !endsSegment(bytes[stop]));
    }
    path.append(bytes, finder.pathStart, stop);
    while (path.length > 0 && path.bytes[path.length - 1] === SLASH) path.length--;
    // `http:/x` and `/x` have no host, but other keys that start with `http:/` or `/` do.
    const settled =
      stop < length && (finder.start > 0 || (finder.pathStart > 0 && bytes[finder.pathStart - 1] !== COLON));
    const end = settled ? Math.min(to, keys.prefixEnd(bytes.slice(0, stop + 1), start + 1)) : start + 1;
    return { start, end, host, path };
  };
}

/** Cuts sorted keys into runs that share a host, until `visit` returns false. The cost follows the hosts and not the keys. */
export function forEachHostRun(
  keys: SortedStrings,
  rule: HostRule,
  visit: (run: HostRun) => boolean,
  options: HostRunOptions = {},
): void {
  const runAt = hostRunReader(keys, rule, options);
  for (let start = options.from ?? 0; start < (options.to ?? keys.length);) {
    const run = runAt(start);
    if (!visit(run)) return;
    start = run.end;
  }
}
