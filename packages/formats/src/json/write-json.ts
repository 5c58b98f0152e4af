import { inChunks } from '../bytes/write-lines.js';
import { needsTextKeyMark, TEXT_KEY_MARKS } from '../text-keys.js';
import type { WritableGraph } from '../writable.js';

function* graphology(graph: WritableGraph): Iterable<string> {
  const keyAt = (position: number): string => JSON.stringify(String(graph.keys.keyAt(position)));
  const mark = needsTextKeyMark(graph) ? TEXT_KEY_MARKS.json : '';
  const options = { type: graph.directed ? 'directed' : 'undirected', multi: false, allowSelfLoops: true };
  yield `{"options":{${mark}${JSON.stringify(options).slice(1)},"attributes":{},"nodes":[`;
  let separator = '\n';
  for (const position of graph.nodes) {
    const attributes = JSON.stringify(graph.attributes.of(position));
    yield `${separator}{"key":${keyAt(position)}${attributes === '{}' ? '' : `,"attributes":${attributes}`}}`;
    separator = ',\n';
  }
  yield '\n],"edges":[';
  separator = '\n';
  for (const scan = graph.scanEdges(); scan.next();) {
    const source = keyAt(scan.row);
    for (let at = 0; at < scan.length; at++, separator = ',\n') {
      const attributes = scan.weights ? `,"attributes":{"weight":${scan.weights[at]}}` : '';
      yield `${separator}{"source":${source},"target":${keyAt(scan.columns[at])}${attributes}}`;
    }
  }
  yield '\n]}\n';
}

/** What graphology's `export` gives, with a node or an edge a line. */
export const graphologyChunks = (graph: WritableGraph): Iterable<string> => inChunks(graphology(graph));
