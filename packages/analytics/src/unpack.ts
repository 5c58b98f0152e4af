import type { Graph } from '@k2graph/graph';
import { Heap, MemorySource, MOST_HEAP_BYTES } from '@k2graph/storage';
import { analyse } from './analysis.js';
import type { Task } from './threads/task.js';

/** A smaller file is decoded before the workers would have started. */
const LEAST_BYTES = 1 << 18;

export const UNPACK_PAGES: Task<{ readonly list: number }> = {
  name: 'unpack pages',
  open:
    ({ list }, _, index) =>
    (page) =>
      void index.contents.unpacked[list].lend(page, { used: false, holds: 0 }),
};

/** Decodes all the pages of a loaded, packed index on all cores. Any other is left to decode pages as it reads them. */
export async function unpackOnAllCores(graph: Graph): Promise<Graph> {
  const { source, contents, loadedBytes } = graph.index;
  const isShared = source instanceof MemorySource && Heap.of(source.memory) && loadedBytes < MOST_HEAP_BYTES;
  if (isShared && contents.unpacked.length > 0 && source.size >= LEAST_BYTES)
    await analyse(graph, {}, {}, { name: 'unpacking', nodeBytes: 0, passes: 32 }, async (analysis) => {
      for (const [list, { length }] of analysis.threads > 1 ? contents.unpacked.entries() : [])
        await analysis.run(UNPACK_PAGES, { list }, length);
    });
  return graph;
}
