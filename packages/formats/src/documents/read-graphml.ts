import { InputError } from '@k2graph/base';
import type { Input } from '../bytes/input.js';
import type { JsonRecord } from '../json/record.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { DocumentGraph } from './document-graph.js';
import { visitXml } from './xml.js';

/** Graphs that are nested in a node join the one around them. */
export async function readGraphml(input: Input, context: ReadContext): Promise<ReadResult> {
  const graph = new DocumentGraph(input, context);
  /** The attributes' names by the id of their key, and the values of an edge that gives none. */
  const [names, defaults] = [new Map<string, string>(), new Map<string, string>()];
  let key: { readonly name: string; readonly isForEdges: boolean } | undefined;
  /** Whether each open graph's edges are directed, unless they say. */
  const graphs: boolean[] = [];
  let outermost: boolean | undefined;
  const items: { readonly values: JsonRecord; readonly line: number }[] = [];

  const lines = await visitXml(input, {
    open(name, attributes, parent, line) {
      const refuse = (problem: string): never => {
        throw new InputError(problem, input.name, line);
      };
      if (parent === '' && name !== 'graphml') refuse('expected <graphml>');
      if (name === 'hyperedge') refuse('it has a hyperedge, which no matrix can hold');
      if (name === 'key' && parent === 'graphml') {
        const { id = '', for: domain = 'all' } = attributes;
        key = { name: attributes['attr.name'] ?? id, isForEdges: domain === 'edge' || domain === 'all' };
        names.set(id, key.name);
      } else if (name === 'graph' && parent !== 'data') {
        if (parent === 'graphml' && outermost !== undefined)
          refuse('it holds a second graph; save each in a file of its own');
        graphs.push(attributes.edgedefault !== 'undirected');
        outermost ??= graphs[0];
      } else if (name === 'node' || name === 'edge') {
        items.push({ values: new Map(name === 'edge' ? defaults : []), line });
        if (name === 'node' && parent === 'graph') graph.addNode(attributes.id ?? '', line);
      }
    },
    close(name, { key: id = '', source = '', target = '', directed }, text) {
      if (name === 'default' && key?.isForEdges) defaults.set(key.name, text.trim());
      else if (name === 'data') items.at(-1)?.values.set(names.get(id) ?? id, text.trim());
      else if (name === 'graph') graphs.pop();
      const item = name === 'node' || name === 'edge' ? items.pop() : undefined;
      if (item && name === 'edge')
        graph.addEdge(
          source,
          target,
          directed === undefined ? (graphs.at(-1) ?? true) : /^(true|1)$/.test(directed),
          item.values,
          item.line,
        );
    },
  });
  return graph.result('graphml', outermost ?? true, lines);
}
