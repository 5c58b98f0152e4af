import { counted } from '@k2graph/base';
import type { Found, Selection } from '@k2graph/graph';
import { ask, type Info } from './api.js';
import { keyText, make, note, type Content } from './dom.js';
import { Panel } from './panel.js';
import { keyList, namesOf, nodeButton, nodeButtons } from './node-links.js';
import { pagedList } from './paged-list.js';

const SHOWN = 10;
const NODES_A_QUERY = 1 << 17;
const MATCHES_A_QUERY = 1000;
/** A search reads every key, which on a static site means fetching it. So it asks before it goes on. */
const PATIENCE_MS = 3000;

/** A search inside the keys and the attributes, as far as it has come. */
class Scan {
  private readonly found: Found[] = [];
  private next = 0;
  readonly panel = new Panel(make('div'), 'Searching…');

  constructor(
    private readonly text: string,
    private readonly others: Selection,
    private readonly isExact: boolean,
    private readonly info: Info,
  ) {}

  goOn(): void {
    this.panel.load(async () => {
      const until = performance.now() + PATIENCE_MS;
      do await this.readSome();
      while (this.next < this.info.nodes && performance.now() < until && this.panel.element.isConnected);
      return this.content();
    });
  }

  private async readSome(): Promise<void> {
    const { text, next, others } = this;
    const select = { all: [{ positions: [next, next + NODES_A_QUERY] }, others] } as const;
    const found = await ask({ query: 'search', text, select, limit: MATCHES_A_QUERY });
    const last = found.at(MATCHES_A_QUERY - 1);
    this.next = last
      ? ((await ask({ query: 'positions', from: { keys: [last.key] } })).from?.[0][1] ?? Infinity)
      : next + NODES_A_QUERY;
    this.found.push(...found);
  }

  private content(): Content[] {
    const { found, text, next, isExact, info } = this;
    const isWhole = next >= info.nodes;
    if (isWhole && found.length === 0) return isExact ? [] : [note(`There is no node “${keyText(text)}”.`)];
    const pageAt = async (offset: number, limit: number): Promise<Content[]> => {
      const page = found.slice(offset, offset + limit);
      const nameOf = await namesOf(
        page.map(({ key }) => key),
        info,
      );
      return [keyList(page.map(({ key, value }) => nodeButton(key, nameOf(key) ?? value, true)))];
    };
    const more = make(
      'button',
      { onclick: () => this.goOn() },
      `Search the other ${Math.ceil(100 - (100 * next) / info.nodes)}%`,
    );
    return [
      make(
        'h3',
        {},
        `In ${counted(found.length, isExact ? 'other node' : 'node')}${isWhole ? '' : ' so far'}`,
      ),
      pagedList(`inside ${text}`, found.length, SHOWN, pageAt),
      isWhole ? '' : make('p', {}, more),
    ];
  }
}

/** The nodes that start with a text or contain it, but for the one at the position `exact`, whose key it is. */
export async function matches(text: string, exact: number | undefined, info: Info): Promise<Content[]> {
  const isExact = exact !== undefined;
  if (info.keys === 'integer' && !info.attributes?.some(({ type }) => type === 'text'))
    return isExact ? [] : [note(`There is no node “${keyText(text)}”.`)];
  const others: Selection = isExact ? { not: { positions: [exact, exact + 1] } } : { all: [] };
  const scan = new Scan(text, others, isExact, info);
  // The axes leave out a URL's scheme, so people search without it.
  const select = { all: [['', 'http://', 'https://'].map((scheme) => ({ prefix: scheme + text })), others] };
  const isSmall = info.nodes <= NODES_A_QUERY;
  const { from: ranges = [] } =
    info.keys === 'text' && info.sortedKeys && !isSmall
      ? await ask({ query: 'positions', from: select })
      : {};
  const total = ranges.reduce((sum, [start, end]) => sum + end - start, 0);
  if (isSmall || (total === 0 && !isExact)) scan.goOn();
  else
    scan.panel.element.append(
      make('p', {}, make('button', { onclick: () => scan.goOn() }, 'Search inside keys')),
    );
  if (total === 0) return [scan.panel.element];
  const pageAt = async (offset: number, limit: number): Promise<Content[]> => [
    keyList(await nodeButtons(await ask({ query: 'nodes', select, offset, limit }), info, true)),
  ];
  return [
    make('h3', {}, `At the start of ${counted(total, isExact ? 'other key' : 'key')}`),
    pagedList(`starting ${text}`, total, SHOWN, pageAt),
    scan.panel.element,
  ];
}
