/**
 * Strong components, by Tarjan's depth-first search (1972) with one number a node (Pearce 2016) and without recursion.
 * Cost: each list is read once, in the order of the search, on one thread.
 */
import { checkGraph, type Graph } from '@k2graph/graph';
import type { Lists } from '../adjacency/lists.js';
import { analyse, type AnalysisOptions } from '../analysis.js';
import { WORK_A_YIELD } from '../pacer.js';
import { componentsOf, type Components } from './labels.js';
import { weakComponents } from './weak.js';

/** A frame of the search is its node, the lowest rank that it has reached, and where its successors start in `waiting`. */
const FRAME = 3;

/**
 * A node's whole list is looked at when it is entered, so that the cache misses overlap, and only its unseen successors wait.
 * They share one array of O(nodes) entries. When that fills, the frames below lose theirs and read their lists again on the way
 * back, which the entries since then have paid for.
 */
class Search {
  /** 0 until a node is seen; then 1 more than its place in `open`; then its component, which counts down from the top. */
  readonly ranks: Uint32Array;
  private readonly open: Uint32Array;
  private readonly frames: Uint32Array;
  private readonly waiting: Uint32Array;
  private readonly state = { depth: 0, openCount: 0, top: 0, firstKept: 0, root: 0, seen: 0, component: 0 };

  constructor(private readonly lists: Lists) {
    const { nodes } = lists.shape;
    [this.ranks, this.open, this.frames, this.waiting] = [1, 1, FRAME, 2].map(
      (each) => new Uint32Array(each * nodes),
    );
    this.state.component = nodes;
  }

  *run(): Iterable<number> {
    while (this.advance()) yield this.state.seen;
  }

  /** Does some of the work, and says whether more is left. */
  private advance(): boolean {
    const { lists, ranks, open, frames, waiting } = this;
    let { depth, openCount, top, firstKept, root, seen, component } = this.state;
    for (let work = 0; work < WORK_A_YIELD; work++) {
      let frame = FRAME * (depth - 1);
      if (depth === 0 || depth > firstKept) {
        let next = -1;
        if (depth === 0) {
          while (root < ranks.length && ranks[root] !== 0) root++;
          if (root === ranks.length) return false;
          next = root;
        } else {
          // One that has been seen meanwhile is a descendant, and cannot lower this frame.
          for (const bottom = frames[frame + 2]; next < 0 && top > bottom;)
            if (ranks[waiting[--top]] === 0) next = waiting[top];
        }
        if (next < 0) {
          const low = frames[frame + 1];
          if (--depth > 0 && low < frames[frame + 1 - FRAME]) frames[frame + 1 - FRAME] = low;
          if (low < ranks[frames[frame]]) continue;
          while (openCount >= low) ranks[open[--openCount]] = component;
          component--;
          continue;
        }
        frame = FRAME * depth++;
        frames[frame] = open[openCount++] = next;
        frames[frame + 1] = ranks[next] = openCount;
        seen++;
      } else firstKept = depth - 1;

      const { first, starts, found } = lists.around(frames[frame]);
      const start = starts[frames[frame] - first];
      const end = starts[frames[frame] - first + 1];
      if (top + end - start >= waiting.length) firstKept = depth - 1;
      frames[frame + 2] = top = firstKept === depth - 1 ? 0 : top;
      let low = frames[frame + 1];
      for (let at = end - 1; at >= start; at--) {
        const rank = ranks[found[at]];
        if (rank === 0) waiting[top++] = found[at];
        else if (rank < low) low = rank;
      }
      frames[frame + 1] = low;
      work += end - start;
    }
    Object.assign(this.state, { depth, openCount, top, firstKept, root, seen, component });
    return true;
  }
}

/** The strongly connected components. */
export async function strongComponents(graph: Graph, given?: AnalysisOptions): Promise<Components> {
  checkGraph(graph);
  if (!graph.directed) return weakComponents(graph, given);
  return analyse(
    graph,
    given,
    {},
    { name: 'finding strong components', nodeBytes: 36, passes: 1 },
    async (analysis) => {
      const [pacer, lists] = [
        analysis.begin('components', 'nodes', analysis.order),
        analysis.adjacency.lists('out'),
      ];
      await analysis.hold([lists]);
      const search = new Search(lists);
      await pacer.follow(search.run());
      const { ranks } = search;
      for (let node = 0; node < ranks.length; node++) ranks[node]--;
      return componentsOf(analysis, ranks);
    },
  );
}
