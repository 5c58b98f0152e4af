import { quote } from '@k2graph/base';
import { decodeKey, MAX_KEY_BYTES, plainInteger } from '@k2graph/succinct';
import { SPACE } from '../bytes/characters.js';
import type { ParseResult, Sinks } from '../sinks.js';
import { Fields } from '../table/fields.js';
import { RecordScanner } from '../table/records.js';

/** Lines that each hold all the successors of one node. */
export interface AdjacencyJob {
  readonly kind: 'adjacency';
  readonly bytes: Uint8Array;
  readonly skipBadLines: boolean;
  /** For `.graph-txt`, where a line's place says whose it is. Otherwise each line starts with its node. */
  readonly numbered?: { readonly firstNode: number; readonly nodes: number };
}

function readNumbered(
  { bytes, starts, ends, count }: Fields,
  node: number,
  nodes: number,
  sinks: Sinks,
): string | undefined {
  if (count > 0 && node >= nodes)
    return `it declares ${nodes} nodes, but this would be the list of node ${node}`;
  for (let field = 0; field < count; field++) {
    const id = plainInteger(bytes, starts[field], ends[field]);
    if (id < 0 || id >= nodes) return `a successor is not an integer below the declared ${nodes}`;
  }
  const sink = sinks('edges');
  for (let field = 0; field < count; field++)
    sink.addIds(node, plainInteger(bytes, starts[field], ends[field]));
  return undefined;
}

function readNamed({ bytes, starts, ends, count }: Fields, sinks: Sinks): string | undefined {
  for (let field = 0; field < count; field++) {
    if (ends[field] - starts[field] > MAX_KEY_BYTES) return 'a key is longer than the limit of 1 MiB';
  }
  if (count === 1) sinks('nodes').addKeys(bytes, starts[0], ends[0], starts[0], ends[0]);
  for (let field = 1; field < count; field++)
    sinks('edges').addKeys(bytes, starts[0], ends[0], starts[field], ends[field]);
  return undefined;
}

export function parseAdjacency({ bytes, skipBadLines, numbered }: AdjacencyJob, sinks: Sinks): ParseResult {
  const result: ParseResult = { lines: 0, edges: 0, badLines: 0 };
  const scanner = new RecordScanner(
    { separator: SPACE, quotes: false, commentMarks: numbered ? [] : [35], marksMayOpenKeys: false },
    bytes,
  );
  const fields = new Fields();
  for (let at = 0; at < bytes.length && (skipBadLines || !result.firstBad); at = scanner.next) {
    scanner.scan(at);
    const line = ++result.lines;
    if (scanner.kind === 'comment') continue;
    fields.split(bytes, at, scanner.end, SPACE);
    const problem = numbered
      ? readNumbered(fields, numbered.firstNode + line - 1, numbered.nodes, sinks)
      : readNamed(fields, sinks);
    if (problem === undefined) result.edges += Math.max(0, fields.count - (numbered ? 0 : 1));
    else {
      result.badLines++;
      result.firstBad ??= {
        line,
        problem: `${problem}: ${quote(decodeKey(bytes.subarray(at, Math.min(scanner.end, at + 400))))}`,
      };
    }
    if (!numbered && (sinks('edges').sawText || sinks('nodes').sawText))
      result.firstText ??= { line, key: fields.text(0) };
  }
  return result;
}
