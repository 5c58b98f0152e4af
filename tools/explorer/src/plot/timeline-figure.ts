/** A timeline, as panels over one axis of time. */
import { counted, sumOf, UsageError } from '@k2graph/base';
import { recordTable, type Graph } from '@k2graph/graph';
import { timeline } from '@k2graph/graph/time';
import { periodOver, timeAsNumber, type Span } from '../shared/periods.js';
import {
  ACCENT,
  axisTitle,
  CONTRAST,
  element,
  figure,
  INK,
  line,
  MUTED,
  RULE,
  text,
  textWidth,
} from '../shared/svg.js';
import { dateTicks, numberTicks, roundStep } from '../shared/ticks.js';

type Options = Parameters<typeof timeline>[1];
type Rows = ReturnType<typeof timeline>;
type Spans = Partial<Pick<Options, 'every' | 'window'>>;

const [TOP, WIDTH, PANEL, GAP, INSET] = [84, 760, 130, 26, 10];
const [MOST_PERIODS, MOST_MARKED, TICKS] = [200, 60, 9];

const PANELS = [
  { caption: 'Records', series: [{ column: 'records', name: 'Records', colour: INK }] },
  {
    caption: 'Edges',
    series: [
      { column: 'edges', name: 'All', colour: ACCENT },
      { column: 'newEdges', name: 'New', colour: CONTRAST, dashes: '5 3' },
    ],
  },
  { caption: 'Nodes', series: [{ column: 'nodes', name: 'Nodes', colour: INK }] },
  { caption: 'Weight', series: [{ column: 'weight', name: 'Weight', colour: INK }] },
] as const;

const divisorOf = (a: number, b: number): number => (b === 0 ? a : divisorOf(b, a % b));

/**
 * A period that gives a readable number of points. Only the span of the whole index is known beforehand, so a coarse timeline
 * finds that of a view. Times that are all years, or all days, get no shorter period than that.
 */
function suitedTimeline(graph: Graph): [Span, Rows] {
  const { kind, first = 0, last = 0 } = graph.info().records?.time ?? {};
  const shortest = Number(recordTable(graph).columns.at(2)?.type === 'integer');
  const periodFor = (span: number): readonly [Span, number] =>
    periodOver(Math.max(shortest, span / MOST_PERIODS), kind === 'date');
  let [every, length] = periodFor(timeAsNumber(last) - timeAsNumber(first));
  let rows = timeline(graph, { every });
  for (
    let finer;
    rows.length > 1 || (rows.length > 0 && kind === 'date');
    rows = timeline(graph, { every })
  ) {
    if ((finer = periodFor(rows.length * length))[1] >= length) break;
    [every, length] = finer;
  }
  const used = rows.flatMap(({ records }, at) => (records > 0 ? at : []));
  const stride = used.reduce(divisorOf, 0);
  if (stride < 2 || used.length < 4) return [every, rows];
  [every] = periodOver(0.99 * stride * length, kind === 'date');
  return [every, timeline(graph, { every })];
}

/** A window may not be shorter than the period, so a short one is its own. */
function chosenTimeline(graph: Graph, { every, window }: Spans): [Span, Rows] {
  if (every !== undefined) return [every, timeline(graph, { every, window })];
  const suited = suitedTimeline(graph);
  if (window === undefined) return suited;
  let refusal: unknown;
  for (const tried of [suited[0], window])
    try {
      return [tried, timeline(graph, { every: tried, window })];
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      refusal ??= error;
    }
  throw refusal;
}

