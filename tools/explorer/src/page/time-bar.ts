/** The window of time and the filters on the edges' attributes, which narrow everything on the page. */
import { counted } from '@k2graph/base';
import type { TimelineRow } from '@k2graph/graph/time';
import { timelineQuery } from '../shared/page-queries.js';
import { timeAsNumber } from '../shared/periods.js';
import { ask, type Info } from './api.js';
import { byId, keyText, make, note, onFirstClick, type Content } from './dom.js';
import { Panel } from './panel.js';
import { asList, CONDITIONS, conditions, hasConditions, listIn, state, update, watch } from './state.js';

/** As one would type it. */
const timeText = (time: string | number): string =>
  String(time)
    .replace(/T00:00:00Z$/, '')
    .replace(/:00Z$/, 'Z');

/** A bar for each period. Dragging over some sets the window. */
class Brush {
  readonly element = make('div', { className: 'bars' });

  constructor(private readonly rows: readonly TimelineRow[]) {
    const { element } = this;
    const most = Math.max(1, ...rows.map(({ records }) => records));
    for (const { start, records } of rows) {
      const bar = make('i');
      bar.style.height = records > 0 ? `max(1px, ${(100 * records) / most}%)` : '0';
      element.append(make('span', { title: `${timeText(start)}: ${counted(records, 'record')}` }, bar));
    }
    let first: number | undefined;
    const dragged = ({ clientX }: PointerEvent): [start: number, end: number] => {
      const { left, width } = element.getBoundingClientRect();
      const at = Math.max(0, Math.min(rows.length - 1, Math.floor(((clientX - left) / width) * rows.length)));
      first ??= at;
      return [Math.min(first, at), Math.max(first, at) + 1];
    };
    element.onpointerdown = (event): void => {
      if (event.button !== 0) return;
      element.setPointerCapture(event.pointerId);
      this.mark(...dragged(event));
    };
    element.onpointermove = (event): void => {
      if (first !== undefined) this.mark(...dragged(event));
    };
    element.onpointerup = (event): void => {
      if (first === undefined) return;
      const [since, until] = dragged(event).map((at) =>
        at < rows.length ? timeText(rows[at].start) : undefined,
      );
      update({ since, until });
    };
    element.onlostpointercapture = (): void => (first = undefined);
  }

  /** Marks the periods that have some of the time from `first` to `last`. */
  markTimes(first?: string | number, last?: string | number): void {
    const periodOf = (time: string | number): number =>
      this.rows.findLastIndex(({ start }) => timeAsNumber(start) <= timeAsNumber(time));
    if (first === undefined || last === undefined) this.mark(0, 0);
    else this.mark(periodOf(first), periodOf(last) + 1);
  }

  private mark(start: number, end: number): void {
    [...this.element.children].forEach((bar, at) => bar.classList.toggle('chosen', at >= start && at < end));
  }
}

function startFilters({ records }: Info): void {
  const attributes = records?.attributes ?? [];
  const [form, name, sign] = [
    byId('filter-form', HTMLFormElement),
    byId('filter-name', HTMLSelectElement),
    byId('filter-sign', HTMLSelectElement),
  ];
  const value = byId('filter-value', HTMLInputElement);
  form.hidden = attributes.length === 0;
  name.append(
    ...attributes.map((attribute) => make('option', { value: attribute.name }, keyText(attribute.name))),
  );
  form.onsubmit = (event): void => {
    event.preventDefault();
    update({ where: asList([...listIn(state.where), name.value + sign.value + value.value.trim()]) });
    value.value = '';
  };
  watch(['where'], () => {
    const all = listIn(state.where);
    const chips = all.map((condition) => {
      const onclick = onFirstClick(() =>
        update({ where: asList(all.filter((other) => other !== condition)) }),
      );
      return make(
        'button',
        { onclick, ariaLabel: `Remove the filter ${keyText(condition)}` },
        `${keyText(condition)} ×`,
      );
    });
    byId('filters', HTMLElement).replaceChildren(...chips);
  });
}

export function startTimeBar(info: Info): void {
  const query = timelineQuery(info);
  const inputs = (['since', 'until'] as const).map((bound) => byId(bound, HTMLInputElement));
  const form = byId('window-form', HTMLFormElement);
  form.onsubmit = (event): void => {
    event.preventDefault();
    const [since, until] = inputs.map(({ value }) => value.trim() || undefined);
    update({ since, until });
  };
  form.onreset = (): void => update({ since: undefined, until: undefined });
  startFilters(info);

  const [chart, totals] = [
    new Panel(byId('timeline', HTMLElement), 'Counting the records…'),
    new Panel(byId('window', HTMLElement)),
  ];
  let [brush, extent]: [Brush?, { first?: string | number; last?: string | number }?] = [];
  const hasWindow = (): boolean => (state.since ?? state.until) !== undefined;
  const drawTimeline = async (isLatest: () => boolean): Promise<Content[]> => {
    const rows = query ? await ask({ ...query, edgeWhere: conditions().edgeWhere }) : [];
    if (rows.length === 0 || !isLatest()) return [note('No record meets the filters.')];
    brush = new Brush(rows);
    brush.markTimes(extent?.first, extent?.last);
    const captions = [
      timeText(rows[0].start),
      `Records by ${query?.every}; drag to choose a window`,
      timeText(rows[rows.length - 1].start),
    ];
    return [
      brush.element,
      make('div', { className: 'captions muted' }, ...captions.map((caption) => make('span', {}, caption))),
    ];
  };
  chart.element.hidden = !query;
  if (query) watch(['where'], () => chart.load(drawTimeline));
  watch(CONDITIONS, () => {
    const isNarrowed = hasConditions();
    byId('time-bar', HTMLElement).hidden = !info.records && !isNarrowed;
    form.hidden = !query && !hasWindow();
    [inputs[0].value, inputs[1].value] = [state.since ?? '', state.until ?? ''];
    totals.load(async (isLatest) => {
      const { records, edges } = isNarrowed ? await ask({ query: 'info', ...conditions() }) : info;
      if (isLatest()) extent = hasWindow() ? records?.time : undefined;
      brush?.markTimes(extent?.first, extent?.last);
      return [`${counted(records?.count ?? 0, 'record')} of ${counted(edges, 'edge')}`];
    });
  });
}
