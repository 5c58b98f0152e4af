/** The analyses. Those that give each node a number list the nodes, and name the column after the measure. */
import {
  BETWEENNESS_OPTIONS,
  COMMUNITY_OPTIONS,
  HARMONIC_OPTIONS as ALL_HARMONIC_OPTIONS,
  ITERATION_OPTIONS,
  PAGERANK_OPTIONS,
  RESOURCE_OPTIONS,
  SEARCH_OPTIONS,
  STATS_OPTIONS,
  betweenness as findBetweenness,
  communities as findCommunities,
  coreNumbers,
  distances as findDistances,
  graphStats,
  harmonic as findHarmonic,
  hits as findHits,
  pagerank as findPageRank,
  shortestPath,
  strongComponents,
  triangles as findTriangles,
  weakComponents,
} from '@k2graph/analytics';
import type {
  BetweennessOptions,
  CommunityOptions,
  GraphStats,
  HarmonicOptions,
  HarmonicPlan,
  IterationOptions,
  NodeValues,
  OwnOptions,
  PageRankOptions,
  ResourceOptions,
  SearchOptions,
  StatsOptions,
  TriangleOptions,
} from '@k2graph/analytics';
import {
  flag,
  mapped,
  megabytes,
  option,
  quote,
  topPositions,
  UsageError,
  type Control,
  type OptionsOf,
} from '@k2graph/base';
import type { Cell } from '@k2graph/formats';
import { keyColumn, type Graph, type Key } from '@k2graph/graph';
import { Ranges, type Range } from '@k2graph/k2';
import type { Context, Operation, Result } from '../operation.js';
import { FACT_COLUMNS, factRows, keyList, nodeOption, objectRows } from '../tables.js';
import { PAIR_OPTIONS, type OfPair } from './lookups.js';

interface Ranked {
  /** Only the highest, highest first. Default: every node, in position order. */
  readonly top?: number;
}

const TOP: OptionsOf<Ranked> = {
  top: option.integer(
    0,
    Infinity,
    'only the highest, highest first (default: every node, in position order)',
  ),
};

/** A row for each node, with its key and some measures. */
type Scores<Measure extends string> = ({ key: Key } & Record<Measure, number>)[];
type Facts = Record<string, number>;

const controlOf = ({ signal, onProgress }: Context): Control => ({ signal, onProgress });
const facts = (value: Facts): Result => ({ value, table: factRows(value) });

/** A row for each node whose first value is finite. `top` goes by that value too. */
function scores(graph: Graph, measures: Readonly<Record<string, NodeValues>>, top?: number): Result {
  const [{ values: first, positions }] = Object.values(measures);
  const arrays = Object.values(measures).map(({ values }) => values);
  function* all(): Iterable<number> {
    for (let at = 0; at < first.length; at++) if (first[at] < Infinity) yield at;
  }
  const best =
    top === undefined
      ? undefined
      : topPositions(first.length, (at) => first[at], Math.min(top, first.length));
  const columns = Object.keys(measures).map(
    (name, at) => ({ name, type: arrays[at] instanceof Uint32Array ? 'integer' : 'number' }) as const,
  );
  return {
    table: {
      columns: [keyColumn(graph.index.keys), ...columns],
      rows: () =>
        mapped(best ?? all(), (at) => [positions?.[at] ?? at, ...arrays.map((values) => values[at])]),
    },
  };
}

const stats: Operation<OwnOptions<StatsOptions> & { readonly distribution?: boolean }, GraphStats> = {
  summary: 'summarise degrees, self-loops, dangling nodes, reciprocity and assortativity',
  examples: ['web.k2g --top 5 --distribution', 'people.k2g --assortativity-by lang'],
  options: {
    ...STATS_OPTIONS,
    distribution: option.boolean('also list how many nodes have each degree (JSON always does)'),
  },
  columns: [...FACT_COLUMNS, 'nodes'],
  reads: 'analysis',
  async run(graph, { distribution: listsAll, ...options }, context) {
    const value = await graphStats(graph, { ...options, ...controlOf(context) });
    const { outDegree, inDegree, assortativity, attributeAssortativity, ...totals } = value;
    const rows = Object.entries(graph.directed ? { outDegree, inDegree } : { degree: outDegree }).flatMap(
      ([name, { mean, max, top, distribution }]): Cell[][] => [
        [`${name}.mean`, mean],
        [`${name}.max`, max],
        ...top.map(([key, degree]) => [`${name}.top`, degree, graph.positionOf(key)]),
        ...(listsAll ? distribution : []).map(([degree, nodes]) => [`${name}.nodes`, degree, String(nodes)]),
      ],
    );
    for (const [name, found] of Object.entries({ assortativity, attributeAssortativity }))
      if (found !== undefined) rows.push([name, found ?? undefined]);
    const columns = [
      ...factRows(totals).columns,
      { ...keyColumn(graph.index.keys, 'nodes'), type: 'text' } as const,
    ];
    return { value, table: { columns, rows: () => [...Object.entries(totals), ...rows] } };
  },
};

