/** The degree distribution, on logarithmic axes. */
import { distributionOf } from '@k2graph/analytics';
import { counted, mapped } from '@k2graph/base';
import type { Graph } from '@k2graph/graph';
import { amountLabel } from '../shared/labels.js';
import { ACCENT, axisTitle, CONTRAST, element, figure, line, RULE, text } from '../shared/svg.js';

const [LEFT, TOP, WIDTH, HEIGHT] = [120, 80, 720, 480];

/** Out and in, by position; in an undirected graph, one array. In a window of time, one pass is far quicker than asking each node. */
function degreesOf({ positions, directed }: Graph): Uint32Array[] {
  const out = new Uint32Array(positions.order);
  const inbound = directed ? new Uint32Array(positions.order) : out;
  positions.forEachEdge((source, target) => {
    out[source]++;
    if (directed || source !== target) inbound[target]++;
  });
  return directed ? [out, inbound] : [out];
}

export function degreeFigure(graph: Graph, title: string): string {
  const { order, directed } = graph;
  const series = degreesOf(graph).map((degrees, side) => ({
    name: !directed ? 'Degree' : side === 0 ? 'Out-degree' : 'In-degree',
    colour: side === 0 ? CONTRAST : ACCENT,
    points: distributionOf(
      order,
      mapped(graph.matrix.nodes, (node) => degrees[node]),
    ),
  }));
  const shown = series.flatMap(({ points }) => points.filter(([degree]) => degree > 0));
  const [across, up] = [0, 1].map((side) =>
    Math.ceil(Math.log10(shown.reduce((most, point) => Math.max(most, point[side]), 10))),
  );
  const x = (degree: number): number => LEFT + (WIDTH * Math.log10(degree)) / across;
  const y = (nodes: number): number => TOP + HEIGHT * (1 - Math.log10(nodes) / up);
  const powers = (last: number): number[] => Array.from({ length: last + 1 }, (_, power) => 10 ** power);

  const parts = [
    ...powers(across).flatMap((tick) => [
      line(x(tick), TOP, x(tick), TOP + HEIGHT, RULE),
      text(x(tick), TOP + HEIGHT + 22, amountLabel(tick), { 'text-anchor': 'middle' }),
    ]),
    ...powers(up).flatMap((tick) => [
      line(LEFT, y(tick), LEFT + WIDTH, y(tick), RULE),
      text(LEFT - 10, y(tick) + 4, amountLabel(tick), { 'text-anchor': 'end' }),
    ]),
    axisTitle(LEFT + WIDTH / 2, TOP + HEIGHT + 48, 'Degree'),
    axisTitle(22, TOP + HEIGHT / 2, 'Nodes', true),
    element('rect', {
      x: LEFT + WIDTH - 330,
      y: TOP + 10,
      width: 320,
      height: 12 + 20 * series.length,
      fill: '#fff',
      stroke: RULE,
    }),
    ...series.flatMap(({ name, colour, points }, row) => [
      element(
        'g',
        { fill: colour, 'fill-opacity': 0.65 },
        ...points.flatMap(([degree, nodes]) =>
          degree > 0 ? element('circle', { cx: x(degree), cy: y(nodes), r: 2.5 }) : [],
        ),
      ),
      element('circle', { cx: LEFT + WIDTH - 315, cy: TOP + 26 + 20 * row, r: 4, fill: colour }),
      text(
        LEFT + WIDTH - 303,
        TOP + 30 + 20 * row,
        `${name} (${counted(points.find(([degree]) => degree === 0)?.[1] ?? 0, 'node')} at 0)`,
      ),
    ]),
  ];
  return figure(
    LEFT + WIDTH + 50,
    TOP + HEIGHT + 70,
    { title, subtitle: `${counted(order, 'node')}, ${counted(graph.size, 'edge')}`, left: LEFT },
    parts,
  );
}
