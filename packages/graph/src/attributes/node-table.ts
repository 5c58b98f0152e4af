/** The nodes as the rows of a table. */

import { checkMemory, counted, option, quote, topPositions, UsageError, type OptionsOf } from '@k2graph/base';
import { objectsOf, type Attribute, type AttributeValue, type Cell, type Table } from '@k2graph/formats';
import { HOST_GROUPINGS, HOST_GROUPS } from '../blocks/host-groups.js';
import { BipartiteKeys } from '../keys/bipartite-keys.js';
import { hostReader } from '../keys/host-reader.js';
import { viewAndOptions, type Graph } from '../query/graph.js';
import { selectionOption, type Selection } from '../view/node-selection.js';
import type { EdgeSelection } from '../view/selection.js';

export interface NodeRowOptions {
  /** Default: all nodes. */
  readonly select?: Selection;
  /**
   * Any of `key`, `host`, `domain` and the other groups of hosts, `inDegree`, `outDegree`, `degree` and the attributes.
   * An attribute with one of those names is `attribute:NAME`. Default: the key, the host of a text key, the degrees and every attribute.
   */
  readonly columns?: readonly string[];
  /** A column of numbers. The rows go from its highest value down, without the nodes that have none. */
  readonly sort?: string;
  /** Keep only the first so many. */
  readonly top?: number;
}

export const NODE_ROW_OPTIONS: OptionsOf<NodeRowOptions> = {
  select: selectionOption(),
  columns: option.texts(
    'any of key, host, domain, inDegree, outDegree, degree and the attributes (default: key, the host of a text key, the first two degrees and every attribute)',
    '--columns <names>',
  ),
  sort: option.text(
    'from the highest number in this column down (default: position order)',
    '--sort <column>',
  ),
  top: option.integer(0, Infinity, 'only the first so many'),
};

/** A missing value is null. */
export type NodeRow = Record<string, AttributeValue | null>;

export interface Column extends Attribute {
  readonly valueAt: (position: number) => Cell;
}

const AS_ATTRIBUTE = 'attribute:';

function ownColumns({ index, positions, directed }: Graph): Column[] {
  const { keys } = index;
  const hostOf = hostReader(index);
  const isInteger = keys.type === 'integer' && !(keys instanceof BipartiteKeys);
  return [
    { name: 'key', type: isInteger ? 'integer' : 'text', valueAt: (node) => keys.keyAt(node) },
    ...HOST_GROUPINGS.map((name): Column => {
      let [lastHost, lastGroup]: (string | undefined)[] = [];
      return {
        name,
        type: 'text',
        valueAt(node): Cell {
          const host = hostOf(node);
          if (host !== lastHost)
            [lastHost, lastGroup] = [host, host === '' ? undefined : HOST_GROUPS[name](host)];
          return lastGroup;
        },
      };
    }),
    { name: 'inDegree', type: 'integer', valueAt: (node) => positions.inDegree(node) },
    { name: 'outDegree', type: 'integer', valueAt: (node) => positions.outDegree(node) },
    {
      name: 'degree',
      type: 'integer',
      valueAt: (node) => positions.outDegree(node) + (directed ? positions.inDegree(node) : 0),
    },
  ];
}

/** The columns of some names; without any, the usual ones. */
export function nodeColumns(graph: Graph, given?: readonly string[]): Column[] {
  const { attributes, keys } = graph.index;
  const own = ownColumns(graph);
  const isUsual = (name: string): boolean =>
    ['key', 'inDegree', 'outDegree'].includes(name) || (name === 'host' && keys.type === 'text');
  // Only the usual names are taken from attributes; one called `domain` or `degree` is what a user means by that.
  const named = attributes.columns.map(({ name, type }, column): Column => ({
    name: isUsual(name) || name.startsWith(AS_ATTRIBUTE) ? AS_ATTRIBUTE + name : name,
    type,
    valueAt: (node) => attributes.valueAt(column, node),
  }));
  const columnNamed = (name: string): Column => {
    const all = [...named, ...own];
    const found =
      all.find((column) => column.name === name) ??
      named.find((column) => AS_ATTRIBUTE + column.name === name);
    if (found) return { ...found, name };
    throw new UsageError(
      `${graph.index.name} has no column ${quote(name)}; it has ${[...own, ...named]
        .slice(0, 30)
        .map((column) => quote(column.name))
        .join(', ')}`,
    );
  };
  if (given && (given.length === 0 || new Set(given).size < given.length))
    throw new UsageError('name at least one column, and none twice');
  return given?.map(columnNamed) ?? [...own.filter(({ name }) => isUsual(name)), ...named];
}

function nodesOf(
  graph: Graph,
  { select = { all: [] }, sort, top = Infinity }: NodeRowOptions,
): () => Iterable<number> {
  const [selected, { nodes: all }] = [graph.select(select), graph.matrix];
  if (sort === undefined)
    return function* (): Iterable<number> {
      let left = top;
      for (const node of all.among(selected)) {
        if (left-- === 0) return;
        yield node;
      }
    };
  const [{ type, valueAt }] = nodeColumns(graph, [sort]);
  if (type === 'text')
    throw new UsageError(`the column ${quote(sort)} holds text, and only numbers are sorted`);
  const size = Math.min(all.size, selected.size);
  checkMemory(`sorting ${counted(size, 'node')}`, 12 * size + 4 * Math.min(size, 3 * top));
  const nodes = new Uint32Array(size);
  const values = new Float64Array(nodes.length);
  let at = 0;
  for (const node of all.among(selected))
    [nodes[at], values[at++]] = [node, Number(valueAt(node) ?? -Infinity)];
  const best = topPositions(at, (row) => values[row], Math.min(top, at)).map((row) => nodes[row]);
  return () => best;
}

export function nodeTable(graph: Graph, { columns: given, ...options }: NodeRowOptions): Table {
  const { keys } = graph.index;
  // As a position, a key goes out as its bytes, and can have other columns shown beside it.
  const columns = nodeColumns(graph, given).map((column) =>
    column.name === 'key' ? { ...column, keys, valueAt: (node: number) => node } : column,
  );
  const nodes = nodesOf(graph, options);
  return {
    columns,
    *rows(): Iterable<Cell[]> {
      for (const node of nodes()) yield columns.map(({ valueAt }) => valueAt(node));
    },
  };
}

/** An object for each node, in position order. */
export function nodeRows(graph: Graph, options?: NodeRowOptions & EdgeSelection): IterableIterator<NodeRow> {
  return objectsOf(
    nodeTable(...viewAndOptions(graph, options, NODE_ROW_OPTIONS)),
  ) as IterableIterator<NodeRow>;
}
