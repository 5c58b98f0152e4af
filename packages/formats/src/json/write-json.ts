import { CHUNK_BYTES } from '../bytes/write-lines.js';
import type { WritableGraph } from '../writable.js';

/** What graphology's `export` gives, with a node or an edge a line. */
export function* graphologyChunks(graph: WritableGraph): Iterable<string> {
  const keyAt = (position: number): string => JSON.stringify(String(graph.keys.keyAt(position)));
  const options = { type: graph.directed ? 'directed' : 'undirected', multi: false, allowSelfLoops: true };
  let text = `{"options":${JSON.stringify(options)},"attributes":{},"nodes":[`;
  let separator = '\n';
  const isFull = (item: string): boolean => {
    text += separator + item;
    separator = ',\n';
    return text.length >= CHUNK_BYTES;
  };
  const take = (): string => {
    const taken = text;
    text = '';
    return taken;
  };
  for (const position of graph.nodes) if (isFull(`{"key":${keyAt(position)}}`)) yield take();
  [text, separator] = [`${text}\n],"edges":[`, '\n'];
  for (const scan = graph.scanEdges(); scan.next();) {
    const source = keyAt(scan.row);
    for (let at = 0; at < scan.length; at++) {
      const attributes = scan.weights ? `,"attributes":{"weight":${scan.weights[at]}}` : '';
      if (isFull(`{"source":${source},"target":${keyAt(scan.columns[at])}${attributes}}`)) yield take();
    }
  }
  yield `${text}\n]}\n`;
}
