import { OverflowError } from '@k2graph/base';
import type { GraphIndex } from '@k2graph/graph';
import { HeldNeighbors, neighborsOf, type HeldLists, type Neighbors } from '../neighbors.js';

export interface DependencyJob {
  readonly sources: Uint32Array;
  /** All the successors, if they fit. */
  readonly held?: HeldLists;
}

/** Brandes's two sweeps (2001), for one source after another. */
class Sweeps {
  readonly totals: Float64Array;
  /** 1 more than a node's hops, and 0 until it is reached. */
  private readonly levels: Uint32Array;
  private readonly queue: Uint32Array;
  /** On the way out, the shortest paths to a node. On the way back, what each of those earns from it and from all beyond it. */
  private readonly paths: Float64Array;

  constructor(
    private readonly successors: Neighbors,
    nodes: number,
  ) {
    [this.totals, this.paths] = [0, 1].map(() => new Float64Array(nodes));
    [this.levels, this.queue] = [0, 1].map(() => new Uint32Array(nodes));
  }

  out(source: number): number {
    const { successors, levels, queue, paths } = this;
    queue[0] = source;
    levels[source] = paths[source] = 1;
    let tail = 1;
    for (let head = 0, levelEnd = 1; head < tail; head++) {
      if (head === levelEnd) {
        levelEnd = tail;
        // Neighbouring lists share most of their decoding, and of their place in memory.
        if (tail - head > 16) queue.subarray(head, tail).sort();
      }
      const node = queue[head];
      const end = successors.read(node);
      const { found } = successors;
      const next = levels[node] + 1;
      const own = paths[node];
      if (own > 1e300)
        throw new OverflowError('two nodes have more shortest paths between them than a number can hold');
      for (let at = successors.start; at < end; at++) {
        const other = found[at];
        if (levels[other] === next) paths[other] += own;
        else if (levels[other] === 0) {
          levels[(queue[tail++] = other)] = next;
          paths[other] = own;
        }
      }
    }
    return tail;
  }

  back(reached: number): void {
    const { successors, levels, queue, paths, totals } = this;
    const last = levels[queue[reached - 1]];
    // A level is read forwards, as its lists are stored.
    for (let levelEnd = reached, start = reached; start > 1; levelEnd = start) {
      const level = levels[queue[start - 1]];
      while (levels[queue[start - 1]] === level) start--;
      for (let place = start; place < levelEnd; place++) {
        const node = queue[place];
        const end = level === last ? 0 : successors.read(node);
        const { found } = successors;
        let earned = 0;
        for (let at = successors.start; at < end; at++)
          if (levels[found[at]] === level + 1) earned += paths[found[at]];
        totals[node] += paths[node] * earned;
        paths[node] = earned + 1 / paths[node];
      }
    }
    for (let place = 0; place < reached; place++) levels[queue[place]] = 0;
  }
}

/** For each node, its share of the shortest paths from these sources. */
export function sumDependencies(index: GraphIndex, { sources, held }: DependencyJob): Float64Array {
  const sweeps = new Sweeps(held ? new HeldNeighbors(held) : neighborsOf(index, 'out'), index.matrix.rows);
  for (const source of sources) sweeps.back(sweeps.out(source));
  return sweeps.totals;
}
