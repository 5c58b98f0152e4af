/** Who can be reached along records at strictly increasing times. One pass over them in the order of time finds the earliest arrivals. */
import { option, type OptionsOf } from '@k2graph/base';
import { objectsOf, type Cell, type Table } from '@k2graph/formats';
import { RecordBuffer } from '@k2graph/k2';
import { keyColumn } from '../keys/key-column.js';
import type { Key } from '../keys/keys.js';
import { viewAndOptions, type Graph } from '../query/graph.js';
import type { EdgeSelection } from '../view/selection.js';
import { timeAt } from './clock.js';
import { timeColumn } from './record-table.js';
import { clockOf } from './view-records.js';

export interface ReachOptions {
  /** Follow each record from its target to its source, still forward in time. */
  readonly in?: boolean;
}

export const REACH_OPTIONS: OptionsOf<ReachOptions> = {
  in: option.boolean('follow each record from its target to its source, still forward in time'),
};

export interface Arrival {
  readonly key: Key;
  /** The earliest at which it is reached. */
  readonly time: string | number;
}

/** `ready` has 1 more than the first tick at which each node can pass on, and 0 for one that is not reached. */
function follow(
  batch: RecordBuffer,
  ways: readonly boolean[],
  ready: Float64Array,
  found: RecordBuffer,
): void {
  const { rows, columns, ticks, length } = batch;
  for (let at = 0; at < length; at++)
    for (let way = 0; way < ways.length; way++) {
      const from = ways[way] ? columns[at] : rows[at];
      const to = ways[way] ? rows[at] : columns[at];
      if (ready[from] === 0 || ready[from] > ticks[at] + 1 || ready[to] !== 0) continue;
      ready[to] = ticks[at] + 2;
      found.reserve(1);
      found.rows[found.length] = to;
      found.ticks[found.length++] = ticks[at];
    }
}

export function reachTable(graph: Graph, key: Key, { in: inbound = false }: ReachOptions): Table {
  const { index, matrix } = graph;
  const clock = clockOf(index);
  const [ready, found] = [new Float64Array(index.matrix.rows), new RecordBuffer(['rows', 'ticks'])];
  ready[graph.positionOf(key, graph.directed ? (inbound ? 'target' : 'source') : undefined)] = 1;
  for (const batch of matrix.records.inTimeOrder())
    follow(batch, graph.directed ? [inbound] : [false, true], ready, found);
  found.sort(['ticks', 'rows']);
  return {
    columns: [keyColumn(index.keys), timeColumn(clock)],
    *rows(): Iterable<Cell[]> {
      for (let at = 0; at < found.length; at++) yield [found.rows[at], timeAt(clock, found.ticks[at])];
    },
  };
}

/** The other nodes that a node reaches, by time and then position. */
export function reach(graph: Graph, key: Key, options?: ReachOptions & EdgeSelection): Arrival[] {
  const [view, own] = viewAndOptions(graph, options, REACH_OPTIONS);
  return [...objectsOf(reachTable(view, key, own))] as Arrival[];
}
