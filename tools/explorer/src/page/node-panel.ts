import type { Key } from '@k2graph/graph';
import { ask, askRowCount, type Info } from './api.js';
import {
  byId,
  factList,
  keyButton,
  keyText,
  make,
  note,
  numberText,
  row,
  table,
  type Content,
} from './dom.js';
import { Panel, reveal } from './panel.js';
import type { MatrixMap } from './matrix-map.js';
import { findNode, keyList, namesOf, nodeButtons, showNetwork, withName } from './node-links.js';
import { pagedList } from './paged-list.js';
import { matches } from './search.js';
import { meantValue } from './selectors.js';
import { CONDITIONS, conditions, state, update, watch } from './state.js';

const PAGE = 10;
const MOST_CHARACTERS = 2000;
const MOST_UNASKED_LINKS = 2000;

async function attributesOf(key: string, { attributes }: Info): Promise<Content[]> {
  const values = attributes ? Object.entries(await ask({ query: 'attributes', key })) : [];
  const facts = values.map(
    ([name, value]) => [keyText(name), keyText(String(value).slice(0, MOST_CHARACTERS))] as const,
  );
  return facts.length > 0 ? [factList(facts, { id: 'attributes' })] : [];
}

/** The other hosts that link to a node. A node with very many links waits to be asked, since all their keys are read. */
async function backlinksOf(key: string): Promise<HTMLElement> {
  const panel = new Panel(make('div', { id: 'backlinks' }), 'Finding the hosts that link here…');
  const [{ host, inDegree }] = await ask({
    query: 'rows',
    select: { keys: [key] },
    columns: ['host', 'inDegree'],
  });
  const from = host === null ? undefined : { not: { host: String(host) } };
  const query = { query: 'backlinks', to: { keys: [key] }, from, by: 'host', ...conditions() } as const;
  const show = (source: Key): void => {
    update({ from: `host:${source}`, to: `key:${key}` });
    reveal('selection');
  };
  const pageAt = async (offset: number, limit: number): Promise<Content[]> => {
    const rows = await ask({ ...query, top: offset + limit, offset });
    return [
      table(
        ['Host', 'Edges'],
        rows.map(({ from: source, edges }) =>
          row(
            keyButton(source, () => show(source)),
            numberText(edges),
          ),
        ),
      ),
    ];
  };
  const load = (): void =>
    panel.load(async () => [
      make('h3', {}, 'Backlinks from other hosts'),
      pagedList(`backlinks ${key}`, await askRowCount(query), PAGE, pageAt),
    ]);
  if (Number(inDegree) <= MOST_UNASKED_LINKS) load();
  else panel.element.append(make('p', {}, make('button', { onclick: load }, 'List the backlinks by host')));
  return panel.element;
}

async function neighborPages(key: string, title: string, inbound: boolean, info: Info): Promise<HTMLElement> {
  const [side, narrowing] = [inbound ? 'inbound' : 'outbound', conditions()];
  const degree = await ask({ query: 'degree', key, in: inbound, ...narrowing });
  // A bipartite graph lists neighbours by their bare ids, which are those of the other side.
  const named = (id: Key): Key =>
    info.bipartite ? `${key.startsWith('row:') ? 'column' : 'row'}:${id}` : id;
  const weightOf = (other: Key): Promise<number | null> =>
    ask({ query: 'weight', source: inbound ? other : key, target: inbound ? key : other, ...narrowing });
  const pageAt = async (offset: number, limit: number): Promise<Content[]> => {
    const others = (await ask({ query: 'neighbors', key, in: inbound, offset, limit, ...narrowing })).map(
      named,
    );
    const [buttons, weights] = await Promise.all([
      nodeButtons(others, info),
      Promise.all(info.weighted ? others.map(weightOf) : []),
    ]);
    return [
      info.weighted
        ? table(
            ['Node', 'Weight'],
            buttons.map((button, at) => row(button, numberText(weights[at] ?? NaN))),
          )
        : keyList(buttons),
    ];
  };
  return make(
    'div',
    { id: side },
    make('h3', {}, `${title} ${numberText(degree)}`),
    pagedList(`${side} ${key}`, degree, PAGE, pageAt),
  );
}

async function nodeDetails(map: MatrixMap, info: Info, isLatest: () => boolean): Promise<Content[]> {
  const { node: key } = state;
  map.mark('node');
  if (key === undefined) return [note('Find a node to see its degrees and neighbours.')];
  const found = await findNode(key);
  if (!found) return [];
  const { position, fullKey } = found;
  if (isLatest()) map.mark('node', { rows: [[position, position + 1]], columns: [[0, info.nodes]] });
  const around = [position - 30, position + 31] as const;
  const nameOf = await namesOf([fullKey], info);
  const lists = info.directed
    ? [neighborPages(fullKey, 'Out-degree', false, info), neighborPages(fullKey, 'In-degree', true, info)]
    : [neighborPages(fullKey, 'Degree', false, info)];
  return [
    make(
      'p',
      {},
      make('strong', { id: 'node-name' }, keyText(withName(fullKey, nameOf(fullKey)))),
      ' ',
      make('button', { onclick: () => map.show(around, around) }, 'Zoom to it'),
      ' ',
      make('button', { onclick: () => showNetwork('node') }, 'Draw its network'),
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
    void meantValue('key', input.value, info).then((text) =>
      update({ node: text || undefined, find: text || undefined, around: undefined }),
    );
  };
  const [panel, found] = [
    new Panel(byId('node', HTMLElement), 'Searching…'),
    new Panel(byId('matches', HTMLElement)),
  ];
  watch(['node', ...CONDITIONS], () => panel.load((isLatest) => nodeDetails(map, info, isLatest)));
  let searched: string | undefined;
  watch(['node', 'find'], () => {
    const { find, node } = state;
    input.value = find ?? node ?? '';
    // The matches stay while one of them is open.
    if (find !== undefined && find === searched && find !== node) return;
    searched = find;
    found.element.replaceChildren();
    found.load(async () => {
      const text = find ?? node;
      const exact = text === undefined ? undefined : await findNode(text);
      return text === undefined || (exact && find === undefined) ? [] : matches(text, exact?.position, info);
    });
  });
}
