/** Lists of edges and of records, whose ends open their nodes. */
import type { EdgeSelection, Key } from '@k2graph/graph';
import { ask, type Info } from './api.js';
import { factList, keyText, make, numberText, row, table, type Content } from './dom.js';
import { nodeButtons } from './node-links.js';
import { pagedList } from './paged-list.js';

/** A bipartite graph lists an edge by its bare ids. */
export const endsOf = (
  { source, target }: Readonly<Partial<Record<'source' | 'target', unknown>>>,
  { bipartite }: Info,
): Key[] =>
  bipartite ? [`row:${String(source)}`, `column:${String(target)}`] : [source as Key, target as Key];

export function heaviestEdges(selection: EdgeSelection, total: number, size: number, info: Info): Content[] {
  const pageAt = async (offset: number, limit: number): Promise<Content[]> => {
    const edges = await ask({ query: 'top', k: offset + limit, offset, ...selection });
    const buttons = await nodeButtons(
      edges.flatMap((edge) => endsOf(edge, info)),
      info,
    );
    return [
      table(
        ['Source', 'Target', 'Weight'],
        edges.map(({ weight }, at) => row(buttons[2 * at], buttons[2 * at + 1], numberText(weight))),
      ),
    ];
  };
  return [
    make('h3', {}, 'Heaviest edges'),
    pagedList(`heaviest ${JSON.stringify(selection)}`, total, size, pageAt),
  ];
}

const RECORDS_A_PAGE = 5;

/** Each record is a block, since its attributes would not fit a row. With `isOfOneEdge` the ends go unsaid. */
export function recordList(
  selection: EdgeSelection,
  total: number,
  isOfOneEdge: boolean,
  info: Info,
): Content[] {
  const pageAt = async (offset: number, limit: number): Promise<Content[]> => {
    const records = await ask({ query: 'records', ...selection, offset, limit });
    const buttons = isOfOneEdge
      ? []
      : await nodeButtons(
          records.flatMap((record) => endsOf(record, info)),
          info,
        );
    return records.map((record, at) => {
      const facts = Object.entries(record).flatMap(([name, value]): [string, Content][] => {
        const end = ['source', 'target'].indexOf(name);
        if (value === null || (isOfOneEdge && end >= 0)) return [];
        return [[keyText(name), end >= 0 ? buttons[2 * at + end] : keyText(String(value))]];
      });
      return factList(facts, { className: 'facts record' });
    });
  };
  return [
    make(
      'div',
      { id: 'records' },
      make('h3', {}, `Records ${numberText(total)}`),
      pagedList(`records ${JSON.stringify(selection)}`, total, RECORDS_A_PAGE, pageAt),
    ),
  ];
}
