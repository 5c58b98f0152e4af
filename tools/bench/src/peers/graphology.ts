import { createReadStream } from 'node:fs';
import { createInterface } from 'node:readline';
import { DirectedGraph } from 'graphology';

/** Loads `source<TAB>target` lines as a user of graphology would. */
export async function loadGraphology(path: string): Promise<DirectedGraph> {
  const graph = new DirectedGraph();
  const lines = createInterface({ input: createReadStream(path) });
  lines.on('line', (line) => {
    const [source, target] = line.split('\t');
    graph.mergeEdge(source, target);
  });
  await new Promise((resolve) => lines.once('close', resolve));
  return graph;
}
