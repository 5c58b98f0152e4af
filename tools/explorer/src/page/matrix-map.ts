/** Draws the map, keeps its picture current, and names the cell under the pointer. */
import type { Range } from '@k2graph/k2';
import { ACCENT, INK } from '../shared/svg.js';
import { ask, type Info } from './api.js';
import { Axes, marginFor } from './axes.js';
import { byId, factList, keyText, note, numberText } from './dom.js';
import { Panel, reveal } from './panel.js';
import { namesOf, withName } from './node-links.js';
import { Picture } from './picture.js';
import { CONDITIONS, state, update, watch } from './state.js';
import { SIDES, Viewport, type Point } from './viewport.js';

/** Every column range crossed with every row range. */
export interface Mark {
  readonly columns: readonly Range[];
  readonly rows: readonly Range[];
}

const MOST_RECTANGLES = 2000;
/** How long the map must rest before the server is asked, in milliseconds. */
const REST = 80;
const pause = (milliseconds: number): Promise<void> => new Promise((done) => setTimeout(done, milliseconds));

export const hullOf = (ranges: readonly Range[]): Range => [ranges[0][0], ranges[ranges.length - 1][1]];

export class MatrixMap {
  readonly canvas = byId('map', HTMLCanvasElement);
  readonly viewport: Viewport;
  private readonly axes: Axes;
  private readonly status = new Panel(byId('map-status', HTMLElement), 'Loading…');
  private readonly readout = new Panel(byId('readout', HTMLElement));
  private readonly marks = new Map<string, Mark | undefined>();
  private picture?: Picture;
  private pointer?: Point;
  private frame = 0;
  private loading = new AbortController();

  constructor(private readonly info: Info) {
    this.viewport = new Viewport(this.canvas, info.nodes, marginFor(info));
    this.axes = new Axes(this.viewport, info);
    watch(['view', 'weights', ...CONDITIONS], () => this.refresh());
    new ResizeObserver(() => this.refresh()).observe(this.canvas);
  }

  mark(name: 'selection' | 'node' | 'drag', mark?: Mark): void {
    this.marks.set(name, mark);
    this.redraw();
  }

  /** Zooms so that Back returns. */
  show(columns: Range, rows: Range): void {
    update({
      view: `${(columns[0] + columns[1]) / 2},${(rows[0] + rows[1]) / 2},${Math.max(columns[1] - columns[0], rows[1] - rows[0])}`,
    });
    this.canvas.scrollIntoView({ block: 'nearest' });
  }

  /** Selects the edge under the pointer, if that is a single one. */
  async openEdge(): Promise<void> {
    const { rows, columns, value } = this.cellUnderPointer() ?? { rows: [0, 0], columns: [0, 0], value: 0 };
    if (rows[1] - rows[0] !== 1 || columns[1] - columns[0] !== 1 || value === 0) return;
    const [source, target] = await ask({ query: 'keys', positions: [rows[0], columns[0]] });
    update({ from: `key:${source}`, to: `key:${target}` });
    reveal('selection', true);
  }

  pointAt(pointer?: Point): void {
    this.pointer = pointer;
    this.redraw();
    const cell = this.cellUnderPointer();
    const weights = this.picture?.weights;
    this.readout.load(async (isLatest) => {
      if (!cell)
        return [note('Point at the map, or tap it, to name its cells. Sources run down and targets across.')];
      await pause(REST / 4);
      if (!isLatest()) return [];
      const { rows, columns, value } = cell;
      const ends = await ask({
        query: 'keys',
        positions: [rows, columns].flatMap(([start, end]) => [start, end - 1]),
      });
      const nameOf = await namesOf(ends, this.info);
      const keys = ends.map((key) => keyText(withName(key, nameOf(key))));
      const named = ([start, end]: Range, at: number): string =>
        end - start === 1 ? keys[at] : `${keys[at]} … ${keys[at + 1]}`;
      return [
        factList([
          ['Source', named(rows, 0)],
          ['Target', named(columns, 2)],
          [weights ? 'Sum of weights' : 'Edges', numberText(value)],
        ]),
      ];
    });
  }

  private cellUnderPointer(): ReturnType<Picture['cellAt']> {
    const { pointer, viewport } = this;
    return (
      pointer && this.picture?.cellAt([viewport.toMatrix(0, pointer[0]), viewport.toMatrix(1, pointer[1])])
    );
  }

  private refresh(): void {
    this.redraw();
    // The server skips a picture that nobody waits for.
    this.loading.abort();
    const { signal } = (this.loading = new AbortController());
    this.status.load(async (isLatest) => {
      await pause(REST);
      if (!isLatest()) return [];
      const weights = this.info.weighted && state.weights !== undefined;
      const [picture] = await Promise.all([
        Picture.of(this.viewport, weights, signal),
        this.axes.load(signal),
      ]);
      if (!isLatest()) return [];
      this.picture = picture;
      byId('legend', HTMLElement).replaceChildren(...picture.legend());
      this.pointAt(this.pointer);
      return picture.scale.signs.length > 0
        ? []
        : [note(weights ? 'No weight in view.' : 'No edges in view.')];
    });
  }

  private redraw(): void {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.draw());
  }

  private draw(): void {
    const { canvas, viewport } = this;
    [canvas.width, canvas.height] = [
      canvas.clientWidth * devicePixelRatio,
      canvas.clientHeight * devicePixelRatio,
    ];
    const context = canvas.getContext('2d');
    if (!context) return;
    context.scale(devicePixelRatio, devicePixelRatio);
    context.fillStyle = '#e9ebef';
    context.fillRect(0, 0, canvas.clientWidth, canvas.clientHeight);
    const whole: Range = [0, viewport.nodes];
    context.save();
    context.clip(this.outline({ columns: [whole], rows: [whole] }));
    context.clearRect(0, 0, canvas.clientWidth, canvas.clientHeight);
    this.picture?.draw(context, viewport);
    context.restore();

    [context.fillStyle, context.strokeStyle] = [`${ACCENT}14`, ACCENT];
    for (const mark of this.marks.values()) {
      if (!mark) continue;
      const outline = this.outline(mark);
      context.fill(outline);
      context.stroke(outline);
    }
    const cell = this.cellUnderPointer();
    context.strokeStyle = `${INK}38`;
    if (cell) {
      context.stroke(this.outline({ columns: [cell.columns], rows: [whole] }));
      context.stroke(this.outline({ columns: [whole], rows: [cell.rows] }));
    }
    this.axes.draw(context);
  }

  /** Cut to the screen, since a canvas loses precision far outside it. */
  private outline(mark: Mark): Path2D {
    const tooMany = mark.columns.length * mark.rows.length > MOST_RECTANGLES;
    const [columns, rows] = SIDES.map((side) => {
      const ranges = side === 0 ? mark.columns : mark.rows;
      return (tooMany ? [hullOf(ranges)] : ranges).map((range) =>
        range.map((bound) => Math.max(-9, Math.min(99_999, this.viewport.toScreen(side, bound)))),
      );
    });
    const path = new Path2D();
    for (const [left, right] of columns)
      for (const [top, bottom] of rows) path.rect(left, top, right - left, bottom - top);
    return path;
  }
}
