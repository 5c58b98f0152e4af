/** A small graph as nodes and links. */
import { measuredColumns } from '@k2graph/analytics';
import { checkInteger, counted, grouped, sumOf, UsageError } from '@k2graph/base';
import { type Graph, type NodeColumn } from '@k2graph/graph';
import { keyLabel, nameColumnOf } from '../../shared/labels.js';
import { ACCENT, CONTRAST, element, figure, INK, MUTED, text, textWidth, tooltip } from '../../shared/svg.js';
import { layOut, type Disc, type Link } from '../../shared/network-layout.js';
import { placeLabels, shortened } from './node-labels.js';
import {
  categoryColours,
  fitsPalette,
  lineWidths,
  numberColours,
  radii,
  type Legend,
  type Scale,
  type Value,
} from '../../shared/network-scales.js';

const [MOST_NODES, MOST_EDGES] = [5000, 100_000];
/** More arrowheads than this hide the nodes. */
const MOST_ARROWS = 1000;
const [LEFT, TOP, MARGIN] = [24, 100, 90];

export interface NetworkOptions {
  readonly color?: string;
  readonly nodeSize?: string;
  /** `none` leaves the labels out. */
  readonly label?: string;
  readonly seed?: number;
}

function checkSize(graph: Graph): void {
  // Counting the edges of a view is quick, while finding its nodes reads them all.
  const excess =
    graph.size > MOST_EDGES
      ? counted(graph.size, 'edge')
      : graph.order > MOST_NODES && counted(graph.order, 'node');
  if (excess)
    throw new UsageError(
      `a network plot shows at most ${grouped(MOST_NODES)} nodes and ${grouped(MOST_EDGES)} edges, and this has ${excess}; choose fewer with --around KEY, --within host:NAME, --from-where or --min-weight, or plot the groups that "k2graph blocks -o groups.k2g" makes`,
    );
}

function coloursOf({ index }: Graph, column: NodeColumn, values: readonly Value[]): Scale<string> {
  const { name, type } = column;
  // A stored column of a few whole numbers is most often a code for groups.
  const isCode =
    index.attributes.columns.some((stored) => stored.name === name) &&
    values.every((value) => Number.isInteger(value ?? 0)) &&
    fitsPalette(values);
  const isCategory = type === 'text' || type === 'boolean' || column.isLabel || isCode;
  return (isCategory ? categoryColours : numberColours)(name, values);
}

/** With an arrowhead, the line bends a little, so that the two edges of a mutual pair stay apart. */
function drawLink({ source, target }: Link, width: number, colour: string, hasArrow: boolean): string {
  const point = (x: number, y: number): string => `${x.toFixed(1)} ${y.toFixed(1)}`;
  const start = `M${point(source.x, source.y)}`;
  const style = { stroke: colour, 'stroke-width': width };
  if (!hasArrow) return element('path', { d: `${start}L${point(target.x, target.y)}`, ...style });
  const bendX = (source.x + target.x) / 2 + 0.1 * (target.y - source.y);
  const bendY = (source.y + target.y) / 2 - 0.1 * (target.x - source.x);
  const angle = Math.atan2(bendY - target.y, bendX - target.x);
  const [cos, sin, length] = [Math.cos(angle), Math.sin(angle), 5 + 1.8 * width];
  const before = (back: number, aside: number = 0): string =>
    point(
      target.x + (target.radius + back) * cos - aside * sin,
      target.y + (target.radius + back) * sin + aside * cos,
    );
  const head = `M${before(0.5)}L${before(length, 0.4 * length)}L${before(length, -0.4 * length)}Z`;
  return (
    element('path', { d: `${start}Q${point(bendX, bendY)} ${before(length)}`, ...style }) +
    element('path', { d: head, fill: colour })
  );
}

function drawLegends(
  legends: readonly Legend[],
  left: number,
): { parts: string[]; right: number; bottom: number } {
  const parts: string[] = [];
  let [right, y] = [left, TOP];
  const write = (x: number, middle: number, content: string, fill: string): void => {
    parts.push(text(x, middle + 4, content, { fill }));
    right = Math.max(right, x + textWidth(content));
  };
  for (const { title, entries } of legends) {
    write(left, y, keyLabel(title, 30), MUTED);
    y += 12;
    for (const { mark, label, height: wanted = 0 } of entries) {
      const height = Math.max(19, wanted);
      parts.push(element('g', { transform: `translate(${left + 18} ${Math.round(y + height / 2)})` }, mark));
      write(left + 44, y + height / 2, label, INK);
      y += height;
    }
    y += 26;
  }
  return { parts, right, bottom: y };
}

