/** A density map of the adjacency matrix, with its axes, hosts and legend. */
import { counted } from '@k2graph/base';
import {
  BipartiteKeys,
  density,
  hostStretches,
  type DensityAxis,
  type DensityOptions,
  type Graph,
} from '@k2graph/graph';
import type { Ranges } from '@k2graph/k2';
import { PNG } from 'pngjs';
import { ColourScale, RAMPS } from '../shared/colours.js';
import { amountLabel, keyLabel, tickLabels } from '../shared/labels.js';
import {
  ACCENT,
  axisTitle,
  element,
  figure,
  line,
  MUTED,
  RULE,
  text,
  textWidth,
  turned,
} from '../shared/svg.js';

const [TOP, LEAST_SIDE, TICKS, LABEL_LENGTH, HOSTS] = [80, 600, 8, 30, 8];

/** One side of the map. A pixel is a whole number of units, so that all come out the same size. */
class Axis {
  readonly unit: number;
  readonly length: number;
  readonly ticks: { readonly at: number; readonly label: string }[];

  constructor(
    graph: Graph,
    private readonly pixels: DensityAxis,
  ) {
    const { starts } = pixels;
    this.unit = Math.ceil(LEAST_SIDE / Math.max(1, starts.length));
    this.length = this.unit * Math.max(1, starts.length);
    const step = starts.length <= 32 ? 1 : Math.ceil(starts.length / TICKS);
    const keys = starts.flatMap((start, pixel) => (pixel % step === 0 ? graph.keyAt(start) : []));
    this.ticks = tickLabels(keys, LABEL_LENGTH).map((label, tick) => ({
      at: (tick * step + 0.5) * this.unit,
      label,
    }));
  }

  get labelWidth(): number {
    return Math.max(0, ...this.ticks.map(({ label }) => textWidth(label)));
  }

  /** Where the pixels that hold positions `start` to `end` begin, and how far they reach. */
  span(start: number, end: number): [from: number, length: number] {
    const [first, last] = [start, end - 1].map((position) =>
      this.pixels.starts.findLastIndex((other) => other <= position),
    );
    return [first * this.unit, (last + 1 - first) * this.unit];
  }
}

function imageOf(scale: ColourScale, width: number, height: number): string {
  const png = Object.assign(new PNG(), { width, height, data: Buffer.from(scale.pixels().buffer) });
  return `data:image/png;base64,${PNG.sync.write(png).toString('base64')}`;
}

function legend(scale: ColourScale, caption: string, left: number, height: number): string[] {
  const barHeight = Math.min(300, height / scale.signs.length - 50);
  const bars = scale.signs.flatMap((sign, bar) => {
    const top = 28 + bar * (barHeight + 30);
    const stops = RAMPS[sign].map((colour, step, { length }) =>
      element('stop', { offset: step / (length - 1), 'stop-color': colour }),
    );
    return [
      element('linearGradient', { id: sign, x1: 0, x2: 0, y1: 1, y2: 0 }, ...stops),
      element('rect', { x: left, y: top, width: 14, height: barHeight, fill: `url(#${sign})` }),
      ...scale.ticks().flatMap((tick) => {
        const y = top + (1 - scale.place(tick)) * barHeight;
        return [
          line(left + 14, y, left + 19, y),
          text(left + 23, y + 4, amountLabel(sign === 'negative' ? -tick : tick)),
        ];
      }),
    ];
  });
  return bars.length > 0 ? [text(left, 12, caption, { fill: MUTED }), ...bars] : [];
}

/** A box round the links inside each large host, and its name on the side with more room. */
function hostMarks(graph: Graph, among: Ranges, rows: Axis, columns: Axis): string[] {
  let lastLabel = 0;
  const largest = hostStretches(graph.index, among, 100)
    .sort((a, b) => b.end - b.start - (a.end - a.start))
    .slice(0, HOSTS);
  return largest
    .sort((a, b) => a.start - b.start)
    .flatMap(({ name, start, end }) => {
      const [[x, width], [y, height]] = [columns.span(start, end), rows.span(start, end)];
      const label = keyLabel(name, 36);
      const [before, after] = [x, columns.length - x - width];
      const [labelX, anchor] =
        Math.max(before, after) < textWidth(label) + 6
          ? [x + width - 6, 'end']
          : after > before
            ? [x + width + 6, 'start']
            : [x - 6, 'end'];
      lastLabel = Math.max(lastLabel + 14, y + Math.min(14, height / 2 + 4));
      return [
        element('rect', { x, y, width, height, fill: 'none', stroke: ACCENT }),
        text(labelX, lastLabel, label, {
          'text-anchor': anchor,
          fill: ACCENT,
          stroke: '#fff',
          'stroke-width': 4,
          'stroke-linejoin': 'round',
          'paint-order': 'stroke',
        }),
      ];
    });
}

export function matrixFigure(selected: Graph, title: string, options: DensityOptions): string {
  // A bipartite graph is a rectangle of its rows by its columns.
  const { keys } = selected.index;
  const split =
    keys instanceof BipartiteKeys && (selected.directed || selected.matrix.isWhole) ? keys.rows : undefined;
  const graph =
    split === undefined
      ? selected
      : selected.view({ from: { positions: [0, split] }, to: { positions: [split, keys.count] } });
  const { rows: from, columns: to } = graph.matrix.sides;
  const map = density(graph, { ...options, exact: false });
  const [rows, columns] = [new Axis(graph, map.rows), new Axis(graph, map.columns)];
  const scale = new ColourScale(map.values);
  const edges = graph.size;
  const [width, height] = [columns.length, rows.length];
  const left = Math.ceil(Math.max(rows.labelWidth, 0.75 * columns.labelWidth)) + 50;
  const below = Math.ceil(0.7 * columns.labelWidth) + 60;

  const parts = [
    edges === 0
      ? text(width / 2, height / 2, 'No edges here', {
          'text-anchor': 'middle',
          fill: MUTED,
          'font-size': 16,
        })
      : element('image', {
          width,
          height,
          preserveAspectRatio: 'none',
          style: 'image-rendering:pixelated',
          href: imageOf(scale, map.columns.starts.length, map.rows.starts.length),
        }),
    element('rect', { x: -0.5, y: -0.5, width: width + 1, height: height + 1, fill: 'none', stroke: RULE }),
    ...hostMarks(graph, from.intersect(to), rows, columns),
    ...rows.ticks.flatMap(({ at, label }) => [
      line(-6, at, -1, at),
      text(-10, at + 4, label, { 'text-anchor': 'end' }),
    ]),
    ...columns.ticks.flatMap(({ at, label }) => [
      line(at, height + 1, at, height + 6),
      text(at + 4, height + 16, label, { 'text-anchor': 'end', ...turned(-45, at + 4, height + 16) }),
    ]),
    axisTitle(24 - left, height / 2, 'Source', true),
    axisTitle(width / 2, height + below - 18, 'Target'),
    ...legend(scale, options.weights ? 'Weight a pixel' : 'Edges a pixel', width + 24, height),
  ];
  const [sources, targets] = [from, to].map((side) => side.size);
  const subtitle = `${counted(edges, 'edge')}, ${counted(sources, 'source')} × ${counted(targets, 'target')}; a pixel is ${amountLabel(map.rows.pixelSide)} × ${amountLabel(map.columns.pixelSide)} nodes`;
  return figure(left + width + 150, TOP + height + below, { title, subtitle, left }, [
    element('g', { transform: `translate(${left} ${TOP})` }, ...parts),
  ]);
}
