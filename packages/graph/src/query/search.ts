import type { Key } from '../keys/keys.js';
import type { Selection } from '../view/node-selection.js';
import type { Graph } from './graph.js';
import { prefetch } from './prefetch.js';

export interface Found {
  readonly key: Key;
  /** The attribute's value that has the text, if the key has not. */
  readonly value?: string;
}

/** No usual page has fewer nodes. */
const NODES_A_PAGE = 256;

/** The nodes that have some text, in any letter case, inside their key or a text attribute. It reads them one by one. */
export function* search(graph: Graph, text: string, select: Selection = { all: [] }): Iterable<Found> {
  const { keys, attributes } = graph.index;
  const [wanted, nodes] = [text.toLowerCase(), graph.select(select)];
  const columns = attributes.columns.flatMap(({ type }, column) => (type === 'text' ? column : []));
  const has = (value: unknown): boolean =>
    value !== undefined &&
    (typeof value === 'string' ? value.toLowerCase() : `${value as number}`).includes(wanted);
  const starts = (): number[] =>
    [...nodes.within(0, Math.max(1, keys.count))].flatMap(([start, end]) =>
      Array.from({ length: Math.ceil((end - start) / NODES_A_PAGE) }, (_, at) => start + at * NODES_A_PAGE),
    );
  prefetch(graph.index, starts, (node) =>
    prefetch(
      graph.index,
      () => [-1, ...columns],
      (column) => (column < 0 ? keys.keyAt(node) : attributes.valueAt(column, node)),
    ),
  );
  for (const node of graph.matrix.nodes.among(nodes)) {
    const key = keys.keyAt(node);
    if (has(key)) yield { key };
    else {
      const value = columns.map((column) => attributes.valueAt(column, node)).find(has);
      if (value !== undefined) yield { key, value: String(value) };
    }
  }
}
