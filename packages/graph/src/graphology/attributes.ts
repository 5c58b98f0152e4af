/** Nine operations on attributes, for the graph, for four ways to name a node and for three to name an edge. */
import { InvalidArgumentsGraphError, NotFoundGraphError, UsageGraphError } from 'graphology';
import type { Attributes } from 'graphology-types';
import type { AttributeStore } from './attribute-store.js';
import { callbackOf, edgeArguments } from './iteration.js';
import { REACHES, type Methods, type ViewCore } from './view-core.js';

/** Whose attributes a call is about. */
interface Holder {
  readonly store: AttributeStore;
  readonly major: number;
  readonly minor: number;
  readonly event: string;
  /** What its events say of it. */
  identity(): { key?: string };
}

interface Operation {
  readonly verb: string;
  readonly plural?: boolean;
  /** The arguments that follow those naming the holder. */
  readonly operands: number;
  readonly read?: (holder: Holder, name: string) => unknown;
  /** Makes the change, and returns what its event says of it. */
  readonly change?: (holder: Holder, operands: unknown[], method: string) => object;
}

function objectOf(method: string, value: unknown): Attributes {
  if (typeof value === 'object' && value !== null) return value;
  throw new InvalidArgumentsGraphError(`Graph.${method}: provided attributes are not a plain object.`);
}

const current = ({ store, major, minor }: Holder): Attributes => store.read(major, minor);
const owned = ({ store, major, minor }: Holder): Attributes => store.own(major, minor);

function replace({ store, major, minor }: Holder, attributes: Attributes, type: string): object {
  store.replace(major, minor, attributes);
  return { type };
}

function set(holder: Holder, name: unknown, value: unknown): object {
  owned(holder)[name as string] = value;
  return { type: 'set', name };
}

const OPERATIONS: readonly Operation[] = [
  { verb: 'get', operands: 1, read: (holder, name): unknown => current(holder)[name] },
  { verb: 'has', operands: 1, read: (holder, name) => Object.hasOwn(current(holder), name) },
  {
    verb: 'get',
    plural: true,
    operands: 0,
    // Algorithms ask this of every edge, so an edge's must not be kept.
    read: (holder) =>
      holder.event.startsWith('edge') ? holder.store.lend(holder.major, holder.minor) : owned(holder),
  },
  { verb: 'set', operands: 2, change: (holder, [name, value]) => set(holder, name, value) },
  {
    verb: 'update',
    operands: 2,
    change: (holder, [name, updater], method) =>
      set(holder, name, callbackOf(method, updater)(current(holder)[name as string])),
  },
  {
    verb: 'remove',
    operands: 1,
    change: (holder, [name]) => {
      Reflect.deleteProperty(owned(holder), name as string);
      return { type: 'remove', name };
    },
  },
  {
    verb: 'replace',
    plural: true,
    operands: 1,
    change: (holder, [given], method) => replace(holder, objectOf(method, given), 'replace'),
  },
  {
    verb: 'merge',
    plural: true,
    operands: 1,
    change: (holder, [data], method) => {
      Object.assign(owned(holder), objectOf(method, data));
      return { type: 'merge', data };
    },
  },
  {
    verb: 'update',
    plural: true,
    operands: 1,
    change: (holder, [updater], method) =>
      replace(holder, objectOf(method, callbackOf(method, updater)(owned(holder))), 'update'),
  },
];

/** Finds the holder that a call's first arguments name, and says how many that took. */
type Locator = (core: ViewCore, method: string, args: unknown[], operands: number) => [Holder, number];

function nodeHolder(core: ViewCore, node: number): Holder {
  return {
    store: core.nodeAttributes,
    major: node >>> 16,
    minor: node,
    event: 'nodeAttributesUpdated',
    identity: () => ({ key: core.keyAt(node) }),
  };
}

function edgeLocator(word: string): Locator {
  return (core, method, args, operands) => {
    const byEnds = args.length > operands + 1;
    if (!core.isReached(REACHES[word]))
      throw new UsageGraphError(`Graph.${method}: the graph has no edges of this type.`);
    if (!byEnds && word !== '')
      throw new UsageGraphError(`Graph.${method}: expecting a source and a target, not an edge's key.`);
    const ends = byEnds
      ? core.between(core.findNode(args[0]), core.findNode(args[1]))
      : core.edge(method, args[0]);
    if (!ends)
      throw new NotFoundGraphError(
        `Graph.${method}: could not find an edge from "${String(args[0])}" to "${String(args[1])}".`,
      );
    const identity = (): { key: string } => ({ key: core.edgeKey(ends) });
    return [
      {
        store: core.edgeAttributes,
        major: ends[0],
        minor: ends[1],
        event: 'edgeAttributesUpdated',
        identity,
      },
      byEnds ? 2 : 1,
    ];
  };
}

const LOCATORS: Record<string, Locator> = {
  '': (core) => [
    { store: core.graphAttributes, major: 0, minor: 0, event: 'attributesUpdated', identity: () => ({}) },
    0,
  ],
  Node: (core, method, [node]) => [nodeHolder(core, core.node(method, node)), 1],
  Source: (core, method, [edge]) => [nodeHolder(core, core.edge(method, edge)[0]), 1],
  Target: (core, method, [edge]) => [nodeHolder(core, core.edge(method, edge)[1]), 1],
  Opposite: (core, method, [node, edge]) => [nodeHolder(core, core.opposite(method, node, edge)), 2],
  Edge: edgeLocator(''),
  DirectedEdge: edgeLocator('Directed'),
  UndirectedEdge: edgeLocator('Undirected'),
};

function updateEach(kind: 'Node' | 'Edge'): Methods[string] {
  const method = `updateEach${kind}Attributes`;
  return (core, [given, hints], view) => {
    const updater = callbackOf(method, given);
    if (hints && !Array.isArray(objectOf(method, hints).attributes ?? [])) {
      throw new InvalidArgumentsGraphError(`Graph.${method}: expecting hints such as {attributes: ['x']}.`);
    }
    const update = (store: AttributeStore, major: number, minor: number, args: unknown[]): void => {
      const updated = updater(...args);
      if (updated !== args[1]) store.replace(major, minor, objectOf(method, updated));
    };
    if (kind === 'Node')
      for (const node of core.allNodes())
        update(core.nodeAttributes, node >>> 16, node, [core.keyAt(node), core.lendNode(node)]);
    else for (const ends of core.allEdges()) update(core.edgeAttributes, ...ends, edgeArguments(core, ends));
    view.emit(`each${kind}AttributesUpdated`, { hints: hints ?? null });
  };
}

export function attributeMethods(): Methods {
  const methods: Methods = {
    updateEachNodeAttributes: updateEach('Node'),
    updateEachEdgeAttributes: updateEach('Edge'),
  };
  for (const [subject, locate] of Object.entries(LOCATORS)) {
    for (const { verb, plural, operands, read, change } of OPERATIONS) {
      const method = `${verb}${subject}Attribute${plural ? 's' : ''}`;
      methods[method] = (core, args, view) => {
        const [holder, used] = locate(core, method, args, operands);
        if (!change) return read?.(holder, args[used] as string);
        const event = change(holder, args.slice(used), method);
        view.emit(holder.event, { ...holder.identity(), ...event, attributes: owned(holder) });
        return view;
      };
    }
  }
  return methods;
}
