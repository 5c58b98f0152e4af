/** What nodes have in common, and walks among them. */
import {
  allSimilar,
  DEFAULT_WALK_LENGTH,
  planWalks,
  RESOURCE_OPTIONS,
  WALK_OPTIONS,
  type OwnOptions,
  type ResourceOptions,
  type SimilarPair,
  type WalkBatch,
  type WalkOptions,
} from '@k2graph/analytics';
import { flag, mapped, option, UsageError } from '@k2graph/base';
import type { Cell } from '@k2graph/formats';
import {
  COMMON_OPTIONS,
  commonPositions,
  keyColumn,
  SIMILAR_OPTIONS,
  similarPositions,
  type CommonOptions,
  type Key,
  type SimilarNode,
  type SimilarOptions,
} from '@k2graph/graph';
import type { Operation } from '../operation.js';
import { keyList, nodeOption } from '../tables.js';

const similar: Operation<
  SimilarOptions & ResourceOptions & { readonly key?: Key; readonly all?: boolean },
  SimilarNode[] | SimilarPair[]
> = {
  summary: 'list the nodes that share the most neighbours with a node',
  examples: [
    'web.k2g example.org --direction in',
    'friends.k2g ann --by adamic-adar --unlinked',
    'friends.k2g --all --top 5 -o similar.parquet',
  ],
  options: {
    key: nodeOption('the node'),
    ...SIMILAR_OPTIONS,
    all: option.boolean('those of every node, in place of a key'),
    ...RESOURCE_OPTIONS,
  },
  optional: ['key'],
  columns: ['key', 'source', 'target', 'score'],
  reads: 'pages',
  analysisWith: 'all',
  async run(graph, { key, all = false, ...options }, { signal, onProgress }) {
    if (all === (key !== undefined)) throw new UsageError(`give either a key or ${flag('all', true)}`);
    const { keys, sourceKeys } = graph.index;
    const score = { name: 'score', type: options.by === 'common' ? 'integer' : 'number' } as const;
    if (key !== undefined) {
      const best = similarPositions(graph, key, options);
      return {
        table: {
          columns: [keyColumn(sourceKeys), score],
          rows: () => best.map((match) => [match.node, match.score]),
        },
      };
    }
    const { sources, targets, scores } = await allSimilar(graph, { ...options, signal, onProgress });
    return {
      table: {
        columns: [keyColumn(keys, 'source'), keyColumn(keys, 'target'), score],
        rows: () => mapped(scores.keys(), (pair) => [sources[pair], targets[pair], scores[pair]]),
      },
    };
  },
};

const common: Operation<CommonOptions & Readonly<Record<'first' | 'second', Key>>, Key[]> = {
  summary: 'list the neighbours that two nodes share',
  examples: ['friends.k2g ann bob', 'web.k2g example.org example.com --direction in'],
  options: { first: nodeOption('a key'), second: nodeOption('another'), ...COMMON_OPTIONS },
  required: ['first', 'second'],
  columns: ['key'],
  reads: 'pages',
  run(graph, { first, second, ...options }) {
    const found = commonPositions(graph, [first, second], options);
    return { table: keyList(graph.index.sourceKeys, () => found) };
  },
};

function* rowsOf({ length, positions, lengths }: WalkBatch): Iterable<readonly Cell[]> {
  const row: Cell[] = [];
  for (let walk = 0; walk < lengths.length; walk++) {
    row.length = lengths[walk];
    for (let step = 0; step < row.length; step++) row[step] = positions[walk * length + step];
    yield row;
  }
}

const walks: Operation<OwnOptions<WalkOptions>, Key[][]> = {
  summary: 'take random walks, as for DeepWalk and node2vec; a walk a line',
  examples: ['friends.k2g -o walks.txt', 'friends.k2g --length 40 --per-node 5 --p 1 --q 0.5 --seed 7'],
  options: WALK_OPTIONS,
  columns: ['step0', 'step1', '…'],
  reads: 'analysis',
  run(graph, options, { signal }) {
    const batches = planWalks(graph, { ...options, signal });
    return {
      table: {
        columns: Array.from({ length: options.length ?? DEFAULT_WALK_LENGTH }, (_, step) =>
          keyColumn(graph.index.keys, `step${step}`),
        ),
        isSequence: true,
        rows: () => [],
        async *parts() {
          for await (const batch of batches()) yield () => rowsOf(batch);
        },
      },
    };
  },
};

export const NEIGHBORHOODS = { similar, common, walks };
