/** What the page asks, for those who answer it: the server, a site's worker, and `site` itself in advance. */
import type { AnswerLimits, Query } from '@k2graph/operations';
import { hostReader, prefetchKeys, type Graph, type GraphInfo } from '@k2graph/graph';
import type { Range } from '@k2graph/k2';

export const PAGE_LIMITS: AnswerLimits = { items: 10_000, characters: 4_000_000 };
export const MOST_PIXELS = 1024;

/** The largest blocks mostly lie inside one host, so many are fetched to leave enough between hosts. */
export const HOST_BLOCKS = { query: 'blocks', by: 'host', top: 5000 } as const satisfies Query;

export const SHOWN_ROWS = 20;

export const topNodesQuery = ({ directed }: GraphInfo): Query & { query: 'rows' } => ({
  query: 'rows',
  columns: ['key', directed ? 'inDegree' : 'degree'],
  sort: directed ? 'inDegree' : 'degree',
  top: SHOWN_ROWS,
});

export type Info = GraphInfo & {
  /** What the page's commands call the index: the name of its file or, on a site, its URL. */
  readonly path: string;
  readonly name?: string;
  /** Whether the keys are mostly URLs or host names, in order. */
  readonly hasHosts: boolean;
};

const SAMPLED_KEYS = 9;

export function describe(graph: Graph): Info {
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
