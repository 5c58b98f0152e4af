/**
 * A build takes `1.0` for 1 where every id is a whole number. An export whose text keys could pass for such ids says
 * that they are text, in a way that no other reader minds.
 */
import { ByteBuffer } from '@k2graph/storage';
import { plainInteger, wholeNumber } from '@k2graph/succinct';
import type { WritableGraph } from './writable.js';

export const TEXT_KEY_MARKS = {
  /** The first of graphology's options. */
  json: '"keys":"text",',
  xml: '<?k2graph keys="text"?>\n',
  /** A key of the file's metadata. */
  parquet: 'k2graph.textKeys',
};

const MARKED =
  /^(?:(?:#.*\n)?"source"[\t,]target\b|\{"options":\{"keys":"text",|<\?xml.*\n<\?k2graph keys="text")/;

export const hasTextKeyMark = (head: Buffer): boolean => MARKED.test(head.toString('latin1', 0, 100));

/** Whether all of the first keys are whole numbers, and some key is one that a build would spell another way. */
export function wouldMerge(first: Iterable<Uint8Array>, all: Iterable<Uint8Array>): boolean {
  for (const key of first) if (wholeNumber(key, 0, key.length) < 0) return false;
  for (const key of all)
    if (plainInteger(key, 0, key.length) < 0 && wholeNumber(key, 0, key.length) >= 0) return true;
  return false;
}

/** Most graphs are ruled out by their first edge. */
export function needsTextKeyMark(graph: WritableGraph): boolean {
  if (graph.keys.type !== 'text') return false;
  const key = new ByteBuffer();
  const isNumber = (position: number, read: typeof wholeNumber): boolean => {
    key.length = 0;
    graph.keys.appendKey(position, key);
    return read(key.bytes, 0, key.length) >= 0;
  };
  for (const scan = graph.scanEdges(); scan.next();)
    if (
      !isNumber(scan.row, wholeNumber) ||
      scan.columns.subarray(0, scan.length).some((target) => !isNumber(target, wholeNumber))
    )
      return false;
  for (const position of graph.nodes)
    if (!isNumber(position, plainInteger) && isNumber(position, wholeNumber)) return true;
  return false;
}