interface ListsNodes {
  /** List the nodes, where the default is a summary. */
  readonly nodes?: boolean;
}

const components: Operation<
  ResourceOptions & ListsNodes & { readonly strong?: boolean },
  Facts | Scores<'component'> | Scores<'strongComponent'>
> = {
  summary: 'count the connected components',
  examples: ['web.k2g --strong --json'],
  options: {
    strong: option.boolean('strongly connected ones'),
    nodes: option.boolean("list each node's component"),
    ...RESOURCE_OPTIONS,
  },
  columns: [...FACT_COLUMNS, 'key', 'component', 'strongComponent'],
  reads: 'analysis',
  async run(graph, { strong, nodes, ...options }, context) {
    const find = strong ? strongComponents : weakComponents;
    const { count, largest, sizes, labels } = await find(graph, { ...options, ...controlOf(context) });
    return nodes
      ? scores(graph, { [strong ? 'strongComponent' : 'component']: labels })
      : facts({ count, largest, singletons: sizes.reduce((sum, size) => sum + Number(size === 1), 0) });
  },
};

const pagerank: Operation<
  OwnOptions<PageRankOptions> & Ranked & { readonly seed?: readonly Key[] },
  Scores<'pagerank'>
> = {
  summary: 'rank the nodes by PageRank',
  examples: [
    'web.k2g --top 20',
    'web.k2g --seed 42 --top 20',
    'web.k2g --seed-file host:trusted.txt',
    'web.k2g --within domain:example.org',
  ],
  options: {
    ...TOP,
    seed: option.keys('personalise: jumps land only on these nodes; repeat it for several', '--seed <key>'),
    ...PAGERANK_OPTIONS,
  },
  columns: ['key', 'pagerank'],
  reads: 'analysis',
  async run(graph, { top, seed, seeds, ...options }, context) {
    // A key that the graph lacks is an error, where a selection would pass it over.
    const named = seed?.map((key) => graph.positionOf(key)).map((at): Range => [at, at + 1]);
    const all = named ? Ranges.of([...named, ...(seeds ? graph.select(seeds) : [])]) : seeds;
    const found = await findPageRank(graph, { seeds: all, ...options, ...controlOf(context) });
    return scores(graph, { pagerank: found }, top);
  },
};

const hits: Operation<
  OwnOptions<IterationOptions> & Ranked & { readonly hubs?: boolean },
  Scores<'authority' | 'hub'>
> = {
  summary: 'rank the nodes by HITS',
  examples: ['web.k2g --top 20'],
  options: {
    ...TOP,
    hubs: option.boolean('put the hub score first, and choose the top by it'),
    ...ITERATION_OPTIONS,
  },
  columns: ['key', 'authority', 'hub'],
  reads: 'analysis',
  async run(graph, { top, hubs, ...options }, context) {
    const { authorities: authority, hubs: hub } = await findHits(graph, {
      ...options,
      ...controlOf(context),
    });
    return scores(graph, hubs ? { hub, authority } : { authority, hub }, top);
  },
};

function describePlan({ bytes, standardError }: HarmonicPlan): string {
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  const error =
    standardError === undefined
      ? '; scaled up from the samples'
      : standardError > 0
        ? `; the standard error is ${percent(standardError)}, so 19 estimates in 20 are within ${percent(2 * standardError)}`
        : '';
  return `this needs ${megabytes(bytes)} of memory beside the index and its lists${error}`;
}

const { onPlan: _, ...HARMONIC_OPTIONS } = ALL_HARMONIC_OPTIONS;

const harmonic: Operation<
  Omit<OwnOptions<HarmonicOptions>, 'onPlan'> &
    Ranked &
    Readonly<Partial<Record<'closeness' | 'summary' | 'distribution', boolean>>>,
  Facts | Scores<'harmonic'> | Scores<'harmonic' | 'closeness'> | Record<'distance' | 'pairs', number>[]
> = {
  summary: 'rank the nodes by harmonic centrality, the sum of 1 / distance',
  examples: ['web.k2g --top 20', 'web.k2g --summary --json'],
  options: {
    ...TOP,
    closeness: option.boolean('also print 1 over the mean distance'),
    summary: option.boolean('print the reachable pairs, the average distance and two diameters'),
    distribution: option.boolean('print the pairs at each distance'),
    ...HARMONIC_OPTIONS,
  },
  columns: ['key', 'harmonic', 'closeness', ...FACT_COLUMNS, 'distance', 'pairs'],
  reads: 'analysis',
  async run(graph, { top, closeness, summary, distribution, ...options }, context) {
    if ([top !== undefined || closeness, summary, distribution].filter(Boolean).length > 1)
      throw new UsageError(
        `${flag('summary')} and ${flag('distribution')} each print something else than the nodes, so they go alone`,
      );
    if (distribution && options.weighted)
      throw new UsageError(
        `${flag('distribution')} counts the pairs at each hop, so it does not go with ${flag('weighted', true)}`,
      );
    const onPlan = (plan: HarmonicPlan): void => context.inform?.(describePlan(plan));
    const found = await findHarmonic(graph, { ...options, ...controlOf(context), onPlan });
    const { reachablePairs, averageDistance, effectiveDiameter, harmonicDiameter } = found;
    if (summary)
      return facts({
        reachablePairs: Math.round(reachablePairs),
        averageDistance,
        ...(!options.weighted && { effectiveDiameter }),
        harmonicDiameter,
      });
    if (!distribution)
      return scores(graph, { harmonic: found.scores, ...(closeness && { closeness: found.closeness }) }, top);
    const rows = found.distribution.map(([distance, pairs]) => ({ distance, pairs: Math.round(pairs) }));
    return { table: objectRows({ distance: 'number', pairs: 'integer' }, () => rows) };
  },
};

