/** Tables of nodes, and of the edges between groups of them. */
import { counted, quote } from '@k2graph/base';
import type { Cell } from '@k2graph/formats';
import { keyColumn, NODE_ROW_OPTIONS, nodeTable, type NodeRow, type NodeRowOptions } from '@k2graph/graph';
import {
  BACKLINK_OPTIONS,
  backlinks as findBacklinks,
  BLOCK_OPTIONS,
  BlockStream,
  pairTable,
  type Backlink,
  type BacklinkOptions,
  type BlockOptions,
  type BlockPair,
} from '@k2graph/graph/blocks';
import type { Operation } from '../operation.js';
import { objectRows } from '../tables.js';
import { noticePrecision } from './lookups.js';

const rows: Operation<NodeRowOptions, NodeRow[]> = {
  command: 'nodes',
  summary: 'list the nodes, with their hosts, degrees, attributes and measures',
  examples: [
    'web.k2g --columns key,pagerank,core,community -o nodes.parquet',
    'web.k2g --where inDegree=0',
    'web.k2g --domain example.org --where lang=fr --columns key,title,inDegree',
  ],
  options: NODE_ROW_OPTIONS,
  columns: ['key', 'host', 'inDegree', 'outDegree'],
  hasHeader: true,
  reads: 'pages',
  run: (graph, options) => ({ table: nodeTable(graph, options) }),
};

const blocks: Operation<BlockOptions, BlockPair[]> = {
  summary: 'count the edges between hosts, domains or other blocks of nodes',
  examples: [
    'web.k2g --by host --top 20',
    'web.k2g --by path:1 --from-host example.org',
    'web.k2g --by host --external host -o hosts.k2g',
  ],
  options: BLOCK_OPTIONS,
  required: ['by'],
  columns: ['from', 'to', 'edges', 'weight'],
  hasHeader: true,
  reads: 'pass',
  run(graph, options, context) {
    const [pairs, { by }] = [new BlockStream(graph, options), options];
    const prefixes = context.notice && typeof by === 'object' && 'prefixes' in by ? [...by.prefixes] : [];
    const unused = prefixes.filter(([, prefix]) => graph.select({ prefix }).size === 0);
    if (unused.length > 0)
      context.notice?.(
        `no node starts with ${quote(unused[0][1])}${unused.length > 1 ? `, nor with ${unused.length - 1} more of the prefixes` : ''}`,
      );
    noticePrecision(graph, context, () => graph.index.matrix.size);
    pairs.onCounted = (outside): void => {
      if (outside > 0) context.notice?.(`left out ${counted(outside, 'edge')} with an end in no block`);
    };
    return { table: pairTable(pairs, graph.weighted), pairs };
  },
};

const backlinks: Operation<BacklinkOptions, Backlink[]> = {
  summary: 'list who links to the targets from outside them',
  examples: [
    'web.k2g --to-domain example.org --by host --top 20',
    'web.k2g --to-domain a.org --to-domain b.org --to-domain c.org --by domain --at-least 2',
  ],
  options: BACKLINK_OPTIONS,
  columns: ['from', 'edges', 'sources', 'targets'],
  hasHeader: true,
  reads: 'pages',
  run(graph, options, { notice }) {
    const found = findBacklinks(graph, options);
    if (found.edgesOutside > 0)
      notice?.(`left out ${counted(found.edgesOutside, 'edge')} whose source has no host`);
    const table = objectRows(
      { from: 'text', edges: 'integer', sources: 'integer', targets: 'integer' },
      () => found,
    );
    const { nodes } = found;
    if (!nodes) return { table };
    function* withPositions(positions: Uint32Array): Iterable<Cell[]> {
      let at = 0;
      for (const [, ...counts] of table.rows()) yield [positions[at++], ...counts];
    }
    const columns = [keyColumn(graph.index.sourceKeys, 'from'), ...table.columns.slice(1)];
    return { table: { columns, rows: () => withPositions(nodes) } };
  },
};

export const LISTINGS = { rows, blocks, backlinks };
