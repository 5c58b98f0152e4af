/** Keys reach the page only as text nodes and properties, never as markup or as the address of a link. */
import type { Key } from '@k2graph/graph';
import { printable } from '../shared/labels.js';

export type Content = Node | string;

export function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const found = document.getElementById(id);
  if (found instanceof type) return found;
  throw new Error(`the page has no ${type.name} called ${id}`);
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: Content[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export const note = (text: string): HTMLElement => make('p', { className: 'muted' }, text);
export const keyText = (key: Key): string => printable(String(key));
export const numberText = (amount: number): string =>
  Number.isInteger(amount) ? amount.toLocaleString('en-US') : String(amount);

/** The second click of a double one would land on whatever the first put there. */
export const onFirstClick =
  (act: () => void) =>
  ({ detail }: MouseEvent): void => {
    if (detail < 2) act();
  };

const MOST_BROKEN = 2000;

/** A long key breaks at its dots and slashes, where it can. */
const breakable = (text: string): Content[] =>
  text.length > MOST_BROKEN ? [text] : text.split(/(?=[./?&]\D)/).flatMap((part) => [part, make('wbr')]);

export const keyButton = (key: Key, act?: () => void): HTMLElement =>
  make('button', { className: 'key', onclick: act && onFirstClick(act) }, ...breakable(keyText(key)));

export function table(headings: readonly string[], rows: readonly HTMLElement[]): HTMLElement {
  return make(
    'table',
    {},
    make('thead', {}, make('tr', {}, ...headings.map((heading) => make('th', {}, heading)))),
    make('tbody', {}, ...rows),
  );
}

export const row = (...cells: Content[]): HTMLElement =>
  make(
    'tr',
    {},
    ...cells.map((cell) => make('td', {}, ...(typeof cell === 'string' ? breakable(cell) : [cell]))),
  );

export const factList = (
  facts: readonly (readonly [term: string, value: Content])[],
  properties: Partial<HTMLDListElement> = {},
): HTMLElement =>
  make(
    'dl',
    { className: 'facts', ...properties },
    ...facts.flatMap(([term, value]) => [make('dt', {}, term), make('dd', {}, value)]),
  );
