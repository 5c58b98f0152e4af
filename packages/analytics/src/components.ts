import { countingUp } from '@k2graph/base';
import { checkGraph, type Graph } from '@k2graph/graph';
import { NodeValues } from './node-values.js';
import { EDGES_A_BAND, Pacer } from './pacer.js';
import { scopeOf, type AnalysisOptions, type Scope } from './scope.js';
import { bandsFor } from './workers/bands.js';

export interface Components {
  readonly count: number;
  /** The number of nodes in the largest. */
  readonly largest: number;
  /** The number of nodes in each. */
  readonly sizes: Uint32Array;
  /** Each node's component. They are numbered from 0, in the order of their first nodes. */
  readonly labels: NodeValues<Uint32Array>;
}

const NONE = 2 ** 32 - 1;

/** Numbers the labels from 0 in the order of their first nodes, in place, and returns how many there are. */
export function renumber(labels: Uint32Array): number {
  const numbers = new Uint32Array(labels.length);
  let count = 0;
  for (let node = 0; node < labels.length; node++) labels[node] = (numbers[labels[node]] ||= ++count) - 1;
  return count;
}

/** The labels may be any numbers below the number of nodes. */
export function componentsOf(scope: Scope, labels: Uint32Array): Components {
  const count = renumber(labels);
  const sizes = new Uint32Array(count);
  for (let node = 0; node < labels.length; node++) sizes[labels[node]]++;
  return {
    count,
    largest: sizes.reduce((most, size) => Math.max(most, size), 0),
    sizes,
    labels: new NodeValues(scope, labels),
  };
}

/** Rem's union-find with splicing: a parent is never above its child, and the two ends climb together. */
export function unite(parents: Uint32Array, cells: Uint32Array, count: number): void {
  for (let at = 0; at < 2 * count; at += 2) {
    let a = cells[at];
    let b = cells[at + 1];
    while (parents[a] !== parents[b]) {
      if (parents[a] < parents[b]) {
        const other = a;
        a = b;
        b = other;
      }
      const above = parents[a];
      parents[a] = parents[b];
      if (above === a) break;
      a = above;
    }
  }
}

/** The components, with edges followed either way. One pass over the matrix. */
export async function weakComponents(graph: Graph, given?: AnalysisOptions): Promise<Components> {
  const [scope, options] = await scopeOf(graph, given, { name: 'finding components', nodeBytes: 12 });
  const {
    index: { matrix },
    order,
  } = scope.graph;
  const pacer = new Pacer(options, { stage: 'components', total: order, unit: 'nodes' });
  const parents = countingUp(order);
  for (const rows of bandsFor(matrix, 'rows')) {
    matrix.forEachBatch({ rows }, false, (cells, count) => unite(parents, cells, count));
    if (pacer.tick(EDGES_A_BAND)) await pacer.pause(rows[1]);
  }
  for (let node = 0; node < parents.length; node++) parents[node] = parents[parents[node]];
  return componentsOf(scope, parents);
}

/**
 * The stack of a depth-first search. Each frame's successors wait in one array of O(nodes) entries. When that
 * fills, the lists below are dropped and read again on the way back, which the entries since then have paid for.
 */
class SearchStack {
  depth = 0;
  readonly nodes: Uint32Array;
  /** For each frame, how many successors it has taken, and where its list ends. */
  private readonly taken: Uint32Array;
  private readonly ends: Uint32Array;
  private readonly lists: Uint32Array;
  /** The frames below this have lost their lists. */
  private firstKept = 0;

  constructor(private readonly graph: Graph) {
    [this.nodes, this.taken, this.ends] = [0, 1, 2].map(() => new Uint32Array(graph.order));
    this.lists = new Uint32Array(Math.min(2 * graph.order, NONE));
  }

  push(node: number): void {
    this.nodes[this.depth] = node;
    this.taken[this.depth] = 0;
    this.load(this.depth++);
  }

  /** The top frame's next successor, or NONE. */
  next(): number {
    const frame = this.depth - 1;
    if (frame < this.firstKept) this.load((this.firstKept = frame));
    const at = this.startOf(frame) + this.taken[frame];
    if (at === this.ends[frame]) return NONE;
    this.taken[frame]++;
    return this.lists[at];
  }

  private startOf(frame: number): number {
    return frame === this.firstKept ? 0 : this.ends[frame - 1];
  }

  private load(frame: number): void {
    const start = this.startOf(frame);
    const end = start + this.graph.index.matrix.readRow(this.nodes[frame], this.lists, start);
    if (end <= this.lists.length) this.ends[frame] = end;
    else this.load((this.firstKept = frame));
  }
}

/** The strongly connected components, by Tarjan's algorithm without recursion. */
export async function strongComponents(graph: Graph, given?: AnalysisOptions): Promise<Components> {
  checkGraph(graph);
  if (!graph.directed) return weakComponents(graph, given);
  const [scope, options] = await scopeOf(graph, given, { name: 'finding strong components', nodeBytes: 41 });
  const { order } = scope.graph;
  const pacer = new Pacer(options, { stage: 'components', total: order, unit: 'nodes' });
  const stack = new SearchStack(scope.graph);
  // An open node's label is its place in `open`, and `reach` is the lowest place that a frame has seen.
  const labels = new Uint32Array(order).fill(NONE);
  const isClosed = new Uint8Array(order);
  const [open, reach] = [new Uint32Array(order), new Uint32Array(order)];
  let [openCount, visited] = [0, 0];
  const visit = (node: number): void => {
    reach[stack.depth] = labels[node] = openCount;
    open[openCount++] = node;
    stack.push(node);
    visited++;
  };

  for (let root = 0; root < order; root++) {
    if (labels[root] === NONE) visit(root);
    while (stack.depth > 0) {
      if (pacer.tick(0)) await pacer.pause(visited);
      const frame = stack.depth - 1;
      const successor = stack.next();
      if (successor !== NONE) {
        if (labels[successor] === NONE) visit(successor);
        else if (!isClosed[successor]) reach[frame] = Math.min(reach[frame], labels[successor]);
        continue;
      }
      const node = stack.nodes[--stack.depth];
      if (reach[frame] < labels[node]) reach[frame - 1] = Math.min(reach[frame - 1], reach[frame]);
      else {
        for (; openCount > reach[frame]; openCount--) {
          labels[open[openCount - 1]] = node;
          isClosed[open[openCount - 1]] = 1;
        }
      }
    }
  }
  return componentsOf(scope, labels);
}
