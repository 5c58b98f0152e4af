/** Keys that open their node. */

import type { EdgeSelection, Key } from '@k2graph/graph';
import { ask, type Info } from './api.js';
import { byId, keyButton, make, numberText, row, table, type Content } from './dom.js';
import { update } from './state.js';

export function nodeButton(key: Key, shown: Key = key): HTMLElement {
  return keyButton(shown, () => {
    update({ node: String(key) });
    // The button may be about to go, and would take the keyboard's place with it.
    byId('node-key', HTMLElement).focus();
  });
}

export const keyList = (buttons: readonly HTMLElement[]): HTMLElement =>
  make('ol', {}, ...buttons.map((button) => make('li', {}, button)));

export async function heaviestEdges(
  selection: EdgeSelection,
  k: number,
  { bipartite }: Info,
): Promise<Content[]> {
  const cell = (key: Key, side: string): HTMLElement => nodeButton(bipartite ? `${side}:${key}` : key, key);
  const edges = await ask({ query: 'top', k, ...selection });
  return [
    make('h3', {}, 'Heaviest edges'),
    table(
      ['Source', 'Target', 'Weight'],
      edges.map(({ source, target, weight }) =>
        row(cell(source, 'row'), cell(target, 'column'), numberText(weight)),
      ),
    ),
  ];
}
