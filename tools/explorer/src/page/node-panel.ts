import type { Key } from '@k2graph/graph';
import { ask, type Info } from './api.js';
import { byId, keyButton, keyText, make, note, numberText, Panel, row, table, type Content } from './dom.js';
import type { MatrixMap } from './matrix-map.js';
import { keyList, nodeButton } from './node-links.js';
import { matches } from './search.js';
import { state, update, watch } from './state.js';

const PAGE = 10;
const MOST_CHARACTERS = 2000;
const MOST_UNASKED_LINKS = 2000;

async function attributesOf(key: string, { attributes }: Info): Promise<Content[]> {
  const values = attributes ? Object.entries(await ask({ query: 'attributes', key })) : [];
  const terms = values.flatMap(([name, value]) => [
    make('dt', {}, keyText(name)),
    make('dd', {}, keyText(String(value).slice(0, MOST_CHARACTERS))),
  ]);
  return terms.length > 0 ? [make('dl', { id: 'attributes' }, ...terms)] : [];
}

/** The other hosts that link to a node. A node with very many links waits to be asked, since all their keys are read. */
async function backlinksOf(key: string): Promise<HTMLElement> {
  const panel = new Panel(make('div', { id: 'backlinks' }), 'Finding the hosts that link here…');
  const [{ host, inDegree }] = await ask({
    query: 'rows',
    select: { keys: [key] },
    columns: ['host', 'inDegree'],
  });
  const load = (): void =>
    panel.load(async () => {
      const from = host === null ? undefined : { not: { host: String(host) } };
      const rows = await ask({ query: 'backlinks', to: { keys: [key] }, from, by: 'host', top: PAGE });
      const show = (source: Key): void => update({ from: `host:${source}`, to: `key:${key}` });
      return [
        make('h3', {}, 'Backlinks from other hosts'),
        rows.length === 0
          ? note('None.')
          : table(
              ['Host', 'Edges'],
              rows.map(({ from: source, edges }) =>
                row(
                  keyButton(source, () => show(source)),
                  numberText(edges),
                ),
              ),
            ),
      ];
    });
  if (Number(inDegree) <= MOST_UNASKED_LINKS) load();
  else panel.element.append(make('p', {}, make('button', { onclick: load }, 'List the backlinks by host')));
  return panel.element;
}

async function neighborPages(
  key: string,
  title: string,
  inbound: boolean,
  { bipartite }: Info,
): Promise<HTMLElement> {
  const degree = await ask({ query: 'degree', key, in: inbound });
  const [list, place] = [new Panel(make('div')), make('span', { className: 'muted' })];
  // A bipartite graph lists neighbours by their bare ids, which are those of the other side.
  const named = (id: Key): Key => (bipartite ? `${key.startsWith('row:') ? 'column' : 'row'}:${id}` : id);
  let offset = 0;
  const turn = (by: number): void => {
    offset += by;
    [previous.disabled, next.disabled] = [offset === 0, offset + PAGE >= degree];
    place.textContent = `${numberText(offset + 1)}–${numberText(Math.min(degree, offset + PAGE))} of ${numberText(degree)}`;
    list.load(async () => [
      degree === 0
        ? note('None.')
        : keyList(
            (await ask({ query: 'neighbors', key, in: inbound, offset, limit: PAGE })).map((id) =>
              nodeButton(named(id)),
            ),
          ),
    ]);
  };
  const [previous, next] = [-PAGE, PAGE].map((by) =>
    make('button', { onclick: () => turn(by) }, by < 0 ? 'Previous' : 'Next'),
  );
  turn(0);
  const pager = make('div', { className: 'actions', hidden: degree <= PAGE }, previous, next, place);
  return make(
    'div',
    { id: inbound ? 'inbound' : 'outbound' },
    make('h3', {}, `${title} ${numberText(degree)}`),
    list.element,
    pager,
  );
}

async function describe(map: MatrixMap, info: Info, isLatest: () => boolean): Promise<Content[]> {
  const { node: key } = state;
  map.mark('node');
  if (key === undefined) return [note('Find a node to see its degrees and neighbours.')];
  const { from: [own] = [] } = (await ask({ query: 'positions', from: { keys: [key] } })) as {
    from?: ([number, number] | undefined)[];
  };
  if (!own) return matches(key, info, isLatest);
  // A bare id of a bipartite graph would mean a row as a source and a column as a target.
  const [fullKey] = (await ask({ query: 'keys', positions: [own[0]] })).map(String);
  if (isLatest()) map.mark('node', { rows: [own], columns: [[0, info.nodes]] });
  const around = [own[0] - 30, own[1] + 30] as const;
  const lists = info.directed
    ? [neighborPages(fullKey, 'Out-degree', false, info), neighborPages(fullKey, 'In-degree', true, info)]
    : [neighborPages(fullKey, 'Degree', false, info)];
  return [
    make(
      'p',
      {},
      `${keyText(fullKey)} `,
      make('button', { onclick: () => map.viewport.show(around, around) }, 'Zoom to it'),
    ),
    ...(
      await Promise.all([attributesOf(fullKey, info), ...lists, info.hasHosts ? backlinksOf(fullKey) : []])
    ).flat(),
  ];
}

export function startNodePanel(map: MatrixMap, info: Info): void {
  const input = byId('node-key', HTMLInputElement);
  input.placeholder = info.attributes?.some(({ type }) => type === 'text')
    ? 'a key, or part of one or of an attribute'
    : info.keys === 'text'
      ? 'a key, or part of one'
      : 'a key';
  byId('node-form', HTMLFormElement).onsubmit = (event): void => {
    event.preventDefault();
    update({ node: input.value === '' ? undefined : input.value });
  };
  const panel = new Panel(byId('node', HTMLElement), 'Searching…');
  watch(['node'], () => {
    input.value = state.node ?? '';
    panel.load((isLatest) => describe(map, info, isLatest));
  });
}
