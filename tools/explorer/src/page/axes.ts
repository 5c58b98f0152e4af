import type { Key } from '@k2graph/graph';
import { keyLabel } from '../shared/labels.js';
import { ask } from './api.js';
import { MARGIN, SIDES, type Side, type Viewport } from './viewport.js';

const CHARACTER_WIDTH = 6.6;

/** The keys along the top and the left of the map. */
export class Axes {
  private keys = new Map<number, Key>();

  constructor(
    private readonly viewport: Viewport,
    private readonly labelWidth: number,
  ) {}

  async load(): Promise<void> {
    const positions = SIDES.flatMap((side) => this.ticks(side));
    const keys = await ask({ query: 'keys', positions });
    this.keys = new Map(positions.map((position, index) => [position, keys[index]]));
  }

  draw(context: CanvasRenderingContext2D): void {
    const { viewport } = this;
    const room = Math.floor((this.step * viewport.scale - 12) / CHARACTER_WIDTH);
    for (const side of SIDES) {
      context.save();
      // The left axis is the top one, turned to read downwards.
      if (side === 1) context.transform(0, 1, -1, 0, MARGIN, 0);
      context.fillStyle = '#f5f6f8';
      context.fillRect(0, 0, MARGIN + viewport.size[side], MARGIN);
      context.fillStyle = '#5b6575';
      context.font = '11px system-ui, sans-serif';
      for (const position of this.ticks(side)) {
        const at = Math.round(viewport.toScreen(side, position));
        context.fillRect(at, 4, 1, MARGIN - 8);
        context.fillText(keyLabel(this.keys.get(position) ?? '', room), at + 5, 16);
      }
      context.restore();
    }
  }

  private get step(): number {
    return 2 ** Math.max(0, Math.ceil(Math.log2(this.labelWidth / this.viewport.scale)));
  }

  private ticks(side: Side): number[] {
    const [start, end] = this.viewport.between(side);
    const ticks: number[] = [];
    for (let at = Math.ceil(start / this.step) * this.step; at < end; at += this.step)
      if (this.viewport.toScreen(side, at) >= MARGIN) ticks.push(at);
    return ticks;
  }
}
