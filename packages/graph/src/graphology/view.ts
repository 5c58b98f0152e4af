import { DirectedGraph, UndirectedGraph, UsageGraphError } from 'graphology';
import type { AbstractGraph, Attributes, GraphOptions, SerializedGraph } from 'graphology-types';
import { checkGraph, type Graph } from '../query/graph.js';
import { attributeMethods } from './attributes.js';
import { iterationMethods } from './iteration.js';
import { lookupMethods } from './lookups.js';
import { CORE, ViewCore, type Methods, type View } from './view-core.js';

const STRUCTURAL =
  /^((add|merge|update|drop)(Node|(Directed|Undirected)?Edge(WithKey)?)|clear|clearEdges|import)$/;

/** `mergeNode`, `updateEdge` and their kin change only attributes if their item is there. Undefined if it is not. */
function changeExisting(
  name: string,
  core: ViewCore,
  args: unknown[],
  view: View,
  methods: Methods,
): unknown[] | undefined {
  const [, verb, item, kind, withKey] =
    /^(merge|update)(Node|(Directed|Undirected)?Edge(WithKey)?)$/.exec(name) ?? ([] as undefined[]);
  if (verb === undefined || kind === (core.directed ? 'Undirected' : 'Directed')) return undefined;
  if (item === 'Node') {
    if (core.findNode(args[0]) < 0) return undefined;
    if (args[1]) methods[`${verb}NodeAttributes`](core, args.slice(0, 2), view);
    return [String(args[0]), false];
  }
  const [source, target, change] = args.slice(withKey ? 1 : 0);
  const ends = core.between(core.findNode(source), core.findNode(target));
  const key = ends && core.edgeKey(ends);
  if (key === undefined || (withKey && String(args[0]) !== key)) return undefined;
  if (change) methods[`${verb}EdgeAttributes`](core, [key, change], view);
  return [key, false, false, false];
}

function serialize(core: ViewCore): SerializedGraph {
  const unlessEmpty = (attributes: Attributes): object =>
    Object.keys(attributes).length > 0 ? { attributes: { ...attributes } } : {};
  return {
    options: { type: core.directed ? 'directed' : 'undirected', multi: false, allowSelfLoops: true },
    attributes: core.graphAttributes.own(0, 0),
    nodes: Array.from(core.allNodes(), (node) => ({
      key: core.keyAt(node),
      ...unlessEmpty(core.nodeAttributes.read(node >>> 16, node)),
    })),
    edges: Array.from(core.allEdges(), (ends) => ({
      key: core.edgeKey(ends),
      source: core.keyAt(ends[0]),
      target: core.keyAt(ends[1]),
      ...unlessEmpty(core.edgeAttributes.read(...ends)),
    })),
  };
}

export function emptyGraphology(directed: boolean): AbstractGraph {
  return directed ? new DirectedGraph() : new UndirectedGraph();
}

/** Makes a real graph. graphology's own method, run on an empty one, judges the options. */
function copier(name: 'nullCopy' | 'emptyCopy' | 'copy'): Methods[string] {
  return (core, [options]) => {
    const empty = emptyGraphology(core.directed);
    const copy = empty[name](options as GraphOptions).replaceAttributes({
      ...core.graphAttributes.read(0, 0),
    });
    if (name === 'nullCopy') return copy;
    for (const node of core.allNodes())
      copy.addNode(core.keyAt(node), { ...core.nodeAttributes.read(node >>> 16, node) });
    const add = core.directed ? 'addDirectedEdgeWithKey' : 'addUndirectedEdgeWithKey';
    for (const ends of name === 'copy' ? core.allEdges() : []) {
      copy[add](core.edgeKey(ends), core.keyAt(ends[0]), core.keyAt(ends[1]), {
        ...core.edgeAttributes.read(...ends),
      });
    }
    return copy;
  };
}

const PROPERTIES: Record<string, (core: ViewCore) => unknown> = {
  order: (core) => core.graph.order,
  size: (core) => core.graph.size,
  directedSize: (core) => (core.directed ? core.graph.size : 0),
  undirectedSize: (core) => (core.directed ? 0 : core.graph.size),
  selfLoopCount: (core) => core.selfLoops,
  directedSelfLoopCount: (core) => (core.directed ? core.selfLoops : 0),
  undirectedSelfLoopCount: (core) => (core.directed ? 0 : core.selfLoops),
  type: (core) => (core.directed ? 'directed' : 'undirected'),
  multi: () => false,
  allowSelfLoops: () => true,
  implementation: () => 'k2graph',
};

/**
 * A view descends from graphology's prototype, for `instanceof` and for its events, but replaces every method
 * and never runs its constructor, so it uses none of its private fields.
 */
function makePrototype(): object {
  const base = Object.getPrototypeOf(DirectedGraph.prototype) as object;
  const inspect: Methods[string] = (core) =>
    `Graph (k2graph view) { order: ${core.graph.order}, size: ${core.graph.size} }`;
  const methods: Methods = {
    ...lookupMethods(),
    ...iterationMethods(),
    ...attributeMethods(),
    nullCopy: copier('nullCopy'),
    emptyCopy: copier('emptyCopy'),
    copy: copier('copy'),
    export: (core) => serialize(core),
    toJSON: (core) => serialize(core),
    inspect,
  };
  for (const name of Object.getOwnPropertyNames(base).filter((found) => STRUCTURAL.test(found))) {
    methods[name] = (core, args, view) => {
      const changed = changeExisting(name, core, args, view, methods);
      if (changed) return changed;
      throw new UsageGraphError(
        `Graph.${name}: a k2graph view cannot gain or lose nodes or edges; toGraphology(graph) makes a graph that can.`,
      );
    };
  }

  const prototype = Object.create(base) as object;
  const define = (name: string | symbol, method: Methods[string]): void => {
    Object.defineProperty(prototype, name, {
      writable: true,
      configurable: true,
      value(this: View, ...args: unknown[]): unknown {
        return method(this[CORE], args, this);
      },
    });
  };
  for (const [name, method] of Object.entries(methods)) define(name, method);
  define(Symbol.for('nodejs.util.inspect.custom'), inspect);
  for (const [name, read] of Object.entries(PROPERTIES)) {
    Object.defineProperty(prototype, name, {
      get(this: View): unknown {
        return read(this[CORE]);
      },
    });
  }
  return prototype;
}

let prototype: object | undefined;

/**
 * The graph with graphology's whole read API, at no cost in memory for each edge. Weights are the `weight`
 * attribute. Attributes can be set, and are kept by this view alone; nodes and edges cannot change.
 */
export function asGraphology<
  NodeAttributes extends Attributes = Attributes,
  EdgeAttributes extends Attributes = Attributes,
  GraphAttributes extends Attributes = Attributes,
>(graph: Graph): AbstractGraph<NodeAttributes, EdgeAttributes, GraphAttributes> {
  checkGraph(graph);
  prototype ??= makePrototype();
  return Object.create(prototype, { [CORE]: { value: new ViewCore(graph) } }) as AbstractGraph<
    NodeAttributes,
    EdgeAttributes,
    GraphAttributes
  >;
}
