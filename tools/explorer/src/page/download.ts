import { grouped } from '@k2graph/base';
import { textChunks, type Cell } from '@k2graph/formats';
import type { EdgeSelection } from '@k2graph/graph';
import { ask, type Info } from './api.js';
import { make, note, Panel, type Content } from './dom.js';

/** The page holds them all, and a spreadsheet takes little more. */
const MOST_EDGES = 1_000_000;
const EDGES_A_QUERY = 10_000;

async function csvOf(
  selection: EdgeSelection,
  count: number,
  { weighted, directed }: Info,
  tell: (done: number) => boolean,
): Promise<Blob | undefined> {
  const rows: Cell[][] = [];
  for (let limit = EDGES_A_QUERY; rows.length < count;) {
    if (!tell(rows.length)) return undefined;
    const edges = await ask({ query: 'edges', ...selection, offset: rows.length, limit }).catch(
      (error: unknown) => {
        // Long keys pass the limit of an answer sooner.
        if (limit === 1 || !(error as Error).message.includes('characters')) throw error;
        limit = Math.ceil(limit / 8);
      },
    );
    if (edges?.length === 0) throw new Error('The index has changed. Load the page again.');
    for (const edge of edges ?? [])
      rows.push([...(Object.values(edge) as Cell[]), ...(directed ? [] : ['Undirected'])]);
  }
  const names = ['source', 'target', ...(weighted ? ['weight'] : []), ...(directed ? [] : ['type'])];
  const table = { columns: names.map((name) => ({ name, type: 'text' as const })), rows: () => rows };
  return new Blob([...textChunks(table, { format: 'csv', header: true })] as BlobPart[], {
    type: 'text/csv',
  });
}

/** A button that saves the selected edges as `export` would; or for very many, that `command`. */
export function downloadControls(
  selection: EdgeSelection,
  count: number,
  info: Info,
  command: HTMLElement,
): Content[] {
  if (count > MOST_EDGES) return [note(`To save more than ${grouped(MOST_EDGES)} edges, run:`), command];
  const status = new Panel(make('span', { className: 'muted' }));
  const save = (): void =>
    status.load(async (isLatest) => {
      const csv = await csvOf(selection, count, info, (done) => {
        if (isLatest()) status.element.textContent = ` ${Math.floor((100 * done) / count)}%`;
        return isLatest() && status.element.isConnected;
      });
      if (!csv) return [];
      const href = URL.createObjectURL(csv);
      make('a', { href, download: 'edges.csv' }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      return [];
    });
  return [
    make('p', {}, make('button', { id: 'download', onclick: save }, 'Download as CSV'), status.element),
  ];
}
