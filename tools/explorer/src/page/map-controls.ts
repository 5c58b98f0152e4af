/** The pointer, the keyboard and the toolbar of the map. */
import type { Range } from '@k2graph/k2';
import type { Info } from './api.js';
import { byId } from './dom.js';
import { reveal } from './panel.js';
import type { MatrixMap } from './matrix-map.js';
import { state, update, watch } from './state.js';
import { SIDES, type Point } from './viewport.js';

/** In pixels. An arrow moves by one cell where a cell is as large as the second. */
const [KEY_STEP, LARGE_CELL] = [60, 12];
const CLICK_REACH = 4;

function select([columns, rows]: readonly Range[]): void {
  update({ from: `positions:${rows.join(':')}`, to: `positions:${columns.join(':')}` });
  reveal('selection', true);
}

/** The middle of the first and the last of some places, and how far those are apart. */
function spreadOf(places: readonly Point[]): { middle: Point; reach: number } {
  const [[ax, ay], [bx, by]] = [places[0], places[places.length - 1]];
  return { middle: [(ax + bx) / 2, (ay + by) / 2], reach: Math.hypot(ax - bx, ay - by) };
}

function followPointer(map: MatrixMap): void {
  const { canvas, viewport } = map;
  const placeOf = (event: MouseEvent): Point => [event.offsetX, event.offsetY];
  let drag: { readonly start: Point; readonly selects: boolean } | undefined;
  const dragged = (start: Point, end: Point): Range[] =>
    SIDES.map((side) => viewport.between(side, start[side], end[side]));

  /** Where each finger or button that is down was last seen. */
  const down = new Map<number, Point>();

  canvas.onpointerdown = (event): void => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    const place = placeOf(event);
    down.set(event.pointerId, place);
    // A second finger turns a drag into a pinch.
    drag =
      down.size > 1
        ? undefined
        : { start: place, selects: event.shiftKey !== byId('drag-selects', HTMLInputElement).checked };
    map.mark('drag');
    map.pointAt(down.size > 1 ? undefined : place);
  };
  canvas.onpointermove = (event): void => {
    const [place, before] = [placeOf(event), [...down.values()]];
    if (down.has(event.pointerId)) down.set(event.pointerId, place);
    if (drag?.selects) {
      const [columns, rows] = dragged(drag.start, place);
      map.mark('drag', { columns: [columns], rows: [rows] });
    } else if (down.has(event.pointerId)) {
      const [from, to] = [before, [...down.values()]].map(spreadOf);
      viewport.pan([to.middle[0] - from.middle[0], to.middle[1] - from.middle[1]]);
      if (from.reach > 0 && to.reach > 0) viewport.zoom(to.reach / from.reach, to.middle);
    }
    if (down.size < 2) map.pointAt(place);
  };
  canvas.onpointerup = (event): void => {
    if (drag?.selects) select(dragged(drag.start, placeOf(event)));
    else if (drag && spreadOf([drag.start, placeOf(event)]).reach < CLICK_REACH)
      void map.openEdge().catch(() => undefined);
  };
  canvas.onlostpointercapture = ({ pointerId }): void => {
    down.delete(pointerId);
    drag = undefined;
    map.mark('drag');
  };
  // A finger leaves as it lifts, and the cell that it tapped should stay named.
  canvas.onpointerleave = ({ pointerType }): void => {
    if (pointerType !== 'touch') map.pointAt();
  };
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
  const step = (): number => (viewport.scale >= LARGE_CELL ? viewport.scale : KEY_STEP);
  const actions: Partial<Record<string, () => void>> = {
    ArrowLeft: () => viewport.pan([step(), 0]),
    ArrowRight: () => viewport.pan([-step(), 0]),
    ArrowUp: () => viewport.pan([0, step()]),
    ArrowDown: () => viewport.pan([0, -step()]),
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
