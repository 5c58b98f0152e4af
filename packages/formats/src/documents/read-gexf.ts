import { InputError } from '@k2graph/base';
import type { Input } from '../bytes/input.js';
import type { JsonRecord } from '../json/record.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { DocumentGraph } from './document-graph.js';
import { visitXml } from './xml.js';

/** Nodes that are nested in others are nodes like them. */
export async function readGexf(input: Input, context: ReadContext): Promise<ReadResult> {
  const graph = new DocumentGraph(input, context);
  /** Of the edges' attributes: the titles by id, and the values of an edge that gives none. */
  const [titles, defaults] = [new Map<string, string>(), new Map<string, string>()];
  const state = { isForEdges: false, title: '', directed: false, hasTimes: false };
  let edge: { readonly values: JsonRecord; readonly line: number } | undefined;

  const lines = await visitXml(input, {
    open(name, attributes, parent, line) {
      if (parent === '' && name !== 'gexf') throw new InputError('expected <gexf>', input.name, line);
      const { id = '', value } = attributes;
      state.hasTimes ||= (attributes.start ?? attributes.end ?? attributes.timestamp) !== undefined;
      if (name === 'graph') state.directed = attributes.defaultedgetype === 'directed';
      else if (name === 'attributes') state.isForEdges = attributes.class === 'edge';
      else if (name === 'attribute' && state.isForEdges)
        titles.set(id, (state.title = attributes.title ?? id));
      else if (name === 'node') graph.addNode(id, line);
      else if (name === 'edge') {
        edge = { values: new Map(defaults), line };
        for (const own of ['weight', 'label', 'kind'])
          if (attributes[own] !== undefined) edge.values.set(own, attributes[own]);
      } else if (name === 'attvalue')
        edge?.values.set(titles.get(attributes.for ?? id) ?? attributes.for ?? id, value);
    },
    close(name, { source = '', target = '', type }, text) {
      if (name === 'default' && state.isForEdges) defaults.set(state.title, text.trim());
      if (name !== 'edge' || !edge) return;
      graph.addEdge(
        source,
        target,
        type === undefined ? state.directed : type === 'directed',
        edge.values,
        edge.line,
      );
      edge = undefined;
    },
  });
  const result = graph.result('gexf', state.directed, lines);
  const timeless = `${input.name}: its times are ignored, so it has every edge that ever existed, with its last values`;
  return state.hasTimes ? { ...result, notices: [...result.notices, timeless] } : result;
}
