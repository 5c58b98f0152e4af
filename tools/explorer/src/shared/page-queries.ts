/** What the page asks, for those who answer it: the server, a site's worker, and `site` itself in advance. */
import type { AnswerLimits, Query } from '@k2graph/operations';
import { hostReader, prefetchKeys, type EdgeSelection, type Graph, type GraphInfo } from '@k2graph/graph';
import type { Range } from '@k2graph/k2';
import { periodOver, timeAsNumber } from './periods.js';

export const PAGE_LIMITS: AnswerLimits = { items: 10_000, characters: 4_000_000 };
export const MOST_PIXELS = 1024;

/** What the page's window of time and its filters ask of every query. */
export type Conditions = Pick<EdgeSelection, 'since' | 'until' | 'edgeWhere'>;

export const SHOWN_ROWS = 20;
const [FIRST_BLOCKS, NAMED_HOSTS, MOST_PERIODS] = [5000, 24, 160];

/** Any number of them takes a pass over the edges, so many are fetched at once. */
export const blocksQuery = (
  across: boolean,
  top: number = FIRST_BLOCKS,
): Query & { query: 'blocks'; top: number } => ({
  query: 'blocks',
  by: 'host',
  top,
  selfLoops: across ? false : undefined,
});

export const rowCountQuery = (query: Query): Query =>
  ({ ...query, top: undefined, countRows: true }) as Query;

export const hostsQuery = (positions: Range): Query & { query: 'hosts' } => ({
  query: 'hosts',
  select: { positions },
  top: NAMED_HOSTS,
});

export const topNodesQuery = (
  { directed }: GraphInfo,
  top: number = SHOWN_ROWS,
): Query & { query: 'rows' } => ({
  query: 'rows',
  columns: ['key', directed ? 'inDegree' : 'degree'],
  sort: directed ? 'inDegree' : 'degree',
  top,
});

/** Undefined for an index without times. */
export function timelineQuery({ records }: GraphInfo): (Query & { query: 'timeline' }) | undefined {
  const { kind, first, last } = records?.time ?? {};
  if (first === undefined || last === undefined) return undefined;
  const shortest = Number(Number.isInteger(first) && Number.isInteger(last));
  const [every] = periodOver(
    Math.max(shortest, (timeAsNumber(last) - timeAsNumber(first)) / MOST_PERIODS),
    kind === 'date',
  );
  return { query: 'timeline', every };
}

export type Info = GraphInfo & {
  /** What the page's commands call the index: the name of its file or, on a site, its URL. */
  readonly path: string;
  readonly name?: string;
  /** Whether the keys are mostly URLs or host names, in order. */
  readonly hasHosts: boolean;
};

const SAMPLED_KEYS = 9;

export function describeIndex(graph: Graph): Info {
  const info = graph.info();
  const positions =
    info.keys === 'text' && info.sortedKeys && !('hosts' in info.sections)
      ? Array.from({ length: Math.min(SAMPLED_KEYS, info.nodes) }, (_, at) =>
          Math.floor((at * info.nodes) / Math.min(SAMPLED_KEYS, info.nodes)),
        )
      : [];
  prefetchKeys(graph.index, () => positions);
  // By the loose rule, any word is a host.
  const hosted = positions.map(hostReader(graph.index)).filter((host) => /[.:]|^localhost$/.test(host));
  return {
    path: graph.index.name,
    ...info,
    hasHosts: 'hosts' in info.sections || 3 * hosted.length > positions.length,
  };
}

export const pictureQuery = (
  rows: Range,
  columns: Range,
  pixelSide: number,
  weights: boolean,
): Query & { query: 'density' } => ({
  query: 'density',
  exact: false,
  to: { positions: columns },
  from: { positions: rows },
  size: MOST_PIXELS,
  pixelSide,
  weights,
  mirror: true,
});

export const MANIFEST_FILE = 'site.json';

export interface Manifest {
  /** What `site` wrote, and so may replace. */
  readonly files: readonly string[];
  /** The URL of the index, from the page's. */
  readonly index: string;
  readonly name: string;
  /** The header of the index that the answers are from. */
  readonly header: string;
  /** The files of the answers that would read the whole index, by the JSON of their queries. */
  readonly answers: Readonly<Record<string, string>>;
}
