/** The pointer, the keyboard and the toolbar of the map. */
import type { Range } from '@k2graph/k2';
import type { Info } from './api.js';
import { byId } from './dom.js';
import type { MatrixMap } from './matrix-map.js';
import { state, update, watch } from './state.js';
import { SIDES, type Point } from './viewport.js';

const KEY_STEP = 60;

function select([columns, rows]: readonly Range[]): void {
  update({ from: `positions:${rows.join(':')}`, to: `positions:${columns.join(':')}` });
}

function followPointer(map: MatrixMap): void {
  const { canvas, viewport } = map;
  const placeOf = (event: MouseEvent): Point => [event.offsetX, event.offsetY];
  let drag: { readonly start: Point; last: Point; readonly selects: boolean } | undefined;
  const dragged = (start: Point, end: Point): Range[] =>
    SIDES.map((side) => viewport.between(side, start[side], end[side]));

  canvas.onpointerdown = (event): void => {
    if (event.button !== 0 || !event.isPrimary) return;
    canvas.setPointerCapture(event.pointerId);
    drag = {
      start: placeOf(event),
      last: placeOf(event),
      selects: event.shiftKey !== byId('drag-selects', HTMLInputElement).checked,
    };
  };
  canvas.onpointermove = (event): void => {
    if (!event.isPrimary) return;
    const place = placeOf(event);
    if (drag?.selects) {
      const [columns, rows] = dragged(drag.start, place);
      map.mark('drag', { columns: [columns], rows: [rows] });
    } else if (drag) {
      viewport.pan([place[0] - drag.last[0], place[1] - drag.last[1]]);
      drag.last = place;
    }
    map.pointAt(place);
  };
  canvas.onpointerup = (event): void => {
    if (drag?.selects) select(dragged(drag.start, placeOf(event)));
  };
  canvas.onlostpointercapture = (): void => {
    drag = undefined;
    map.mark('drag');
  };
  canvas.onpointerleave = (): void => map.pointAt();
  canvas.ondblclick = (event): void => viewport.zoom(4, placeOf(event));
  canvas.onwheel = (event): void => {
    event.preventDefault();
    // A pinch on a touchpad comes as small steps with Ctrl held.
    const steps = event.deltaY * (event.deltaMode === 0 ? (event.ctrlKey ? 5 : 1) : 30);
    viewport.zoom(2 ** (-steps / 200), placeOf(event));
  };
}

function followKeyboard(map: MatrixMap): void {
  const { canvas, viewport } = map;
  const actions: Partial<Record<string, () => void>> = {
    ArrowLeft: () => viewport.pan([KEY_STEP, 0]),
    ArrowRight: () => viewport.pan([-KEY_STEP, 0]),
    ArrowUp: () => viewport.pan([0, KEY_STEP]),
    ArrowDown: () => viewport.pan([0, -KEY_STEP]),
    '+': () => viewport.zoom(2),
    '=': () => viewport.zoom(2),
    '-': () => viewport.zoom(0.5),
    '0': () => viewport.showAll(),
    Enter: () => select(SIDES.map((side) => viewport.between(side))),
  };
  canvas.onkeydown = (event): void => {
    const act = actions[event.key];
    if (!act || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    act();
    map.pointAt(viewport.middle);
  };
}

export function startMapControls(map: MatrixMap, { weighted }: Info): void {
  followPointer(map);
  followKeyboard(map);
  byId('zoom-in', HTMLElement).onclick = (): void => map.viewport.zoom(2);
  byId('zoom-out', HTMLElement).onclick = (): void => map.viewport.zoom(0.5);
  byId('zoom-all', HTMLElement).onclick = (): void => map.viewport.showAll();
  const weights = byId('weights', HTMLInputElement);
  byId('weights-choice', HTMLElement).hidden = !weighted;
  weights.onchange = (): void => update({ weights: weights.checked ? '1' : undefined });
  watch(['weights'], () => (weights.checked = state.weights !== undefined));
}
