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

export function keyButton(key: Key, onclick?: () => void): HTMLElement {
  return make('button', { className: 'key', title: keyText(key), onclick }, keyText(key));
}

export function table(headings: readonly string[], rows: readonly HTMLElement[]): HTMLElement {
  return make(
    'table',
    {},
    make('thead', {}, make('tr', {}, ...headings.map((heading) => make('th', {}, heading)))),
    make('tbody', {}, ...rows),
  );
}

export const row = (...cells: Content[]): HTMLElement =>
  make('tr', {}, ...cells.map((cell) => make('td', { title: typeof cell === 'string' ? cell : '' }, cell)));

/** A part of the page that shows that it is loading, and then the content or the error of its latest load. */
export class Panel {
  private latest = 0;

  constructor(
    readonly element: HTMLElement,
    private readonly loadingText?: string,
  ) {}

  load(produce: (isLatest: () => boolean) => Promise<Content[]> | Content[]): void {
    const turn = ++this.latest;
    const isLatest = (): boolean => turn === this.latest;
    this.element.ariaBusy = 'true';
    if (this.loadingText) this.element.replaceChildren(note(this.loadingText));
    void Promise.resolve(isLatest)
      .then(produce)
      .catch((error: unknown) => [
        make(
          'p',
          { className: 'error', role: 'alert' },
          `${(error as Error).message} `,
          make('button', { onclick: () => this.load(produce) }, 'Try again'),
        ),
      ])
      .then((content) => {
        if (!isLatest()) return;
        this.element.replaceChildren(...content);
        this.element.ariaBusy = 'false';
      });
  }
}
