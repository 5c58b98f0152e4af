import { InputError } from '@k2graph/base';
import type { Input } from '../bytes/input.js';
import type { JsonRecord } from '../json/record.js';
import { declaredCell, type NodeCell } from '../nodes/cells.js';
import { NESTED } from '../nodes/node-rows.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { DocumentGraph } from './document-graph.js';
import { visitXml } from './xml.js';

type NodeValues = Map<string, NodeCell | typeof NESTED | undefined>;

interface Declaration {
  readonly name: string;
  readonly type: string;
  readonly domain: string;
}

/** An open node or edge. */
type Item = { readonly line: number } & ({ readonly node: NodeValues } | { readonly edge: JsonRecord });

/** Graphs that are nested in a node join the one around them. */
export async function readGraphml(input: Input, context: ReadContext): Promise<ReadResult> {
  const graph = new DocumentGraph(input, context);
  const declared = new Map<string, Declaration>();
  let key: Declaration | undefined;
  /** The values of an edge, and of a node, that gives none. */
  const defaults: JsonRecord = new Map();
  const nodeDefaults: NodeValues = new Map();
  /** Whether each open graph's edges are directed, unless they say. */
  const graphs: boolean[] = [];
  let outermost: boolean | undefined;
  const items: Item[] = [];

  const lines = await visitXml(input, {
    open(name, attributes, parent, line) {
      const refuse = (problem: string): never => {
        throw new InputError(problem, input.name, line);
      };
      if (parent === '' && name !== 'graphml') refuse('expected <graphml>');
      if (name === 'hyperedge') refuse('it has a hyperedge, which no matrix can hold');
      if (name === 'key' && parent === 'graphml') {
        const { id = '', for: domain = 'all' } = attributes;
        key = {
          name: attributes['attr.name'] ?? attributes['yfiles.type'] ?? id,
          type: attributes['attr.type'] ?? 'string',
          domain,
        };
        declared.set(id, key);
        if (domain === 'node') graph.records.columnOf(key.name);
      } else if (name === 'graph' && parent !== 'data') {
        if (parent === 'graphml' && outermost !== undefined)
          refuse('it holds a second graph; save each in a file of its own');
        graphs.push(attributes.edgedefault !== 'undirected');
        outermost ??= graphs[0];
      } else if (name === 'node' || name === 'edge') {
        items.push(
          name === 'edge' ? { edge: new Map(defaults), line } : { node: new Map(nodeDefaults), line },
        );
        if (name === 'node' && parent === 'graph') graph.addNode(attributes.id ?? '', line);
      }
    },
    close(name, { id = '', key: keyId = '', source = '', target = '', directed }, text, hasChildren) {
      const holder = items.at(-1);
      if (name === 'default' && key) {
        if (/^(edge|all)$/.test(key.domain)) defaults.set(key.name, graph.edgeValue(key.type, text));
        if (/^(node|all)$/.test(key.domain)) nodeDefaults.set(key.name, declaredCell(key.type, text));
      } else if (name === 'data') {
        const { name: title = keyId, type = 'string', domain = 'all' } = declared.get(keyId) ?? {};
        if (!holder || domain === 'graph') graph.records.leave('graph', title);
        else if ('edge' in holder)
          holder.edge.set(title, hasChildren ? undefined : graph.edgeValue(type, text));
        else holder.node.set(title, hasChildren ? NESTED : declaredCell(type, text));
      } else if (
        name === 'NodeLabel' &&
        holder &&
        'node' in holder &&
        text.trim() !== '' &&
        !holder.node.has('label')
      )
        // yEd keeps a node's name among its graphics.
        holder.node.set('label', { kind: 'text', text: text.trim() });
      else if (name === 'graph') graphs.pop();
      const item = name === 'node' || name === 'edge' ? items.pop() : undefined;
      if (item && 'node' in item) graph.describeNode(id, item.node, item.line);
      else if (item)
        graph.addEdge(
          source,
          target,
          directed === undefined ? (graphs.at(-1) ?? true) : /^(true|1)$/i.test(directed),
          item.edge,
          item.line,
        );
    },
  });
  return graph.result('graphml', outermost ?? true, lines);
}
