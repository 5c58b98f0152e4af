/** A table's column, laid over an attribute of the same name. */

import { counted, InputError, quote } from '@k2graph/base';
import { CELL_KINDS, typeOfKinds } from '@k2graph/formats';
import { viewBlob } from '../store/blobs.js';
import { forEachValue, joinColumns, textOf, typeOf, type NodeColumn } from './columns.js';

const [GIVEN, SETTLED] = [1, 2];

/** One stray cell must not turn the numbers of all the other nodes into text. */
function checkFits(old: NodeColumn, { name, parts }: NodeColumn): void {
  const type = typeOf(old);
  for (const part of parts)
    forEachValue(part, false, (cell, _, row) => {
      if (typeOfKinds([type, CELL_KINDS[cell[0]]]) !== 'text') return;
      throw new InputError(
        `the attribute ${quote(name)} holds ${type}s, and cannot be ${quote(textOf(cell))}; to change its type, give a new value to every node that has one`,
        part.origin?.file,
        part.origin && viewBlob(part.origin.lines, Float64Array)[row],
      );
    });
}

/** A node keeps its old value unless it is given another. Where none keeps one, the old type no longer counts. */
export function updateColumn(
  old: NodeColumn,
  given: NodeColumn,
  nodes: number,
  notices: string[],
): NodeColumn {
  if (given.parts.length === 0) return old;
  const [joined] = joinColumns([given, old]);
  const [wasText, isText] = [old, joined].map((column) => typeOf(column) === 'text');
  const states = new Uint8Array(nodes);
  let [replaced, kept] = [0, 0];
  for (const part of given.parts) forEachValue(part, isText, (_, node) => (states[node] = GIVEN));
  for (const part of old.parts)
    forEachValue(part, wasText, (_, node) => {
      if (states[node] === GIVEN) replaced++;
      else if (states[node] !== SETTLED) kept++;
      states[node] = SETTLED;
    });
  if (kept > 0 && isText && !wasText) checkFits(old, given);
  if (replaced + kept > 0)
    notices.push(
      `the attribute ${quote(old.name)} was replaced` +
        (kept > 0 ? ` on ${counted(replaced, 'node')}, and kept on ${counted(kept, 'other')}` : ''),
    );
  return kept > 0 ? joined : given;
}
