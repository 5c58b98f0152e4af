import type { GraphIndex, Way } from '@k2graph/graph';
import { neighborsOf, opposite, entriesOf, type Neighbors } from '../neighbors.js';
import type { Pacer } from '../pacer.js';

export const UNREACHED = 2 ** 32 - 1;

/** Finding a node's list costs about as much as decoding this many entries. */
const EDGES_A_NODE = 8;
/** A frontier with less than this share of the nodes is never worth turning round for. */
const LEAST_SHARE = 1 / 256;

/**
 * A level is found from the frontier's edges or, where those are more, from the edges of the nodes not yet reached (Beamer,
 * Asanović and Patterson 2012). Either way a node's parent is the first node of the frontier that leads to it.
 */
export class BreadthFirst {
  readonly hops: Uint32Array;
  readonly parents: Uint32Array;
  private readonly queue: Uint32Array;
  private tail = 0;
  private readonly ahead: Neighbors;
  private readonly behind: Neighbors;
  /** About how many edges lead to the nodes that are not among the first `counted` of the queue. */
  private edgesLeft: number;
  private counted = 0;

  constructor(
    private readonly index: GraphIndex,
    private readonly way: Way,
  ) {
    const order = index.matrix.rows;
    [this.hops, this.parents, this.queue] = [0, 1, 2].map(() => new Uint32Array(order));
    this.hops.fill(UNREACHED);
    [this.ahead, this.behind] = [neighborsOf(index, way), neighborsOf(index, opposite(way))];
    this.edgesLeft = entriesOf(index, way);
  }

  /** Stops after `mostHops`, or soon after it has reached `goal`. */
  async run(start: number, mostHops: number, goal: number | undefined, pacer: Pacer): Promise<void> {
    const { hops, queue } = this;
    this.reach(start, start, 0);
    const isDone = (): boolean => goal !== undefined && hops[goal] !== UNREACHED;
    for (let head = 0, level = 0; head < this.tail && level < mostHops && !isDone(); level++) {
      const levelEnd = this.tail;
      if (this.turnsRound(head)) {
        for (let node = 0; node < hops.length; node++)
          if (hops[node] === UNREACHED && pacer.tick(this.pull(node, level))) await pacer.pause(this.tail);
        head = levelEnd;
        continue;
      }
      // Neighbouring rows share most of their way down the tree.
      if (levelEnd - head > 1) queue.subarray(head, levelEnd).sort();
      for (; head < levelEnd && !isDone(); head++)
        if (pacer.tick(this.push(queue[head], level))) await pacer.pause(this.tail);
    }
  }

  private reach(node: number, parent: number, hops: number): void {
    this.hops[node] = hops;
    this.parents[node] = parent;
    this.queue[this.tail++] = node;
  }

  private push(node: number, level: number): number {
    const end = this.ahead.read(node);
    const { found } = this.ahead;
    const { hops } = this;
    for (let at = 0; at < end; at++)
      if (hops[found[at]] === UNREACHED) this.reach(found[at], node, level + 1);
    return end;
  }

  private pull(node: number, level: number): number {
    const end = this.behind.read(node);
    const { found } = this.behind;
    let at = 0;
    while (at < end && this.hops[found[at]] !== level) at++;
    if (at < end) this.reach(node, found[at], level + 1);
    return end;
  }

  /** Only high degrees are stored, and those are the ones that decide. Without any, a node is taken to be an average one. */
  private degreeOf(node: number, way: Way): number {
    const { outDegrees, inDegrees, directed, matrix } = this.index;
    if (!outDegrees) return entriesOf(this.index, way) / matrix.rows;
    return (
      (way === 'in' && directed ? 0 : (outDegrees.of(node) ?? 0)) +
      (way === 'out' ? 0 : (inDegrees?.of(node) ?? 0))
    );
  }

  private turnsRound(head: number): boolean {
    const { queue, tail, way } = this;
    const [frontier, unreached] = [tail - head, queue.length - tail];
    if (frontier < LEAST_SHARE * queue.length) return false;
    // A sample is enough, since the choice changes only the time.
    const estimate = (start: number, direction: Way): number => {
      const step = Math.ceil((tail - start) / 1024);
      let edges = 0;
      for (let at = start; at < tail; at += step) edges += step * this.degreeOf(queue[at], direction);
      return edges;
    };
    this.edgesLeft -= estimate(this.counted, opposite(way));
    this.counted = tail;
    return (
      Math.max(0, this.edgesLeft) + EDGES_A_NODE * unreached < estimate(head, way) + EDGES_A_NODE * frontier
    );
  }
}
