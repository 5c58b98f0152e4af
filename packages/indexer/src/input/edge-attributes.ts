/** The attributes that a build's edges have, and their types. */
import { counted, flag, InputError, quote } from '@k2graph/base';
import { MOST_ATTRIBUTES, typeOfKinds, type Attribute } from '@k2graph/formats';
import { codesNotice, twinsIn } from '../attributes/codes.js';
import { LoadedCells, type StoredCells } from '../attributes/rows.js';
import type { ParsedInput } from './parsed.js';

interface EdgeColumn {
  readonly all: StoredCells[];
  /** Those from text such as CSV, which does not say what is a number. */
  readonly untyped: StoredCells[];
}

function forEachCell(parts: readonly StoredCells[], visit: (cell: Uint8Array) => void): void {
  for (const part of parts.filter(({ kinds }) => kinds.includes('number'))) {
    const cells = new LoadedCells(part);
    for (let row = 0; row < part.count; row++) visit(cells.cellAt(row));
  }
}

/** The names are in the order of the inputs' columns. A segment lacks those for which it has no value. */
export function settleAttributes(inputs: readonly ParsedInput[]): {
  attributes: Attribute[];
  notices: string[];
} {
  const columns = new Map<string, EdgeColumn>();
  const columnOf = (name: string): EdgeColumn =>
    columns.get(name) ?? (columns.set(name, { all: [], untyped: [] }).get(name) as EdgeColumn);
  for (const { report, edgeColumns, segments } of inputs) {
    const { names = [], awaited = [], isUntyped = false } = edgeColumns ?? {};
    const own = segments.flatMap(({ attributes = [] }) => attributes);
    const lacking = awaited.find((name) => !own.some(([found]) => found === name));
    if (lacking !== undefined && segments.some(({ role }) => role === 'edges'))
      throw new InputError(
        `no edge has the attribute ${quote(lacking)} of ${flag('edgeAttributes')}`,
        report.name,
      );
    names.forEach(columnOf);
    for (const [name, cells] of own) {
      columnOf(name).all.push(cells);
      if (isUntyped) columnOf(name).untyped.push(cells);
    }
  }
  const notices: string[] = [];
  const attributes = [...columns].slice(0, MOST_ATTRIBUTES).map(([name, { all, untyped }]): Attribute => {
    const kinds = [...new Set(all.flatMap((cells) => cells.kinds))];
    const type = typeOfKinds(kinds);
    const twins = type === 'number' ? twinsIn((visit) => forEachCell(untyped, visit)) : undefined;
    if (twins) notices.push(codesNotice(`the edge attribute ${quote(name)}`, twins));
    if (type === 'text' && kinds.some((kind) => kind !== 'text' && kind !== 'unknown'))
      notices.push(
        `the edge attribute ${quote(name)} has numbers or booleans among other values, so all of it is text`,
      );
    return { name, type: twins ? 'text' : type };
  });
  if (columns.size > MOST_ATTRIBUTES)
    notices.push(
      `left ${counted(columns.size - MOST_ATTRIBUTES, 'edge attribute')} behind, since the limit is ${MOST_ATTRIBUTES}`,
    );
  return { attributes, notices };
}
