import type { HostStretch, Key } from '@k2graph/graph';
import { keyLabel, tickLabels } from '../shared/labels.js';
import { ask, type Info } from './api.js';
import { SIDES, type Side, type Viewport } from './viewport.js';

const CHARACTER_WIDTH = 6.2;
const [KEY_BAND, HOST_BAND] = [24, 20];
/** A host that takes fewer pixels is not marked. */
const LEAST_HOST_WIDTH = 20;

export const marginFor = ({ hasHosts, reversedHosts }: Info): number =>
  KEY_BAND + (hasHosts && !reversedHosts ? HOST_BAND : 0);

/** The keys along the top and the left of the map, and outside those the hosts. */
export class Axes {
  private keys = new Map<number, Key>();
  private hosts: readonly (readonly HostStretch[])[] = [[], []];
  private readonly labelWidth: number;

  constructor(
    private readonly viewport: Viewport,
    { keys }: Info,
  ) {
    this.labelWidth = keys === 'text' ? 130 : 80;
  }

  async load(signal: AbortSignal): Promise<void> {
    const { viewport } = this;
    const positions = SIDES.flatMap((side) => this.ticks(side));
    const hostsAlong = async (side: Side): Promise<HostStretch[]> => {
      const [start, end] = viewport.between(side);
      const parts = Math.min(100, Math.ceil(((end - start) * viewport.scale) / LEAST_HOST_WIDTH));
      return viewport.margin > KEY_BAND && parts > 0
        ? ask({ query: 'hosts', select: { positions: [start, end] }, parts }, signal)
        : [];
    };
    const [keys, ...hosts] = await Promise.all([
      ask({ query: 'keys', positions }, signal),
      hostsAlong(0),
      hostsAlong(1),
    ]);
    this.keys = new Map(positions.map((position, index) => [position, keys[index]]));
    this.hosts = hosts;
    // A canvas says nothing to a screen reader but this.
    this.viewport.canvas.textContent = SIDES.map(
      (side) =>
        `${side === 0 ? 'Across' : 'Down'}: ${[...this.hosts[side].map(({ name }) => keyLabel(name, 80)), ...this.labels(side)].join(', ')}`,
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
      context.fillRect(0, 0, margin + viewport.size[side], margin);
      context.font = '11px system-ui, sans-serif';
      for (const { name, start, end } of this.hosts[side]) {
        const [from, to] = [start, end].map((bound) =>
          Math.round(
            Math.max(margin, Math.min(margin + viewport.size[side], viewport.toScreen(side, bound))),
          ),
        );
        if (to - from < 2) continue;
        context.fillStyle = '#0b7a8a22';
        context.fillRect(from + 1, hostsAt + 2, to - from - 1, HOST_BAND - 4);
        for (const border of [from, to]) context.fillRect(border, mapAt, 1, viewport.size[1 - side]);
        context.fillStyle = '#085d69';
        const room = Math.floor((to - from - 6) / CHARACTER_WIDTH);
        if (room > 2)
          context.fillText(
            keyLabel(name.length > room ? name.replace(/^www\./, '') : name, room),
            from + 5,
            hostsAt + 14,
          );
      }
      context.fillStyle = '#5b6575';
      const labels = this.labels(side);
      this.ticks(side).forEach((position, tick) => {
        const at = Math.round(viewport.toScreen(side, position));
        context.fillRect(at, keysAt + 4, 1, KEY_BAND - 8);
        context.fillText(labels[tick], at + 5, keysAt + 16);
      });
      context.restore();
    }
  }

  private labels(side: Side): string[] {
    const room = Math.floor((this.step * this.viewport.scale - 12) / CHARACTER_WIDTH);
    return tickLabels(
      this.ticks(side).map((position) => this.keys.get(position) ?? ''),
      room,
    );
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
