/**
 * Breadth-first search. A small level is a queue, which the caller's thread works through. A large one is found by all threads,
 * which look for its nodes band by band; two that reach a node at once write the same hops.
 * Cost: each list that it reaches, once. A large level also takes a pass over the nodes, and at most 64 levels are large.
 */
import { totalOf } from '@k2graph/base';
import type { Lists } from '../adjacency/lists.js';
import type { Analysis } from '../analysis.js';
import { WORK_A_YIELD } from '../pacer.js';
import type { Task } from '../threads/task.js';
import { LazyHolder } from './lazy-holder.js';

const LARGE_SHARE = 1 / 64;
/** From this share of a band that is not held, decoding all of it is quicker than reading each list. */
const DENSE_SHARE = 1 / 4;

interface LevelJob {
  readonly lists: Lists;
  /** 1 more than each node's hops, and 0 until it is reached. */
  readonly levels: Uint32Array;
  /** The level to expand; and about how many nodes each band has added. */
  readonly level: Uint32Array;
  readonly added: Uint32Array;
}

function expandBand(
  { lists, levels, level: [level], added }: LevelJob,
  number: number,
  frontier: Uint32Array,
): void {
  const [start, stop] = [lists.firstOf(number), lists.firstOf(number + 1)];
  let [length, count] = [0, 0];
  for (let node = start; node < stop; node++) {
    frontier[length] = node;
    length += Number(levels[node] === level);
  }
  const whole = length >= DENSE_SHARE * (stop - start) ? lists.band(number) : undefined;
  for (let place = 0; place < length; place++) {
    const { first, starts, found } = whole ?? lists.around(frontier[place]);
    for (let at = starts[frontier[place] - first], end = starts[frontier[place] - first + 1]; at < end; at++)
      if (levels[found[at]] === 0) {
        levels[found[at]] = level + 1;
        count++;
      }
  }
  added[number] = count;
}

export const EXPAND_LEVEL: Task<LevelJob> = {
  name: 'expand level',
  open(job) {
    const frontier = new Uint32Array(job.lists.firstOf(1));
    return (band) => expandBand(job, band, frontier);
  },
};

export class BreadthFirst {
  readonly levels: Uint32Array;
  /** The nodes [head, tail) are still to be expanded, in the order of their levels. */
  private readonly queue: Uint32Array;
  private head = 0;
  private tail = 0;
  /** Where the level at the head ends, or ended. */
  private levelEnd = 0;

  constructor(
    private readonly analysis: Analysis,
    private readonly lists: Lists,
    private readonly mostHops: number,
    private readonly goal?: number,
  ) {
    [this.levels, this.queue] = [
      analysis.array(Uint32Array, analysis.order),
      new Uint32Array(analysis.order),
    ];
  }

  /** Stops after `mostHops`, or soon after it has reached the goal. */
  async run(start: number): Promise<void> {
    const { analysis, lists, levels, queue } = this;
    const holder = new LazyHolder(analysis, lists);
    const job = {
      lists,
      levels,
      level: analysis.array(Uint32Array, 1),
      added: analysis.array(Uint32Array, lists.bandCount),
    };
    levels[(queue[this.tail++] = start)] = 1;
    for (let reached = 0; this.head < this.tail && this.goesOnFrom(levels[queue[this.head]]);) {
      await holder.after(reached + this.tail);
      if (analysis.pacer.isDue) await analysis.pacer.pause(reached + this.tail);
      if (this.head < this.levelEnd || !this.isLarge(this.tail - this.head)) {
        this.expandSmallLevels();
        continue;
      }
      reached += this.tail;
      job.level[0] = levels[queue[this.head]];
      for (let size = Infinity; this.isLarge(size) && this.goesOnFrom(job.level[0]); job.level[0]++) {
        await analysis.run(EXPAND_LEVEL, job, lists.bandCount, () => Math.min(reached, levels.length));
        reached += size = totalOf(job.added);
      }
      this.enqueue(job.level[0]);
      reached -= this.tail;
    }
  }

  private isLarge(size: number): boolean {
    return size > 1 + LARGE_SHARE * this.levels.length;
  }

  private goesOnFrom(level: number): boolean {
    return level <= this.mostHops && (this.goal === undefined || this.levels[this.goal] === 0);
  }

  private enqueue(level: number): void {
    const { levels, queue } = this;
    let tail = 0;
    for (let node = 0; node < levels.length; node++) if (levels[node] === level) queue[tail++] = node;
    [this.head, this.levelEnd, this.tail] = [0, 0, tail];
  }

  private expandSmallLevels(): void {
    const { lists, levels, queue } = this;
    let { head, tail, levelEnd } = this;
    // A short search should not be made to wait for all the lists, so it looks up often at first.
    for (let work = Math.min(WORK_A_YIELD, 64 + tail); head < tail && work > 0; work--) {
      const node = queue[head];
      const next = levels[node] + 1;
      if (head === levelEnd) {
        if (this.isLarge(tail - head) || !this.goesOnFrom(next - 1)) break;
        levelEnd = tail;
      }
      head++;
      const { first, starts, found } = lists.around(node);
      for (let at = starts[node - first], end = starts[node - first + 1]; at < end; at++, work--)
        if (levels[found[at]] === 0) levels[(queue[tail++] = found[at])] = next;
    }
    [this.head, this.levelEnd, this.tail] = [head, levelEnd, tail];
  }
}
