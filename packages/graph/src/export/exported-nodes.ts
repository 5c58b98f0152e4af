import { Ranges } from '@k2graph/k2';
import type { Graph } from '../query/graph.js';
import type { PositionSelection } from '../query/position-graph.js';

/** The nodes of an export, numbered from 0 for the formats that know nodes only by number. */
export class ExportedNodes {
  readonly count: number;
  /** The number of the first node of each range. */
  private readonly firstNumbers: number[] = [];

  constructor(readonly positions: Ranges) {
    let count = 0;
    for (const [start, end] of positions) {
      this.firstNumbers.push(count);
      count += end - start;
    }
    this.count = count;
  }

  /** All that a selection names on either side, with or without edges. */
  static of(graph: Graph, { from, to }: PositionSelection): ExportedNodes {
    const all = Ranges.of([[0, graph.order]]);
    return new ExportedNodes(from && to ? from.union(to).intersect(all) : all);
  }

  *[Symbol.iterator](): Iterator<number> {
    for (const [start, end] of this.positions)
      for (let position = start; position < end; position++) yield position;
  }

  numberOf(position: number): number {
    const { bounds } = this.positions;
    let range = 0;
    for (let last = this.firstNumbers.length - 1; range < last;) {
      const probe = (range + last + 1) >> 1;
      if (bounds[2 * probe] <= position) range = probe;
      else last = probe - 1;
    }
    return this.firstNumbers[range] + position - bounds[2 * range];
  }
}
