/** TSV and CSV, written so that k2graph and other readers get the same keys back. */
import { ByteBuffer } from '@k2graph/succinct/internal';
import { COMMA, CR, HASH, LF, PERCENT, QUOTE, SEMICOLON, SPACE, TAB } from '../characters.js';
import { BipartiteKeys } from '../keys/bipartite-keys.js';
import { encodeKey } from '../keys/key-text.js';
import type { Keys } from '../keys/keys.js';
import type { Graph } from '../query/graph.js';
import type { PositionSelection } from '../query/position-graph.js';
import { GUARD, GUARDED_HEADER, looksLikeFormula } from '../readers/table/formula-guard.js';
import { edgeLines, quoteFrom, type KeyWriter } from './text-lines.js';

/** Whether a reader would split, trim or skip the text from `start` on, were it not quoted. */
function needsQuotes({ bytes, length }: ByteBuffer, start: number, separator: number): boolean {
  if (
    bytes[start] === HASH ||
    bytes[start] === PERCENT ||
    bytes[start] === SPACE ||
    bytes[length - 1] === SPACE
  )
    return true;
  for (let at = start; at < length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE || byte === LF || byte === CR || byte === TAB || byte === separator) return true;
    // A spreadsheet in much of Europe splits a CSV file at semicolons.
    if (byte === SEMICOLON && separator === COMMA) return true;
  }
  return false;
}

/** The position of the key `target`, if an edge to it would read as a repeat of the header; else −1. */
function headerLookalike({ index: { keys }, positions }: Graph): number {
  const [source, target] = [keys.positionOf('source'), keys.positionOf('target')];
  return source >= 0 && target >= 0 && positions.hasEdge(source, target) ? target : -1;
}

function keyWriter(graph: Graph, separator: number, guards: boolean): KeyWriter {
  const { keys } = graph.index;
  const lookalike = headerLookalike(graph);
  return (position, out) => {
    const start = out.length;
    keys.appendKey(position, out);
    if (keys.type === 'integer') return;
    const guarded = guards && looksLikeFormula(out.bytes, start, out.length);
    if (guarded) {
      out.push(0);
      out.bytes.copyWithin(start + 1, start, out.length - 1)[start] = GUARD;
    }
    if (guarded || position === lookalike || needsQuotes(out, start, separator)) quoteFrom(out, start);
  };
}

function hasFormulas(keys: Keys): boolean {
  const key = new ByteBuffer();
  for (let position = 0; keys.type === 'text' && position < keys.count; position++) {
    key.length = 0;
    keys.appendKey(position, key);
    if (looksLikeFormula(key.bytes, 0, key.length)) return true;
  }
  return false;
}

/** Integer ids go bare, as most tools expect. Text gets a header, so that no first edge can pass for one. */
export function* tsvChunks(graph: Graph, selection: PositionSelection): Iterable<Uint8Array> {
  const { keys } = graph.index;
  if (!graph.directed) yield encodeKey('# Undirected graph\n');
  if (keys.type === 'text' || keys instanceof BipartiteKeys)
    yield encodeKey(`source\ttarget${graph.weighted ? '\tweight' : ''}\n`);
  yield* edgeLines(graph, selection, { writeKey: keyWriter(graph, TAB, false) });
}

export function* csvChunks(graph: Graph, selection: PositionSelection, raw: boolean): Iterable<Uint8Array> {
  const { keys } = graph.index;
  const guards = !raw && hasFormulas(keys);
  yield encodeKey(
    `${guards ? GUARDED_HEADER : 'source,target'}${graph.weighted ? ',weight' : ''}${graph.directed ? '' : ',type'}\n`,
  );
  const ending = graph.directed ? '\n' : ',Undirected\n';
  yield* edgeLines(graph, selection, { writeKey: keyWriter(graph, COMMA, guards), separator: ',', ending });
}