const betweenness: Operation<OwnOptions<BetweennessOptions> & Ranked, Scores<'betweenness'>> = {
  summary: 'rank the nodes by the shortest paths through them',
  examples: ['web.k2g --samples 1000 --top 20'],
  options: { ...TOP, ...BETWEENNESS_OPTIONS },
  columns: ['key', 'betweenness'],
  reads: 'analysis',
  run: async (graph, { top, ...options }, context) =>
    scores(graph, { betweenness: await findBetweenness(graph, { ...options, ...controlOf(context) }) }, top),
};

const communities: Operation<OwnOptions<CommunityOptions> & ListsNodes, Facts | Scores<'community'>> = {
  summary: 'find communities by the Leiden algorithm, with directions ignored',
  examples: ['web.k2g --json', 'web.k2g --nodes -o community.tsv'],
  options: { nodes: option.boolean("list each node's community"), ...COMMUNITY_OPTIONS },
  columns: [...FACT_COLUMNS, 'key', 'community'],
  reads: 'analysis',
  async run(graph, { nodes, ...options }, context) {
    const { count, largest, modularity, labels } = await findCommunities(graph, {
      ...options,
      ...controlOf(context),
    });
    return nodes ? scores(graph, { community: labels }) : facts({ count, largest, modularity });
  },
};

const distances: Operation<OwnOptions<SearchOptions> & { readonly key: Key }, Scores<'distance'>> = {
  summary: 'list the nodes that a node reaches',
  examples: ['web.k2g 42 --direction in --max-distance 3'],
  options: { key: nodeOption('where to start'), ...SEARCH_OPTIONS },
  required: ['key'],
  columns: ['key', 'distance'],
  reads: 'analysis',
  run: async (graph, { key, ...options }, context) =>
    scores(graph, { distance: await findDistances(graph, key, { ...options, ...controlOf(context) }) }),
};

const path: Operation<OwnOptions<SearchOptions> & OfPair, Key[] | null> = {
  summary: 'find a shortest path',
  examples: ['web.k2g 42 7', 'roads.k2g Oslo Rome --weighted'],
  options: { ...PAIR_OPTIONS, ...SEARCH_OPTIONS },
  required: ['source', 'target'],
  columns: ['key'],
  reads: 'analysis',
  async run(graph, { source, target, ...options }, context) {
    const keys = await shortestPath(graph, source, target, { ...options, ...controlOf(context) });
    if (!keys) context.notice?.(`there is no path from ${quote(String(source))} to ${quote(String(target))}`);
    const table = keyList(graph.index.keys, () => (keys ?? []).map((key) => graph.positionOf(key)));
    return keys ? { table } : { table, value: null };
  },
};

const cores: Operation<ResourceOptions & Ranked, Scores<'core'>> = {
  summary: 'find the deepest k-core that each node is in',
  examples: ['web.k2g --top 20'],
  options: { ...TOP, ...RESOURCE_OPTIONS },
  columns: ['key', 'core'],
  reads: 'analysis',
  run: async (graph, { top, ...options }, context) =>
    scores(graph, { core: await coreNumbers(graph, { ...options, ...controlOf(context) }) }, top),
};

const triangles: Operation<
  OwnOptions<TriangleOptions> & Ranked & ListsNodes,
  Facts | Scores<'triangles' | 'clustering'>
> = {
  summary: 'count triangles and measure clustering, with directions ignored',
  examples: ['web.k2g'],
  options: {
    ...TOP,
    nodes: option.boolean("list each node's triangles and clustering"),
    ...RESOURCE_OPTIONS,
  },
  columns: [...FACT_COLUMNS, 'key', 'triangles', 'clustering'],
  reads: 'analysis',
  async run(graph, { top, nodes, ...options }, context) {
    const { byNode, clustering, ...totals } = await findTriangles(graph, {
      ...options,
      ...controlOf(context),
    });
    return nodes || top !== undefined ? scores(graph, { triangles: byNode, clustering }, top) : facts(totals);
  },
};

export const ANALYSES = {
  stats,
  components,
  pagerank,
  hits,
  harmonic,
  betweenness,
  communities,
  distances,
  path,
  cores,
  triangles,
};
