/** The names beside a network's nodes. */
import { keyLabel } from '../../shared/labels.js';
import type { Disc, Link } from '../../shared/network-layout.js';
import { FONT_SIZE, textWidth } from '../../shared/svg.js';

const [LONGEST, MOST_TRIED, MOST_COVERING] = [28, 150, 25];

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** URLs lose their scheme, their host if all have the same one, and then the start of a long path. */
export function shortened(names: readonly string[]): string[] {
  const urls = names.map((name) => /^https?:\/\/(?:www\.)?([^/]+)(.*)$/s.exec(name));
  const isOneHost = new Set(urls.map((url) => url?.[1])).size === 1;
  return urls.map((url, at) => {
    if (!url) return keyLabel(names[at], LONGEST);
    const [, host, path] = url;
    const whole = path.length <= 1 ? host : isOneHost ? path : host + path;
    if (whole.length <= LONGEST || path.length <= 1) return keyLabel(whole, LONGEST);
    const fitting = path.indexOf('/', path.length - LONGEST + 1);
    const last = path.lastIndexOf('/', path.length - 2);
    return keyLabel(`…${path.slice(fitting >= 0 && fitting < last ? fitting : last)}`, LONGEST);
  });
}

const meet = (a: Box, b: Box): boolean =>
  a.left < b.right + 3 && b.left < a.right + 3 && a.top < b.bottom && b.top < a.bottom;

const covers = ({ left, top, right, bottom }: Box, { x, y, radius }: Disc, margin: number = 0): boolean =>
  Math.max(left - x, 0, x - right) ** 2 + Math.max(top - y, 0, y - bottom) ** 2 < (radius + margin) ** 2;

/** Whether the way from a node to its neighbour passes the middle of the node's label. */
function crosses({ left, top, right, bottom }: Box, from: Disc, to: Disc): boolean {
  const [across, down] = [(left + right) / 2 - from.x, (top + bottom) / 2 - from.y];
  const [x, y] = [to.x - from.x, to.y - from.y];
  return across * x + down * y > 0.9 * Math.hypot(across, down) * Math.hypot(x, y);
}

function boxesAround({ x, y, radius }: Disc, width: number): Box[] {
  const height = FONT_SIZE + 2;
  const sides = [
    [1, 0],
    [-1, 0],
    [0, -1],
    [0, 1],
    [1, -1],
    [1, 1],
    [-1, -1],
    [-1, 1],
  ];
  return sides.map(([across, down]) => {
    const reach = (radius + 2) / Math.hypot(across, down);
    const left = x + across * reach + ((across - 1) * width) / 2;
    const top = y + down * reach + ((down - 1) * height) / 2;
    return { left, top, right: left + width, bottom: top + height };
  });
}

/**
 * Places at most `most` labels inside `frame`, taking the nodes in their order. No label meets another or covers
 * a labelled node, and only those of the first few nodes may cover any.
 */
export function placeLabels<Node extends Disc & { readonly label: string }>(
  nodes: readonly Node[],
  links: readonly Link[],
  frame: Box,
  most: number,
): (Box & { readonly node: Node })[] {
  const placed: (Box & { readonly node: Node })[] = [];
  for (const [rank, node] of nodes.slice(0, MOST_TRIED).entries()) {
    if (placed.length === most) break;
    if (node.label === '' || placed.some((box) => covers(box, node))) continue;
    const neighbors = links.flatMap(({ source, target }) =>
      source === node ? target : target === node ? source : [],
    );
    const best = boxesAround(node, textWidth(node.label))
      .filter((box) => box.left >= frame.left && box.right <= frame.right)
      .filter((box) => box.top >= frame.top && box.bottom <= frame.bottom)
      .filter((box) => !placed.some((other) => meet(box, other) || covers(box, other.node)))
      .map((box) => ({
        box,
        // Covering an important node costs more.
        cost: nodes.reduce((sum, other, at) => sum + (covers(box, other) ? 1 + 50 / (at + 1) : 0), 0),
        // Beside another node it could be taken for that one's.
        clutter:
          2 * nodes.filter((other) => other !== node && covers(box, other, 7)).length +
          Number(neighbors.some((other) => crosses(box, node, other))),
      }))
      .sort((a, b) => a.cost - b.cost || a.clutter - b.clutter)
      .at(0);
    if (best && ((best.cost === 0 && best.clutter < 4) || rank < MOST_COVERING))
      placed.push({ ...best.box, node });
  }
  return placed;
}
