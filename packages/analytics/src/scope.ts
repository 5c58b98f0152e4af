/** What an analysis runs on: a whole graph, or the subgraph that a selection gives. */

import {
  checkMemory,
  CONTROL_OPTIONS,
  counted,
  countLess,
  grouped,
  NotFoundError,
  option,
  quote,
  UsageError,
  type Control,
  type Option,
  type Options,
} from '@k2graph/base';
import { viewAndOptions, type EdgeEnd, type EdgeSelection, type Graph, type Key } from '@k2graph/graph';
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

/** Checks an analysis's arguments. A view is compressed into an index of its own, so the work follows its size. */
export async function scopeOf<Given extends AnalysisOptions>(
  whole: Graph,
  given: Given | undefined,
  need: Need,
  own: Options = {},
): Promise<[Scope, Given]> {
  const [graph, options] = viewAndOptions(whole, given, { ...CONTROL_OPTIONS, ...own });
  checkMemory(`${need.name} on ${counted(graph.order, 'node')}`, need.nodeBytes * graph.order);
  if (graph.matrix.isWhole) return [new Scope(graph), options];
  if (graph.size > MOST_SELECTED_EDGES)
    throw new UsageError(
      `the selection has ${grouped(graph.size)} edges, too many to compress in memory; write it with "k2graph subgraph", and analyse that`,
    );
  const pacer = new Pacer(options, { stage: 'selection', unit: 'steps' });
  const members = Uint32Array.from(graph.matrix.nodes);
  const { indexPart } = await import('@k2graph/indexer');
  for (let done = 0, steps = indexPart(graph); ; done++) {
    const next = steps.next();
    if (next.done) return [new Scope(graph, next.value, members), options];
    if (pacer.tick(Infinity)) await pacer.pause(done);
  }
}

export const USES_WEIGHTS: Option<boolean> = option.boolean("ignore the graph's weights", '--unweighted');

export const usesWeights = (graph: Graph, options: { readonly weighted?: boolean }): boolean =>
  graph.weighted && (options.weighted ?? true);

/** The options of one analysis, without those that all have. */
export type OwnOptions<All> = Omit<All, keyof AnalysisOptions>;
