import { make, note, numberText, type Content } from './dom.js';
import { Panel } from './panel.js';
import { conditions, places, save } from './state.js';

/** A list with its total and buttons to turn its pages. `name` tells it from all others, so that Back finds the place. */
export function pagedList(
  name: string,
  total: number,
  size: number,
  pageAt: (offset: number, limit: number) => Promise<Content[]> | Content[],
): HTMLElement {
  if (total === 0) return note('None.');
  const id = name + JSON.stringify(conditions());
  const [list, place] = [new Panel(make('div')), make('span', { className: 'muted place' })];
  let offset = 0;
  const show = (wanted: number): void => {
    offset = wanted < total ? wanted : 0;
    [previous.disabled, next.disabled] = [offset === 0, offset + size >= total];
    place.textContent = `${numberText(offset + 1)}–${numberText(Math.min(total, offset + size))} of ${numberText(total)}`;
    list.load(() => pageAt(offset, size));
  };
  const turn = (by: number): void => {
    show((places.offsets[id] = offset + by));
    save();
  };
  const [previous, next] = [-size, size].map((by) =>
    make('button', { onclick: () => turn(by) }, by < 0 ? 'Previous' : 'Next'),
  );
  show(places.offsets[id] ?? 0);
  return make(
    'div',
    {},
    list.element,
    make('div', { className: 'actions', hidden: total <= size }, previous, next, place),
  );
}
