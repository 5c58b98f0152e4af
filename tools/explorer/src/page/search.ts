import type { Found } from '@k2graph/graph';
import { ask, type Info } from './api.js';
import { keyText, make, note, Panel, type Content } from './dom.js';
import { keyList, nodeButton } from './node-links.js';

const SHOWN = 10;
const NODES_A_QUERY = 1 << 17;
/** A search reads every key, which on a static site means fetching it. So it asks before it goes on. */
const PATIENCE_MS = 3000;

/** The first nodes with the text inside, from a position on, and a way to find more. */
async function matchesFrom(
  text: string,
  first: number,
  info: Info,
  isLatest: () => boolean,
  isFirst: boolean,
): Promise<Content[]> {
  const found: Found[] = [];
  let next = first;
  for (
    const until = performance.now() + PATIENCE_MS;
    next < info.nodes && found.length < SHOWN && performance.now() < until && isLatest();
    next += NODES_A_QUERY
  )
    found.push(
      ...(await ask({
        query: 'search',
        text,
        select: { positions: [next, next + NODES_A_QUERY] },
        limit: SHOWN - found.length,
      })),
    );
  if (found.length === SHOWN)
    next =
      (await ask({ query: 'positions', from: { keys: [found[SHOWN - 1].key] } })).from?.[0][1] ?? info.nodes;

  const content: Content[] = [
    keyList(found.map(({ key, value }) => nodeButton(key, value === undefined ? key : `${value} (${key})`))),
  ];
  if (next < info.nodes) {
    const more = new Panel(make('div'), 'Searching…');
    const goOn = (): void =>
      more.load((isWanted) =>
        matchesFrom(text, next, info, () => isWanted() && more.element.isConnected, false),
      );
    more.element.append(
      make('button', { onclick: goOn }, `Search the other ${Math.ceil(100 - (100 * next) / info.nodes)}%`),
    );
    content.push(more.element);
  } else if (found.length === 0) return [note(isFirst ? `There is no node “${keyText(text)}”.` : 'No more.')];
  return isFirst ? [note('No node has exactly that key. These contain it:'), ...content] : content;
}

/** What is shown for a text that is no key. */
export async function matches(text: string, info: Info, isLatest: () => boolean): Promise<Content[]> {
  if (info.keys === 'integer' && !info.attributes?.some(({ type }) => type === 'text'))
    return [note(`There is no node “${keyText(text)}”.`)];
  // The axes leave out a URL's scheme, so people search without it.
  const select = ['', 'http://', 'https://'].map((scheme) => ({ prefix: scheme + text }));
  const starting =
    info.keys === 'text' && info.sortedKeys ? await ask({ query: 'nodes', select, limit: SHOWN }) : [];
  if (starting.length === 0) return matchesFrom(text, 0, info, isLatest, true);
  const inside = new Panel(make('div'), 'Searching…');
  inside.element.append(
    make(
      'button',
      { onclick: () => inside.load((isWanted) => matchesFrom(text, 0, info, isWanted, false)) },
      'Search inside keys',
    ),
  );
  return [
    note('No node has exactly that key. These start with it:'),
    keyList(starting.map((key) => nodeButton(key))),
    inside.element,
  ];
}
