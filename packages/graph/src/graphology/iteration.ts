/** Nine forms of iteration, over nodes and over seven families each of edges and of neighbours. */
import { InvalidArgumentsGraphError } from 'graphology';
import { lowerFirst, REACHES, type Ends, type Methods, type ViewCore } from './view-core.js';

export type Callback = (...args: unknown[]) => unknown;

export function callbackOf(method: string, callback: unknown): Callback {
  if (typeof callback !== 'function')
    throw new InvalidArgumentsGraphError(`Graph.${method}: expecting a callback.`);
  return callback as Callback;
}

interface Family<Item> {
  /** As in `forEachInEdge`. */
  readonly noun: string;
  /** The names of a callback's arguments in an entry. */
  readonly fields: readonly string[];
  /** Undefined if the graph has no edges of this kind. */
  items(core: ViewCore, method: string, scope: unknown[]): Iterable<Item> | undefined;
  keyOf(core: ViewCore, item: Item): string;
  argumentsOf(core: ViewCore, item: Item): unknown[];
  /** What graphology's `find` gives where `items` is undefined. */
  readonly notFound?: false;
}

function formsOf<Item>(family: Family<Item>): Methods {
  const { noun, fields } = family;
  const methods: Methods = {};
  /** Defines a form whose arguments are the scope, a callback, and `extra` more. */
  const define = (
    name: string,
    extra: number,
    run: (rows: Iterable<unknown[]>, callback: Callback, last: unknown, unseen: boolean) => unknown,
  ): void => {
    methods[name] = (core, args) => {
      const callback = callbackOf(name, args.at(-1 - extra));
      const items = family.items(core, name, args.slice(0, -1 - extra));
      function* rows(): Iterable<unknown[]> {
        for (const item of items ?? []) yield family.argumentsOf(core, item);
      }
      return run(rows(), callback, args.at(-1), items === undefined);
    };
  };
  const find = (rows: Iterable<unknown[]>, callback: Callback, wanted: boolean): unknown[] | undefined => {
    for (const row of rows) if (Boolean(callback(...row)) === wanted) return row;
    return undefined;
  };

  define(`forEach${noun}`, 0, (rows, callback) => {
    for (const row of rows) callback(...row);
  });
  define(`map${noun}s`, 0, (rows, callback) => Array.from(rows, (row) => callback(...row)));
  define(`filter${noun}s`, 0, (rows, callback) => {
    const kept: unknown[] = [];
    for (const row of rows) if (callback(...row)) kept.push(row[0]);
    return kept;
  });
  define(`reduce${noun}s`, 1, (rows, callback, initial) => {
    let accumulator = initial;
    for (const row of rows) accumulator = callback(accumulator, ...row);
    return accumulator;
  });
  define(`find${noun}`, 0, (rows, callback, _, unseen) =>
    unseen ? family.notFound : find(rows, callback, true)?.[0],
  );
  define(`some${noun}`, 0, (rows, callback) => find(rows, callback, true) !== undefined);
  define(`every${noun}`, 0, (rows, callback) => find(rows, callback, false) === undefined);

  const [list, entries] = [`${lowerFirst(noun)}s`, `${lowerFirst(noun)}Entries`];
  methods[list] = (core, args) =>
    Array.from(family.items(core, list, args) ?? [], (item) => family.keyOf(core, item));
  methods[entries] = (core, args) => {
    const items = family.items(core, entries, args) ?? [];
    return (function* (): Iterable<object> {
      for (const item of items)
        yield Object.fromEntries(family.argumentsOf(core, item).map((value, at) => [fields[at], value]));
    })();
  };
  return methods;
}

export function edgeArguments(core: ViewCore, ends: Ends): unknown[] {
  const [source, target] = ends;
  const attributes = core.edgeAttributes.lend(source, target);
  return [
    core.edgeKey(ends),
    attributes,
    core.keyAt(source),
    core.keyAt(target),
    core.lendNode(source),
    core.lendNode(target),
    !core.directed,
  ];
}

function adjacency(name: string, oneWay: boolean, withOrphans: boolean): Methods[string] {
  return (core, [given]) => {
    const callback = callbackOf(name, given);
    for (const node of core.allNodes()) {
      const key = core.keyAt(node);
      let entries = 0;
      for (const ends of core.edgesOf(node, REACHES.Outbound)) {
        const other = ends[0] + ends[1] - node;
        const otherKey = core.keyAt(other);
        if (oneWay && !core.directed && key > otherKey) continue;
        entries++;
        callback(
          key,
          otherKey,
          core.lendNode(node),
          core.lendNode(other),
          core.edgeKey(ends),
          core.edgeAttributes.lend(...ends),
          !core.directed,
        );
      }
      if (withOrphans && entries === 0) callback(key, null, core.lendNode(node), null, null, null, null);
    }
  };
}

export function iterationMethods(): Methods {
  const ofNodes = {
    keyOf: (core: ViewCore, node: number) => core.keyAt(node),
    argumentsOf: (core: ViewCore, node: number) => [core.keyAt(node), core.lendNode(node)],
  };
  const methods = formsOf({
    ...ofNodes,
    noun: 'Node',
    fields: ['node', 'attributes'],
    items: (core) => core.allNodes(),
  });
  for (const [word, reach] of Object.entries(REACHES)) {
    const neighbors = formsOf({
      ...ofNodes,
      noun: `${word}Neighbor`,
      fields: ['neighbor', 'attributes'],
      items: (core, method, [node]) =>
        core.isReached(reach) ? core.neighborsOf(core.node(method, node), reach) : undefined,
    });
    const edges = formsOf<Ends>({
      noun: `${word}Edge`,
      fields: [
        'edge',
        'attributes',
        'source',
        'target',
        'sourceAttributes',
        'targetAttributes',
        'undirected',
      ],
      items(core, method, scope) {
        if (!core.isReached(reach)) return undefined;
        if (scope.length > 2) throw new InvalidArgumentsGraphError(`Graph.${method}: too many arguments.`);
        const [node, other] = scope.map((key) => core.node(method, key));
        return scope.length === 0
          ? core.allEdges()
          : scope.length === 1
            ? core.edgesOf(node, reach)
            : core.edgesBetween(node, other, reach);
      },
      keyOf: (core, ends) => core.edgeKey(ends),
      argumentsOf: edgeArguments,
      notFound: false,
    });
    Object.assign(methods, neighbors, edges);
  }
  for (const kind of ['', 'Assymetric']) {
    for (const orphans of ['', 'WithOrphans']) {
      const name = `forEach${kind}AdjacencyEntry${orphans}`;
      methods[name] = adjacency(name, kind !== '', orphans !== '');
    }
  }
  return methods;
}
