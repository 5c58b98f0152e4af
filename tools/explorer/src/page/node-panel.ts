import type { Key } from '@k2graph/graph';
import { ask, type Info } from './api.js';
import { byId, keyButton, keyText, make, note, numberText, Panel, type Content } from './dom.js';
import type { MatrixMap } from './matrix-map.js';
import { state, update, watch } from './state.js';

const PAGE = 10;

function keyList(keys: readonly Key[]): HTMLElement {
  const open = (key: Key): void => {
    update({ node: String(key) });
    // The button is about to go, and would take the keyboard's place with it.
    byId('node-key', HTMLElement).focus();
  };
  return make(
    'ol',
    {},
    ...keys.map((key) =>
      make(
        'li',
        {},
        keyButton(key, () => open(key)),
      ),
    ),
  );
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
        : keyList((await ask({ query: 'neighbors', key, in: inbound, offset, limit: PAGE })).map(named)),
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
  if (!own) {
    const searches = info.keys === 'text' && info.sortedKeys;
    // The axes leave out a URL's scheme, so people search without it.
    const select = ['', 'http://', 'https://'].map((scheme) => ({ prefix: scheme + key }));
    const matches = searches ? await ask({ query: 'nodes', select, limit: PAGE }) : [];
    if (matches.length > 0)
      return [note('No node has exactly that key. These start with it:'), keyList(matches)];
    const limit =
      info.keys === 'text' && !searches
        ? ' The nodes are not in key order, so only whole keys are found.'
        : '';
    return [note(`There is no node “${keyText(key)}”.${limit}`)];
  }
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
    ...(await Promise.all(lists)),
  ];
}

export function startNodePanel(map: MatrixMap, info: Info): void {
  const input = byId('node-key', HTMLInputElement);
  input.placeholder = info.keys === 'text' && info.sortedKeys ? 'a key, or the start of one' : 'a key';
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
