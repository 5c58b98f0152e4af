/** What an analysis runs on: a whole graph, or the subgraph that a selection gives. */

import {
  checkMemory,
  checkProperties,
  counted,
  CONTROL_OPTIONS,
  countLess,
  grouped,
  NotFoundError,
  quote,
  UsageError,
  type Control,
  type OptionName,
} from '@k2graph/base';
import {
  checkGraph,
  filterOf,
  hasFilter,
  SELECTION_PROPERTIES,
  type EdgeEnd,
  type EdgeSelection,
  type Graph,
  type Key,
} from '@k2graph/graph';
import { Pacer } from './pacer.js';

/** With a selection, an analysis runs on its edges, their ends, and all the nodes that it names. */
export interface AnalysisOptions extends Control, EdgeSelection {}

/** What an analysis keeps in memory. */
export interface Need {
  readonly name: string;
  readonly nodeBytes: number;
}

/** More would take over 8 GB while they are compressed. */
const MOST_SELECTED_EDGES = 2 ** 28;

export class Scope {
  constructor(
    /** The caller's, which has the keys. */
    readonly whole: Graph,
    /** What the algorithm reads. */
    readonly graph: Graph = whole,
    /** Unless those are one, each node's position in the whole. */
    readonly members?: Uint32Array,
  ) {}

  keyAt(node: number): Key {
    return this.whole.index.keys.keyAt(this.members?.[node] ?? node);
  }

  nodeOf(key: Key, end?: EdgeEnd): number {
    const [{ members }, position] = [this, this.whole.positionOf(key, end)];
    if (!members) return position;
    const node = countLess(members.length, (at) => members[at], position);
    if (members.at(node) === position) return node;
    throw new NotFoundError(`the node ${quote(String(key))} is not in the selection`);
  }
}

function membersOf(kept: Uint8Array): Uint32Array {
  const members = new Uint32Array(kept.reduce((sum, isKept) => sum + isKept, 0));
  for (let position = 0, filled = 0; filled < members.length; position++)
    if (kept[position] === 1) members[filled++] = position;
  return members;
}

/** Checks an analysis's arguments. A selection is compressed into an index of its own, so the work follows its size. */
export async function scopeOf(
  graph: Graph,
  options: AnalysisOptions,
  need: Need,
  ownOptions: readonly OptionName[] = [],
): Promise<Scope> {
  checkGraph(graph);
  checkProperties('the options', options, [...CONTROL_OPTIONS, ...SELECTION_PROPERTIES, ...ownOptions]);
  const { from, to } = options;
  const selection = graph.resolve({ ...filterOf(options), from, to });
  const checkNeed = (nodes: number): void =>
    checkMemory(`${need.name} on ${counted(nodes, 'node')}`, need.nodeBytes * nodes);
  if (from === undefined && to === undefined) checkNeed(graph.order);
  if (from === undefined && to === undefined && !hasFilter(options)) return new Scope(graph);
  checkNeed(Math.max(selection.from?.size ?? 0, selection.to?.size ?? 0));
  const edges = graph.positions.countEdges(selection);
  if (edges > MOST_SELECTED_EDGES)
    throw new UsageError(
      `the selection has ${grouped(edges)} edges, too many to compress in memory; write it with "k2graph subgraph", and analyse that`,
    );
  const pacer = new Pacer(options, { stage: 'selection', unit: 'steps' });
  const members = membersOf(graph.positions.nodesOf(selection));
  const { indexPart } = await import('@k2graph/indexer');
  for (let done = 0, steps = indexPart(graph, selection, members); ; done++) {
    const next = steps.next();
    if (next.done) return new Scope(graph, next.value, members);
    if (pacer.tick(Infinity)) await pacer.pause(done);
  }
}

export const usesWeights = (graph: Graph, options: { readonly weighted?: boolean }): boolean =>
  graph.weighted && (options.weighted ?? true);
