/** Worker threads all see one copy of an index, or each read it through a share of its cache. */
import { packFailure, type Outcome } from '@k2graph/base';
import { blameIndexOn, Heap, receiveRegion, type Block } from '@k2graph/storage';
import { Graph } from '../query/graph.js';
import { ViewMatrix, type SentView } from '../view/view-matrix.js';
import { receiveIndex, sendIndex, type SentIndex } from './send-index.js';

/** Enough for the working memory of the kernels. Pages that are never touched cost nothing. */
const WORKING_BYTES = 18 << 20;

/** What a worker is started with. */
interface SharedGraph extends SentIndex {
  readonly view: SentView;
  /** For each slab, room for each worker in its memory, which cannot shrink and so must not grow with every pool. */
  readonly rooms: readonly (readonly Block[])[];
  /** How many of them are taken. */
  readonly taken: Int32Array;
}

/** A graph as some workers are started with it. `giveBack` is for when they have ended. The cache is cut into `shares`. */
export function lendGraph(
  { index, matrix }: Graph,
  threads: number,
  shares: number,
): { shared: object; giveBack: () => void } {
  const sent = sendIndex(index, shares);
  const bytes = WORKING_BYTES + (sent.cached?.bytes ?? 0);
  const loans = sent.slabs.map((slab) => {
    const [heap, rooms] = [Heap.of(slab), Array<Block>()];
    for (let start; rooms.length < threads && (start = heap?.borrow(bytes)) !== undefined;)
      rooms.push({ start, bytes });
    return { heap, rooms };
  });
  return {
    shared: {
      ...sent,
      view: matrix.send(),
      rooms: loans.map(({ rooms }) => rooms),
      taken: new Int32Array(new SharedArrayBuffer(4)),
    } satisfies SharedGraph,
    giveBack() {
      for (const { heap, rooms } of loans) for (const { start } of rooms.splice(0)) heap?.giveBack(start);
    },
  };
}

/** In a worker, the graph that it was started with, and a way to run work on it whose errors can travel back. */
export function receiveGraph(workerData: unknown): {
  graph: Graph;
  attempt: <T>(work: () => T | Promise<T>) => Promise<Outcome<T>>;
} {
  const { view, rooms, taken, ...sent } = workerData as SharedGraph;
  const turn = Atomics.add(taken, 0, 1);
  sent.slabs.forEach((slab, at) => {
    const [heap, room] = [Heap.of(receiveRegion(slab)), rooms[at].at(turn)];
    if (heap && room) heap.room = room;
  });
  const index = receiveIndex(sent);
  return {
    graph: new Graph(index, ViewMatrix.receive(index, view)),
    async attempt(work) {
      try {
        return { value: await work() };
      } catch (error) {
        return packFailure(blameIndexOn(sent.name, error));
      }
    },
  };
}