function panel(
  { caption, series }: (typeof PANELS)[number],
  rows: Rows,
  xs: readonly number[],
): { parts: string[]; labelWidth: number } {
  const values = series.flatMap(({ column }) => rows.map((row) => row[column] ?? 0));
  const [least, most] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b), 0));
  const step = roundStep(Math.max((most - least || 1) / 5, Number(values.every(Number.isInteger))));
  const [bottom, top] = [step * Math.floor(least / step), step * Math.ceil((most - least ? most : 1) / step)];
  const y = (value: number): number => (PANEL * (top - value)) / (top - bottom);
  const ticks = numberTicks(bottom, top, step);
  const parts = [
    ...ticks.flatMap(({ value, label }) => [
      line(0, y(value), WIDTH, y(value), value === 0 ? MUTED : RULE),
      text(-8, y(value) + 4, label, { 'text-anchor': 'end' }),
    ]),
    ...series.flatMap((one, place) => {
      const points = rows.map((row, at) => [xs[at], y(row[one.column] ?? 0)]);
      const stroke = {
        fill: 'none',
        stroke: one.colour,
        'stroke-width': 1.5,
        'stroke-linejoin': 'round',
        ...('dashes' in one && { 'stroke-dasharray': one.dashes }),
      };
      const keyY = 14 + 18 * place;
      return [
        element('polyline', {
          'aria-label': `${caption}: ${one.column}`,
          points: points.map((point) => point.map((part) => part.toFixed(2)).join()).join(' '),
          ...stroke,
        }),
        ...(rows.length > MOST_MARKED ? [] : points).map(([cx, cy]) =>
          element('circle', { cx, cy, r: 2.5, fill: one.colour }),
        ),
        ...(series.length > 1
          ? [
              element('line', { x1: WIDTH + 12, x2: WIDTH + 34, y1: keyY, y2: keyY, ...stroke }),
              text(WIDTH + 40, keyY + 4, one.name),
            ]
          : []),
      ];
    }),
  ];
  return { parts, labelWidth: Math.max(...ticks.map(({ label }) => textWidth(label))) };
}

export function timelineFigure(graph: Graph, title: string, given: Spans): string {
  const { window } = given;
  const [every, rows] = chosenTimeline(graph, given);
  const records = window === undefined ? sumOf(rows, (row) => row.records) : graph.countRecords();
  const subtitle = `${counted(records, 'record')}; a point every ${every}${window === undefined ? '' : `, each over a window of ${/^[a-z]/.test(String(window)) ? 'one ' : ''}${window}`}`;
  if (rows.length === 0)
    return figure(WIDTH, TOP + PANEL, { title, subtitle: 'No records here', left: 40 }, []);

  const starts = rows.map(({ start }) => timeAsNumber(start));
  const [first, last] = [starts[0], starts[starts.length - 1]];
  const x = (time: number): number =>
    last > first ? INSET + ((WIDTH - 2 * INSET) * (time - first)) / (last - first) : WIDTH / 2;
  const isDate = typeof rows[0].start === 'string';
  // No tick is finer than the periods.
  const most = Math.min(TICKS, rows.length);
  const ticks =
    rows.length === 1
      ? [{ value: first, label: String(rows[0].start).replace('T00:00:00Z', '') }]
      : isDate
        ? dateTicks(first, last, most)
        : numberTicks(first, last, roundStep((last - first) / most), last >= 1e4);
  const shown = PANELS.filter(({ series }) => rows[0][series[0].column] !== undefined);
  const panels = shown.map((one) => panel(one, rows, starts.map(x)));
  const left = Math.ceil(Math.max(...panels.map(({ labelWidth }) => labelWidth))) + 48;
  const height = shown.length * (PANEL + GAP) - GAP;
  const parts = [
    ...panels.map(({ parts: own }, at) =>
      element(
        'g',
        { transform: `translate(0 ${at * (PANEL + GAP)})` },
        ...ticks.map(({ value }) => line(x(value), 0, x(value), PANEL + 5, RULE)),
        ...own,
        axisTitle(24 - left, PANEL / 2, shown[at].caption, true),
      ),
    ),
    ...ticks.flatMap(({ value, label }) =>
      label
        .split('\n')
        .map((part, at) => text(x(value), height + 20 + 15 * at, part, { 'text-anchor': 'middle' })),
    ),
    axisTitle(WIDTH / 2, height + 58, `Start of the period${isDate ? ' (UTC)' : ''}`),
  ];
  return figure(left + WIDTH + 90, TOP + height + 76, { title, subtitle, left }, [
    element('g', { transform: `translate(${left} ${TOP})` }, ...parts),
  ]);
}
