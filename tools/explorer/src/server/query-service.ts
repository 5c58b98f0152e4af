import { availableParallelism } from 'node:os';
import { GraphWorkers } from '@k2graph/analytics/node';
import { counted, unpack } from '@k2graph/base';
import type { Graph } from '@k2graph/graph';
import { PAGE_LIMITS } from '../shared/page-queries.js';
import { Refusal } from './guards.js';

const MOST_WAITING = 256;
const LOOKUPS: readonly unknown[] = [
  'info',
  'has',
  'weight',
  'degree',
  'neighbors',
  'keys',
  'positions',
  'attributes',
  'hosts',
];

/** Workers, and the queries that wait for them. The line is kept here, so that a query's time starts with its turn. */
class Lane {
  readonly waiting: (() => void)[] = [];
  private running = 0;

  constructor(readonly workers: GraphWorkers) {}

  async inTurn<T>(work: () => Promise<T>): Promise<T> {
    if (this.running < this.workers.threads) this.running++;
    else await new Promise<void>((start) => this.waiting.push(start));
    try {
      return await work();
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.running--;
    }
  }
}

/** Runs queries on workers. Lookups have a thread of their own, so that they never wait behind a traversal. */
export class QueryService {
  private readonly lookups: Lane;
  private readonly traversals: Lane;

  constructor(
    graph: Graph,
    private readonly seconds: number,
    threads: number = Math.max(2, availableParallelism()),
  ) {
    this.traversals = new Lane(new GraphWorkers(graph, threads));
    this.lookups = new Lane(new GraphWorkers(graph, 1));
  }

  /** A query is dropped if its client `hasLeft` before its turn, as a map that is being panned does. */
  async answer(query: unknown, hasLeft: () => boolean): Promise<unknown> {
    const lane = LOOKUPS.includes((query as { query?: unknown } | null)?.query)
      ? this.lookups
      : this.traversals;
    if (lane.waiting.length >= MOST_WAITING)
      throw new Refusal(503, 'too many queries are waiting; try again later');
    return lane.inTurn(async () => (hasLeft() ? undefined : this.run(lane.workers, query)));
  }

  async close(): Promise<void> {
    await Promise.all([this.lookups.workers.close(), this.traversals.workers.close()]);
  }

  private async run(workers: GraphWorkers, query: unknown): Promise<unknown> {
    const signal = AbortSignal.timeout(Math.ceil(1000 * this.seconds));
    try {
      const [outcome] = await workers.run('queries', { queries: [query], most: PAGE_LIMITS }, signal);
      return unpack(outcome);
    } catch (error) {
      if (!signal.aborted) throw error;
      throw new Refusal(
        504,
        `the query took more than ${counted(this.seconds, 'second')}; select less, or raise --timeout`,
      );
    }
  }
}
