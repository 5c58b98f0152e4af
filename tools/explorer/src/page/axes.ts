import type { HostStretch } from '@k2graph/graph';
import { printable, tickLabels, withoutMiddle } from '../shared/labels.js';
import { hostsQuery } from '../shared/page-queries.js';
import { ACCENT, MUTED } from '../shared/svg.js';
import { ask, type Info } from './api.js';
import { namesOf } from './node-links.js';
import { SIDES, type Side, type Viewport } from './viewport.js';

const CHARACTER_WIDTH = 6.2;
const LINE = 11;
/** A host's name stands across its axis, so that a narrow one has room for it too. */
const [KEY_BAND, HOST_BAND] = [22, innerWidth < 600 ? 84 : 118];
/** Letters are squeezed this far before a name is cut. */
const MOST_NAME = Math.floor(HOST_BAND / 3.6);
const [LEAST_LABEL, FEW_KEYS] = [6, 8];

export const marginFor = ({ hasHosts, reversedHosts }: Info): number =>
  KEY_BAND + (hasHosts && !reversedHosts ? HOST_BAND : 0);

/** Both ends of a host's name say something. */
function hostLabel(name: string): string {
  const bare = name.length > MOST_NAME ? name.replace(/^www\./, '') : name;
  const half = Math.floor(MOST_NAME / 2);
  return printable(withoutMiddle(bare, MOST_NAME, half, half - 1));
}

/** A host on the screen. */
interface HostMark {
  readonly from: number;
  readonly to: number;
  readonly label: string;
  /** Where the middle of its label is. */
  readonly at: number;
}

/** The keys along the top and the left of the map, and outside those the largest hosts. */
export class Axes {
  private keys = new Map<number, string>();
  private hosts: readonly (readonly HostStretch[])[] = [[], []];
  private readonly labelWidth: number;

  constructor(
    private readonly viewport: Viewport,
    private readonly info: Info,
  ) {
    this.labelWidth = info.keys === 'text' ? 130 : 80;
  }

  async load(signal: AbortSignal): Promise<void> {
    const { viewport } = this;
    const positions = SIDES.flatMap((side) => this.ticks(side));
    const hostsAlong = async (side: Side): Promise<HostStretch[]> =>
      viewport.margin > KEY_BAND ? ask(hostsQuery(viewport.between(side)), signal) : [];
    const [keys, ...hosts] = await Promise.all([
      ask({ query: 'keys', positions }, signal),
      hostsAlong(0),
      hostsAlong(1),
    ]);
    const nameOf = await namesOf(keys, this.info, signal);
    this.keys = new Map(positions.map((position, at) => [position, nameOf(keys[at]) ?? String(keys[at])]));
    this.hosts = hosts;
    // A canvas says nothing to a screen reader but this.
    viewport.canvas.textContent = SIDES.map(
      (side) =>
        `${side === 0 ? 'Across' : 'Down'}: ${[...this.marks(side).map(({ label }) => label), ...this.labels(side).filter(Boolean)].join(', ')}`,
    ).join('\n');
  }

