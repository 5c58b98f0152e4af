import { IndexError } from '@k2graph/base';

import type { Graph } from '@k2graph/graph';
import { Heap, MemorySource, MOST_HEAP_BYTES } from '@k2graph/storage';
import { startWorkers } from './analysis-workers.js';

/** A smaller file is decoded before the workers would have started. */
const LEAST_BYTES = 1 << 18;
const PAGES_A_JOB = 8;

/** Decodes all the pages of a loaded, packed index on all cores. Any other is left to decode pages as it reads them. */
export async function unpackOnAllCores(graph: Graph): Promise<Graph> {
  const { source, contents, loadedBytes } = graph.index;
  const isShared = source instanceof MemorySource && Heap.of(source.memory) && loadedBytes < MOST_HEAP_BYTES;
  const workers =
    isShared && contents.unpacked.length > 0 && source.size >= LEAST_BYTES && startWorkers(graph);
  if (!workers) return graph;
  try {
    await Promise.all(
      contents.unpacked.flatMap(({ length }, list) =>
        Array.from({ length: Math.ceil(length / PAGES_A_JOB) }, (_, job) =>
          workers.run('unpack', {
            list,
            start: job * PAGES_A_JOB,
            end: Math.min(length, (job + 1) * PAGES_A_JOB),
          }),
        ),
      ),
    );
  } catch (error) {
    // Where workers cannot start, the graph still answers.
    if (error instanceof IndexError) throw error;
  } finally {
    await workers.close().catch(() => undefined);
  }
  return graph;
}
