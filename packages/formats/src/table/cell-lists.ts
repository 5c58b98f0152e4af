/** Cells that hold several keys, as JSON, Python, NumPy, DuckDB and PostgreSQL write lists. */

const IN_BRACKETS = /^(\[.*\]|\{.*\})$/s;
const ITEM = /"([^"\\]*(?:\\.[^"\\]*)*)"|'([^'\\]*(?:\\.[^'\\]*)*)'|[^\s,][^,]*/gs;
const ESCAPES: Partial<Record<string, string>> = { n: '\n', r: '\r', t: '\t', b: '\b', f: '\f' };

const unescaped = (text: string): string =>
  text.replace(
    /\\(?:(?:u([\da-f]{4})|x([\da-f]{2}))|(.))/gis,
    (_, unit?: string, byte?: string, mark: string = '') =>
      mark === '' ? String.fromCharCode(parseInt(unit ?? byte ?? '', 16)) : (ESCAPES[mark] ?? mark),
  );

/** The items between some separator, or else in brackets; a plain cell is one item. Undefined for a cell that is no list of keys. */
export function itemsOf(cell: string, separator?: string): string[] | undefined {
  if (separator !== undefined) return cell.split(separator).flatMap((item) => item.trim() || []);
  if (!IN_BRACKETS.test(cell)) return cell === '' ? [] : /^[[{]/.test(cell) ? undefined : [cell];
  const inside = cell.slice(1, -1);
  if (/^[\d\s,]*$/.test(inside)) return inside.match(/\d+/g) ?? [];
  const items: string[] = [];
  for (const [bare, double, single] of inside.matchAll(ITEM) as Iterable<[string, string?, string?]>) {
    const quoted = double ?? single;
    if (quoted !== undefined) items.push(unescaped(quoted));
    else if (/^[[{(:"']/.test(bare)) return undefined;
    else if (!/^(null|none|nan)\s*$/i.test(bare)) items.push(bare.trim());
  }
  return items;
}

/** A column in which each cell is one bare word in brackets has keys, as `[::1]` and `[deleted]` are. */
export function areLists(cells: readonly string[]): boolean {
  const lists = cells.filter((cell) => IN_BRACKETS.test(cell) && (cell.startsWith('[') || itemsOf(cell)));
  return (
    4 * lists.length >= cells.filter(Boolean).length &&
    lists.some((cell) => /^.["']/.test(cell) || itemsOf(cell)?.length !== 1) &&
    !lists.every((cell) => cell.startsWith('[:'))
  );
}
