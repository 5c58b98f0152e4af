/** graphology JSON, node-link JSON, and a plain array of edges. Members may come in any order. */
import { InputError, quote } from '@k2graph/base';
import { NameList, wholeNumber } from '@k2graph/succinct';
import type { Input } from '../bytes/input.js';
import { LineTally } from '../parse-lines.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { GraphDocument } from './document.js';
import { EdgeRecords, keyBytes, type JsonRecord } from './edge-records.js';
import { forEachToken } from './tokens.js';

const EDGE_ARRAYS = ['', 'edges', 'links'];

/** The list of nodes. How edges refer to it is known only at the end, since either may come first. */
class NodeList {
  count = 0;
  /** The member that names the nodes, as the first node shows. */
  member?: string;
  allText = true;
  readonly keys = new NameList();

  constructor(private readonly file: string) {}

  add(record: JsonRecord, line: number): void {
    if (this.count++ === 0) this.member = ['key', 'id', 'name'].find((member) => record.has(member));
    if (this.member === undefined) return;
    const key = keyBytes(record.get(this.member), `node's ${quote(this.member)}`);
    if (typeof key !== 'string') {
      this.allText &&= wholeNumber(key, 0, key.length) < 0;
      this.keys.add(key, 0, key.length);
    } else if (this.member === 'name') this.member = undefined;
    else throw new InputError(key, this.file, line);
  }
}

function declareNodes(
  nodes: NodeList,
  edges: EdgeRecords,
  result: ReadResult,
  context: ReadContext,
): ReadResult {
  const { count, member, keys } = nodes;
  const { name } = result.report;
  if (count === 0) return result;
  const endsAreNumbers = !edges.hasStringEnds && !result.firstText;
  if (member === undefined || (member === 'name' && endsAreNumbers)) {
    if (endsAreNumbers) return { ...result, listedNodes: count, nodes: { first: 0, count } };
    throw new InputError(
      'its nodes have no "id" or "key", so its edges must give their places in the list as numbers',
      name,
    );
  }
  // Old D3 and NetworkX files refer to nodes by place even when they have ids.
  if (endsAreNumbers && nodes.allText && result.report.edges > 0) {
    return {
      ...result,
      listedNodes: count,
      labels: keys,
      notices: [...result.notices, `${name}: took the numbers in its edges for places in its list of nodes`],
    };
  }
  const sink = context.sinks('nodes');
  for (let node = 0; node < count; node++) {
    sink.addKeys(
      keys.bytes,
      keys.offsets[node],
      keys.offsets[node + 1],
      keys.offsets[node],
      keys.offsets[node + 1],
    );
  }
  return { ...result, listedNodes: count };
}

export async function readJson(input: Input, context: ReadContext): Promise<ReadResult> {
  const { name } = input;
  const tally = new LineTally(name, context.options.skipBadLines ?? false);
  const edges = new EdgeRecords(name, context, tally);
  const nodes = new NodeList(name);
  const document = new GraphDocument((array, record, line) => {
    if (array === 'nodes') nodes.add(record, line);
    else if (EDGE_ARRAYS.includes(array)) edges.add(record, line);
  });
  tally.lines = await forEachToken(input, (token, line) => document.take(token, line));

  const { settings, arrays } = document;
  const isGraphology = nodes.member === 'key' || settings.has('options.type');
  const hasEdges = EDGE_ARRAYS.some((array) => arrays.has(array));
  // graphology leaves out an empty list, but any other array may well hold the edges in another shape.
  if (
    !hasEdges &&
    (!isGraphology || settings.has('edges') || [...arrays].some((array) => array !== 'nodes'))
  ) {
    throw new InputError(
      'it has no array "edges" or "links" at its top level; save it as node-link or graphology JSON',
      name,
    );
  }
  const declared = settings.get('directed');
  if (declared !== undefined && typeof declared !== 'boolean')
    throw new InputError('"directed" must be true or false', name);
  const type = settings.get('options.type');
  const result = isGraphology
    ? edges.result('graphology', type === 'undirected' ? false : type === 'directed' ? true : declared)
    : arrays.has('')
      ? edges.result('json')
      : edges.result('node-link', declared ?? false);
  return declareNodes(nodes, edges, result, context);
}