export async function networkFigure(graph: Graph, title: string, options: NetworkOptions): Promise<string> {
  const { columns: stored } = graph.index.attributes;
  const naming = nameColumnOf(stored);
  const { color, nodeSize = 'degree', label = naming ?? 'key', seed = 1 } = options;
  checkInteger('the seed', seed, 0, 2 ** 32 - 1);
  checkSize(graph);
  const names = [...new Set(['key', nodeSize, color ?? 'key', label === 'none' ? 'key' : label])];
  const columns = await measuredColumns(graph, names);
  const positions = [...graph.matrix.nodes];
  const columnOf = (name: string): [NodeColumn, Value[]] => {
    const column = columns[names.indexOf(name)];
    return [column, positions.map((position) => column.valueAt(position))];
  };

  const side = Math.min(1000, Math.max(480, 90 * Math.sqrt(positions.length)));
  const room = side / Math.sqrt(positions.length);
  const [sizeColumn, sizes] = columnOf(nodeSize);
  const radius = radii(sizeColumn, sizes, Math.min(4, Math.max(1.5, room / 14)), Math.min(18, 6 + room / 4));
  const shades = color === undefined ? undefined : columnOf(color);
  const colour: Scale<string> = shades ? coloursOf(graph, ...shades) : { of: () => ACCENT };
  const [, keys] = columnOf('key');
  const labels = shortened(
    label === 'none'
      ? []
      : columnOf(label)[1].map((value, at) => String(value ?? (options.label === undefined ? keys[at] : ''))),
  );
  const nodes = positions.map((_, at) => ({
    x: 0,
    y: 0,
    radius: radius.of(sizes[at]),
    fill: colour.of(shades?.[1][at]),
    key: String(keys[at]),
    label: labels.at(at) ?? '',
  }));

  const discs = new Map<number, Disc>(positions.map((position, at) => [position, nodes[at]]));
  const edges: { source: Disc; target: Disc; weight: number }[] = [];
  for (const scan = graph.positions.scanEdges(); scan.next();)
    for (let at = 0; at < scan.length; at++) {
      const [source, target] = [discs.get(scan.row), discs.get(scan.columns[at])];
      if (source && target && source !== target)
        edges.push({ source, target, weight: scan.weights?.[at] ?? 1 });
    }
  const width = lineWidths(
    edges.map(({ weight }) => weight),
    edges.length > 2000 ? 0.5 : 0.8,
  );
  // Widths are weights within bounds, so no heavy edge pulls its ends into one spot.
  const meanWidth = sumOf(edges, ({ weight }) => width.of(weight)) / edges.length;
  const links = edges.map((edge) => ({ ...edge, strength: width.of(edge.weight) / meanWidth }));
  const isCrowded = nodes.length > 150;
  const extent = layOut(
    nodes,
    links,
    side,
    seed,
    isCrowded ? 0 : Math.max(0, ...labels.map((one) => textWidth(one))),
  );
  for (const node of nodes) [node.x, node.y] = [node.x + MARGIN, node.y + TOP];

  const hasArrows = graph.directed && links.length <= MOST_ARROWS;
  const frame = {
    left: 8,
    top: TOP - 24,
    right: extent.width + 2 * MARGIN,
    bottom: TOP + extent.height + 24,
  };
  const ranked = nodes.toSorted((a, b) => b.radius - a.radius);
  const placed = placeLabels(ranked, links, frame, isCrowded ? 50 : 100);
  const legends = [colour, radius, width].flatMap(({ legend }) => legend ?? []);
  const legend = drawLegends(legends, frame.right + 10);
  const loops = graph.size - links.length;
  const subtitle = [
    `${counted(nodes.length, 'node')}, ${counted(graph.size, 'edge')}`,
    ...(graph.directed && !hasArrows ? ['directions are not shown'] : []),
    ...(loops > 0 ? [`${counted(loops, 'loop')} not drawn`] : []),
  ].join('; ');
  const drawLabels = (): string[] =>
    placed.map(({ node, left, right, bottom }) => {
      const [x, anchor] =
        left > node.x ? [left, 'start'] : right < node.x ? [right, 'end'] : [node.x, 'middle'];
      return text(x, bottom - 3, node.label, { 'text-anchor': anchor });
    });
  const opacity = Math.min(0.55, Math.max(0.12, 14 / Math.sqrt(links.length)));
  return figure(
    legend.right + LEFT,
    Math.ceil(Math.max(frame.bottom + 8, legend.bottom)),
    { title, subtitle, left: LEFT },
    [
      element(
        'g',
        { fill: 'none', 'stroke-opacity': opacity, 'fill-opacity': opacity + 0.2 },
        links
          .map((link) => drawLink(link, width.of(link.weight), link.weight < 0 ? CONTRAST : MUTED, hasArrows))
          .join('\n'),
      ),
      ...ranked.map(({ x, y, radius: r, fill, key }) =>
        element(
          'circle',
          { cx: x, cy: y, r, fill, stroke: INK, 'stroke-width': Math.min(0.6, r / 8) },
          tooltip(key),
        ),
      ),
      // A white copy beneath, since not every editor of SVG knows `paint-order`.
      element(
        'g',
        {
          stroke: '#fff',
          'stroke-width': 3,
          'stroke-linejoin': 'round',
          opacity: 0.85,
          'aria-hidden': 'true',
        },
        ...drawLabels(),
      ),
      element('g', { class: 'labels' }, ...drawLabels()),
      ...legend.parts,
    ],
  );
}
