import { availableParallelism } from 'node:os';
import type { Graph } from '@k2graph/graph';
import { GraphWorkers } from '@k2graph/graph/batch/graph-workers';
import { counted } from '@k2graph/graph/errors';
import { unpack } from '@k2graph/graph/threads/outcome';
import { Refusal } from './guards.js';

const LIMITS = { items: 10_000, characters: 4_000_000 };
const MOST_WAITING = 256;
const LOOKUPS: readonly unknown[] = ['info', 'has', 'weight', 'degree', 'neighbors', 'keys', 'positions'];

/** Runs queries on workers. Lookups have a thread of their own, so that they never wait behind a traversal. */
export class QueryService {
  private readonly lookups: GraphWorkers;
  private readonly traversals: GraphWorkers;
  private waiting = 0;

  constructor(
    graph: Graph,
    private readonly seconds: number,
    threads: number = Math.max(2, availableParallelism()),
  ) {
    this.traversals = new GraphWorkers(graph, threads);
    this.lookups = new GraphWorkers(graph, 1);
  }

  async answer(query: unknown): Promise<unknown> {
    if (this.waiting >= MOST_WAITING) throw new Refusal(503, 'too many queries are waiting; try again later');
    const workers = LOOKUPS.includes((query as { query?: unknown } | null)?.query)
      ? this.lookups
      : this.traversals;
    const signal = AbortSignal.timeout(Math.ceil(1000 * this.seconds));
    this.waiting++;
    try {
      const [outcome] = await workers.run('queries', { queries: [query], most: LIMITS }, signal);
      return unpack(outcome);
    } catch (error) {
      throw signal.aborted
        ? new Refusal(
            504,
            `the query took more than ${counted(this.seconds, 'second')}; select less, or raise --timeout`,
          )
        : error;
    } finally {
      this.waiting--;
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.lookups.close(), this.traversals.close()]);
  }
}