  draw(context: CanvasRenderingContext2D): void {
    const { viewport } = this;
    const { margin } = viewport;
    for (const side of SIDES) {
      context.save();
      // The left axis is the top one, turned to read downwards.
      if (side === 1) context.transform(0, 1, -1, 0, margin, 0);
      // So its bands come in the other order, and the map lies above them.
      const [keysAt, hostsAt, mapAt] =
        side === 0 ? [margin - KEY_BAND, 0, margin] : [0, KEY_BAND, -viewport.size[0]];
      context.fillStyle = '#f5f6f8';
      // The corner is painted once, since the first host's name may reach into it.
      context.fillRect(side * margin, 0, margin + viewport.size[side], margin);
      context.font = `${LINE}px system-ui, sans-serif`;
      context.textBaseline = 'middle';
      for (const { from, to, label, at } of this.marks(side)) {
        context.fillStyle = `${ACCENT}22`;
        context.fillRect(from, 0, Math.max(1, to - from - 1), margin);
        for (const border of to - from > 3 ? [from, to] : [from])
          context.fillRect(border, mapAt, 1, viewport.size[1 - side]);
        context.save();
        context.fillStyle = '#085d69';
        const isLevel = side === 0 && context.measureText(label).width < to - from - 8;
        context.translate(at, side === 0 ? hostsAt + HOST_BAND - (isLevel ? 8 : 2) : hostsAt + 2);
        if (!isLevel) context.rotate(-Math.PI / 2);
        context.textAlign = isLevel ? 'center' : side === 0 ? 'left' : 'right';
        context.fillText(label, 0, 0, isLevel ? to - from : HOST_BAND - 5);
        context.restore();
      }
      context.fillStyle = MUTED;
      const labels = this.labels(side);
      this.ticks(side).forEach((position, tick) => {
        if (labels[tick] === '') return;
        const at = Math.round(viewport.toScreen(side, position));
        context.fillRect(at, keysAt + 4, 1, KEY_BAND - 8);
        context.fillText(labels[tick], at + 5, keysAt + KEY_BAND / 2);
      });
      context.restore();
    }
  }

  /** The largest hosts get their labels first. One moves aside for its neighbour, but stays by its own block, and off the other's. */
  private marks(side: Side): HostMark[] {
    const { viewport } = this;
    const [least, most] = [viewport.margin, viewport.margin + viewport.size[side]];
    const marks: HostMark[] = [];
    // A name near a larger host that has none would be taken for that one's.
    const unnamed: (readonly [from: number, to: number])[] = [];
    for (const { name, start, end } of this.hosts[side]) {
      const [from, to] = [start, end].map((bound) =>
        Math.max(least, Math.min(most, viewport.toScreen(side, bound))),
      );
      const middle = (from + to) / 2;
      const reach = Math.max(to - from, LINE) / 2;
      const at = [0, reach / 2, -reach / 2, reach, -reach]
        .map((shift) => middle + shift)
        .find(
          (place) =>
            place > least &&
            place < most - LINE / 3 &&
            unnamed.every(([low, high]) => place < low - LINE || place > high + LINE) &&
            marks.every(
              (other) => Math.abs(other.at - place) >= LINE && (place < other.from || place > other.to),
            ),
        );
      const isCovered = marks.some((other) => other.at > from && other.at < to);
      if (to > from && at !== undefined && !isCovered) marks.push({ from, to, at, label: hostLabel(name) });
      else if (to > from) unnamed.push([from, to]);
    }
    return marks.sort((a, b) => a.from - b.from);
  }

  /** A key's label ends where its host does, or where a marked one begins. Without room it is empty. */
  private labels(side: Side): string[] {
    const { viewport, step } = this;
    const ticks = this.ticks(side);
    const isInHost = (position: number): boolean =>
      this.hosts[side].some(({ start, end }) => start <= position && position < end);
    // There the host has its name already.
    const keys = ticks.map((position) =>
      (this.keys.get(position) ?? '').replace(isInHost(position) ? /^(\w+:\/\/)?[^/]+(?=\/)/ : '', ''),
    );
    const borders = this.hosts[side].flatMap(({ start, end }) => [start, end]);
    return ticks.map((position, tick) => {
      const end = Math.min(position + step, ...borders.filter((border) => border > position));
      const room = Math.floor(((end - position) * viewport.scale - 12) / CHARACTER_WIDTH);
      // Between the marked hosts, a key would seem to name the many that it only starts.
      return room < LEAST_LABEL || (!isInHost(position) && borders.length > 0 && step > FEW_KEYS)
        ? ''
        : tickLabels(keys, room)[tick];
    });
  }

  private get step(): number {
    return 2 ** Math.max(0, Math.ceil(Math.log2(this.labelWidth / this.viewport.scale)));
  }

  private ticks(side: Side): number[] {
    const [start, end] = this.viewport.between(side);
    const ticks: number[] = [];
    for (let at = Math.ceil(start / this.step) * this.step; at < end; at += this.step)
      if (this.viewport.toScreen(side, at) >= this.viewport.margin) ticks.push(at);
    return ticks;
  }
}
