import { grouped } from '@k2graph/base';
import { csvEdgeChunks, type Cell, type Column } from '@k2graph/formats';
import type { EdgeSelection, Key } from '@k2graph/graph';
import { encodeKey } from '@k2graph/succinct';
import { ask, type Info } from './api.js';
import { make, note, onFirstClick, type Content } from './dom.js';
import { Panel } from './panel.js';
import { endsOf } from './edge-lists.js';

/** The page holds them all, and a spreadsheet takes little more. */
const MOST_ROWS = 1_000_000;
const ROWS_A_QUERY = 10_000;

/** Hands the rows to the export's writer, which knows the ends by their places in a list of keys. */
function csvOf(items: readonly Readonly<Record<string, unknown>>[], info: Info): Blob {
  const { directed, weighted, records, bipartite } = info;
  const places = new Map<Key, number>();
  const placeOf = (key: Key): number => places.get(key) ?? places.set(key, places.size).size - 1;
  const own: Column[] = [
    ...(records?.time
      ? [{ name: 'time', type: records.time.kind === 'date' ? 'text' : 'number', isTime: true } as const]
      : []),
    ...(weighted ? [{ name: 'weight', type: 'number' } as const] : []),
  ];
  const taken = ['source', 'target', ...own.map(({ name }) => name)];
  const others = [
    ...own,
    ...(records?.attributes ?? []).map(({ name, type }) => ({
      name: taken.includes(name) ? `attribute:${name}` : name,
      type,
    })),
  ];
  const rows = items.map((item) => [
    ...endsOf(item, info).map(placeOf),
    ...others.map(({ name }) => (item[name] ?? undefined) as Cell),
  ]);
  const [list, type] = [[...places.keys()], bipartite ? 'text' : info.keys];
  const keys: Column['keys'] = {
    type: info.keys,
    count: list.length,
    keyAt: (at) => list[at],
    appendKey: (at, out) => out.append(encodeKey(String(list[at]))),
  };
  const columns = [...['source', 'target'].map((name) => ({ name, type, keys })), ...others];
  const table = {
    columns,
    rows: () => rows,
    areRecords: records !== undefined,
    firstAttribute: taken.length,
  };
  return new Blob([...csvEdgeChunks({ directed }, table, false)] as BlobPart[], { type: 'text/csv' });
}

async function fetchRows(
  selection: EdgeSelection,
  count: number,
  { records }: Info,
  tell: (done: number) => boolean,
): Promise<Record<string, unknown>[] | undefined> {
  const rows: Record<string, unknown>[] = [];
  for (let limit = ROWS_A_QUERY; rows.length < count;) {
    if (!tell(rows.length)) return undefined;
    const page = await ask({
      query: records ? 'records' : 'edges',
      ...selection,
      offset: rows.length,
      limit,
    }).catch((error: unknown) => {
      // Long keys pass the limit of an answer sooner.
      if (limit === 1 || !(error as Error).message.includes('characters')) throw error;
      limit = Math.ceil(limit / 8);
    });
    if (page?.length === 0) throw new Error('The index has changed. Load the page again.');
    for (const item of page ?? []) rows.push({ ...item });
  }
  return rows;
}

/** A button that saves the `count` selected edges, or records, as `export` would; or for very many, that `command`. */
export function downloadControls(
  selection: EdgeSelection,
  count: number,
  info: Info,
  command: HTMLElement,
): Content[] {
  if (count > MOST_ROWS) return [note(`To save more than ${grouped(MOST_ROWS)} rows, run:`), command];
  const status = new Panel(make('span', { className: 'muted' }));
  const save = (): void =>
    status.load(async (isLatest) => {
      const rows = await fetchRows(selection, count, info, (done) => {
        if (isLatest()) status.element.textContent = ` ${Math.floor((100 * done) / count)}%`;
        return isLatest() && status.element.isConnected;
      });
      if (!rows || !isLatest()) return [];
      const href = URL.createObjectURL(csvOf(rows, info));
      make('a', { href, download: 'edges.csv' }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      return [];
    });
  return [
    make(
      'p',
      {},
      make('button', { id: 'download', onclick: onFirstClick(save) }, 'Download as CSV'),
      status.element,
    ),
  ];
}
