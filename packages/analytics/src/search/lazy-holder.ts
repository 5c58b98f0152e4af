import type { Lists } from '../adjacency/lists.js';
import type { Analysis } from '../analysis.js';

/** Reading this share of the lists one by one takes a small part of the time of decoding them all. */
const LEAST_SHARE = 1 / 64;

/** Holds the lists only once a search has reached many nodes, so that a short one reads a few pages, as a query does. */
export class LazyHolder {
  private hasHeld = false;

  constructor(
    private readonly analysis: Analysis,
    private readonly lists: Lists,
  ) {}

  async after(reached: number): Promise<void> {
    if (this.hasHeld || reached < LEAST_SHARE * this.analysis.order) return;
    this.hasHeld = true;
    await this.analysis.hold([this.lists]);
  }
}
