import { UsageError } from '@k2graph/base';
import type { Key } from '../keys/keys.js';
import { membersOf } from './expected-keys.js';
import type { Graph } from './graph.js';
import type { Selection } from './selection.js';

export interface Found {
  readonly key: Key;
  /** The attribute's value that has the text, if the key has not. */
  readonly value?: string;
}

/** No usual page has fewer nodes. */
const NODES_A_PROBE = 256;

/** The nodes that have some text, in any letter case, inside their key or a text attribute. It reads them one by one. */
export function* search(graph: Graph, text: string, select: Selection = { all: [] }): Iterable<Found> {
  if (typeof text !== 'string') throw new UsageError('"text" must be a string');
  const { keys, attributes, source } = graph.index;
  const [wanted, nodes] = [text.toLowerCase(), graph.select(select)];
  const columns = attributes.columns.flatMap(({ type }, column) => (type === 'text' ? column : []));
  const has = (value: unknown): boolean =>
    value !== undefined &&
    (typeof value === 'string' ? value.toLowerCase() : `${value as number}`).includes(wanted);
  source.lookahead?.gather(
    [...nodes.within(0, Math.max(1, graph.order))]
      .flatMap(([start, end]) =>
        Array.from(
          { length: Math.ceil((end - start) / NODES_A_PROBE) },
          (_, at) => start + at * NODES_A_PROBE,
        ),
      )
      .flatMap((node) => [
        () => keys.keyAt(node),
        ...columns.map((column) => () => attributes.valueAt(column, node)),
      ]),
  );
  for (const node of membersOf(nodes, graph.order)) {
    const key = keys.keyAt(node);
    if (has(key)) yield { key };
    else {
      const value = columns.map((column) => attributes.valueAt(column, node)).find(has);
      if (value !== undefined) yield { key, value: String(value) };
    }
  }
}
