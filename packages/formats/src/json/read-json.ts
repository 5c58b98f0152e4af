/** graphology JSON, node-link JSON, and a plain array of edges. Members may come in any order. */
import { InputError, quote } from '@k2graph/base';
import { decodeKey, encodeKey, MAX_KEY_BYTES, NameList } from '@k2graph/succinct';
import type { Input } from '../bytes/input.js';
import { NodeRecords, recordOfMembers } from '../nodes/node-rows.js';
import { LineTally } from '../parse-lines.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { GraphDocument, HIDDEN } from './document.js';
import { RecordTable } from './record-table.js';
import { textOf, type JsonRecord } from './record.js';
import { forEachToken } from './tokens.js';

const EDGE_ARRAYS = ['', 'edges', 'links'];
/** The members of a document that are no attributes of its graph. */
const STRUCTURE = /^(|nodes|edges|links|directed|multigraph|graph|attributes|options(\..*)?)$/s;

/** The nodes' values of a member that may be their key, up to the first that cannot be. */
interface Candidate {
  readonly member: string;
  readonly keys: NameList;
  failure?: InputError;
}

/** The list of nodes. How edges refer to it is known only at the end, since either may come first. */
class NodeList {
  count = 0;
  private candidates: Candidate[] = [];

  constructor(private readonly file: string) {}

  add(record: JsonRecord, line: number): void {
    if (this.count++ === 0)
      this.candidates = ['key', 'id', 'name']
        .filter((member) => record.get(member) !== undefined)
        .map((member) => ({ member, keys: new NameList() }));
    for (const candidate of this.candidates) {
      const key = encodeKey(textOf(record.get(candidate.member)) ?? '');
      if (key.length > 0 && key.length <= MAX_KEY_BYTES) candidate.keys.add(key, 0, key.length);
      else {
        const problem =
          key.length > 0 ? 'longer than the limit of 1 MiB' : 'empty, missing, or neither text nor a number';
        candidate.failure ??= new InputError(
          `the node's ${quote(candidate.member)} is ${problem}`,
          this.file,
          line,
        );
      }
    }
  }

  /** The member that names the nodes, and whether it has all the ends of the first edges. */
  keysFor(ends: ReadonlySet<string>): (Candidate & { readonly fits: boolean }) | undefined {
    const hasEnds = ({ keys, failure }: Candidate): boolean => {
      const lacking = new Set(ends);
      for (let node = 0; !failure && node < keys.count && lacking.size > 0; node++)
        lacking.delete(decodeKey(keys.at(node)));
      return !failure && lacking.size === 0;
    };
    const fitting = this.candidates.find(hasEnds);
    const chosen = fitting ?? this.candidates.find(({ member, failure }) => member !== 'name' || !failure);
    if (chosen?.failure) throw chosen.failure;
    return chosen && { ...chosen, fits: fitting !== undefined };
  }
}

function declareNodes(
  count: number,
  named: ReturnType<NodeList['keysFor']>,
  largestEnd: number,
  result: ReadResult,
  context: ReadContext,
): ReadResult {
  const { name } = result.report;
  if (count === 0) return result;
  if (!named || (named.member === 'name' && largestEnd < Infinity)) {
    if (largestEnd < Infinity) return { ...result, listedNodes: count, nodes: { first: 0, count } };
    throw new InputError(
      'its nodes have no "id" or "key", so its edges must give their places in the list as numbers',
      name,
    );
  }
  const { keys, fits } = named;
  // Old D3 and NetworkX files refer to nodes by place even when they have ids.
  if (!fits && largestEnd < count) {
    return {
      ...result,
      listedNodes: count,
      labels: keys,
      notices: [...result.notices, `${name}: took the numbers in its edges for places in its list of nodes`],
    };
  }
  const sink = context.sinks('nodes');
  const { bytes, offsets } = keys;
  for (let node = 0; node < count; node++)
    sink.addKeys(bytes, offsets[node], offsets[node + 1], offsets[node], offsets[node + 1]);
  return { ...result, listedNodes: count };
}

export async function readJson(input: Input, context: ReadContext): Promise<ReadResult> {
  const { name } = input;
  const tally = new LineTally(name, context.options.skipBadLines ?? false);
  const edges = new RecordTable(name, context, tally, input.partition);
  const nodes = new NodeList(name);
  const records = new NodeRecords(context.nodeSink);
  const document = new GraphDocument((array, record, line) => {
    if (array === 'nodes') {
      if (record.size > 1 || !(record.has('key') || record.has('id')))
        records.add(String(nodes.count), recordOfMembers(record), line);
      nodes.add(record, line);
    } else if (EDGE_ARRAYS.includes(array)) edges.add(record, line, array === '' ? 'table' : 'graph');
  });
  tally.lines = await forEachToken(input, (token, line) => document.take(token, line));
  const read = edges.result('json');
  const named = nodes.keysFor(edges.firstEnds);

  const { settings, arrays } = document;
  const isGraphology = settings.has('options.type') || (named?.member === 'key' && !arrays.has('links'));
  const hasEdges = context.isPreview || EDGE_ARRAYS.some((array) => arrays.has(array));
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
  // Only NetworkX's own form is undirected unless it says otherwise.
  const [format, directed] = isGraphology
    ? ['graphology', type === 'undirected' ? false : type === 'directed' ? true : declared]
    : arrays.has('')
      ? ['json', undefined]
      : ['node-link', declared ?? (/^(source target|1 2)$/.test(edges.endNames) ? false : undefined)];
  for (const setting of [...settings.keys(), ...arrays].filter((found) => !STRUCTURE.test(found)))
    records.leave('graph', setting.replace(/^(graph|attributes)\./, ''));
  for (const member of document.nested) records.leave('edges', member);
  const result = declareNodes(
    nodes.count,
    named,
    edges.largestEnd,
    { ...read, report: { ...read.report, format, directed } },
    context,
  );
  // Nodes that are numbered by their places may still take their keys from a member.
  const key = result.nodes ? undefined : named?.member;
  const rename = (member: string): string | undefined =>
    member === key ? undefined : member === HIDDEN + String(key) ? key : member;
  return { ...result, nodeColumns: records.result(rename, result.labels ? undefined : key) };
}
