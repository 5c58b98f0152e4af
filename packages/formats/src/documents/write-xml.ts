/** GraphML and GEXF. A node's id is its key. */
import { quote, UsageError } from '@k2graph/base';
import { inChunks } from '../bytes/write-lines.js';
import { needsTextKeyMark, TEXT_KEY_MARKS } from '../text-keys.js';
import type { WritableGraph } from '../writable.js';

/** XML has no way to write these, and a lone surrogate stands for a byte that is not UTF-8. */
const UNWRITABLE = /[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]|\p{Surrogate}/u;

/** Tabs and line breaks too, since a reader would turn those in an attribute into spaces. */
function escaped(text: string): string {
  if (UNWRITABLE.test(text))
    throw new UsageError(`XML cannot hold the text ${quote(text)}; export as CSV, TSV or JSON`);
  return text.replace(
    /[&<>"\t\n\r]/g,
    (mark) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' })[mark] ?? `&#${mark.charCodeAt(0)};`,
  );
}

const idOf = ({ keys }: WritableGraph, position: number): string => escaped(String(keys.keyAt(position)));
const directionOf = ({ directed }: WritableGraph): string => (directed ? 'directed' : 'undirected');
const XML_TYPES = { integer: 'long', number: 'double', boolean: 'boolean', text: 'string' };

/** What `write` makes of each value that a node has. */
const valuesOf = (
  { attributes }: WritableGraph,
  position: number,
  write: (column: number, text: string) => string,
): string =>
  attributes.columns
    .map((_, column) => {
      const value = attributes.valueAt(column, position);
      return value === undefined ? '' : write(column, escaped(String(value)));
    })
    .join('');

const prologueOf = (graph: WritableGraph): string =>
  `<?xml version="1.0" encoding="UTF-8"?>\n${needsTextKeyMark(graph) ? TEXT_KEY_MARKS.xml : ''}`;

/** `write` gets each edge's ends as attributes. */
function* edgesOf(graph: WritableGraph, write: (ends: string, weight?: number) => string): Iterable<string> {
  for (const scan = graph.scanEdges(); scan.next();) {
    const source = idOf(graph, scan.row);
    for (let at = 0; at < scan.length; at++)
      yield write(`source="${source}" target="${idOf(graph, scan.columns[at])}"`, scan.weights?.[at]);
  }
}

function* graphml(graph: WritableGraph): Iterable<string> {
  yield `${prologueOf(graph)}<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n`;
  if (graph.weighted) yield '<key id="weight" for="edge" attr.name="weight" attr.type="double"/>\n';
  for (const [column, { name, type }] of graph.attributes.columns.entries())
    yield `<key id="d${column}" for="node" attr.name="${escaped(name)}" attr.type="${XML_TYPES[type]}"/>\n`;
  yield `<graph edgedefault="${directionOf(graph)}">\n`;
  for (const position of graph.nodes) {
    const data = valuesOf(graph, position, (column, text) => `<data key="d${column}">${text}</data>`);
    yield `<node id="${idOf(graph, position)}"${data === '' ? '/>' : `>${data}</node>`}\n`;
  }
  yield* edgesOf(graph, (ends, weight) =>
    weight === undefined ? `<edge ${ends}/>\n` : `<edge ${ends}><data key="weight">${weight}</data></edge>\n`,
  );
  yield '</graph>\n</graphml>\n';
}

function* gexf(graph: WritableGraph): Iterable<string> {
  yield `${prologueOf(graph)}<gexf xmlns="http://www.gexf.net/1.2draft" version="1.2">\n`;
  yield `<graph mode="static" defaultedgetype="${directionOf(graph)}">\n`;
  const { columns } = graph.attributes;
  const label = columns.findIndex(({ name, type }) => name === 'label' && type === 'text');
  const declared = columns
    .map(({ name, type }, column) =>
      column === label
        ? ''
        : `<attribute id="${column}" title="${escaped(name)}" type="${XML_TYPES[type]}"/>\n`,
    )
    .join('');
  yield `${declared && `<attributes class="node">\n${declared}</attributes>\n`}<nodes>\n`;
  for (const position of graph.nodes) {
    const name = label < 0 ? graph.keys.keyAt(position) : graph.attributes.valueAt(label, position);
    const values = valuesOf(graph, position, (column, text) =>
      column === label ? '' : `<attvalue for="${column}" value="${text}"/>`,
    );
    yield `<node id="${idOf(graph, position)}"${name === undefined ? '' : ` label="${escaped(String(name))}"`}`;
    yield values === '' ? '/>\n' : `><attvalues>${values}</attvalues></node>\n`;
  }
  yield '</nodes>\n<edges>\n';
  let id = 0;
  yield* edgesOf(
    graph,
    (ends, weight) => `<edge id="${id++}" ${ends}${weight === undefined ? '' : ` weight="${weight}"`}/>\n`,
  );
  yield '</edges>\n</graph>\n</gexf>\n';
}

export const graphmlChunks = (graph: WritableGraph): Iterable<string> => inChunks(graphml(graph));
export const gexfChunks = (graph: WritableGraph): Iterable<string> => inChunks(gexf(graph));
