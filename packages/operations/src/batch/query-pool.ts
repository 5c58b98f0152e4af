import { RESOURCE_OPTIONS, type ResourceOptions } from '@k2graph/analytics';
import {
  checkOptions,
  errorOf,
  mapInOrder,
  packFailure,
  unpack,
  UsageError,
  type K2GraphError,
  type Outcome,
} from '@k2graph/base';
import { checkGraph, type Graph } from '@k2graph/graph';
import { Ranges } from '@k2graph/k2';
import type { Query, QueryResults } from './queries.js';
import { QueryWorkers } from './query-workers.js';

/** Enough queries to hide the cost of a message to a worker. */
const BATCH = 128;

export type Answer = { readonly id?: unknown } & (
  | { readonly result: unknown; readonly error?: undefined }
  | { readonly result?: undefined; readonly error: K2GraphError }
);

function* batchesOf(queries: Iterable<Query>): Iterable<Query[]> {
  let batch: Query[] = [];
  for (const query of queries) {
    if (batch.push(query) < BATCH) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

/** A stream may stall, so its queries do not wait for a batch to fill. */
async function* singly(queries: AsyncIterable<Query>): AsyncIterable<Query[]> {
  for await (const query of queries) yield [query];
}

function canBeCloned(query: Query): boolean {
  try {
    structuredClone(query);
    return true;
  } catch {
    return false;
  }
}

/** Those would arrive without their class. */
const hasNoRanges = (query: Query): boolean =>
  !Object.values(Object(query) as Query).some((value) => value instanceof Ranges);

/** Answers queries on worker threads that share one copy of the index. While idle it does not keep the process alive. */
export class QueryPool {
  /** @internal Use `createQueryPool`. */
  constructor(private readonly workers: QueryWorkers) {}

  /** The result of one query. */
  async query<Asked extends Query>(query: Asked): Promise<QueryResults[Asked['query']]> {
    const [outcome] = await this.send([query]);
    return unpack(outcome) as QueryResults[Asked['query']];
  }

  /** An answer for each query, in order, reading only a little ahead. A bad query gets an `error`, and the rest go on. */
  async *queryAll(queries: Iterable<Query> | AsyncIterable<Query>): AsyncIterableIterator<Answer> {
    const batches = Symbol.asyncIterator in queries ? singly(queries) : batchesOf(queries);
    for await (const { batch, outcomes } of mapInOrder(batches, 4 * this.workers.threads, async (batch) => ({
      batch,
      outcomes: await this.send(batch),
    }))) {
      for (const [index, outcome] of outcomes.entries()) {
        const { id } = Object(batch[index]) as Query;
        yield {
          ...(id !== undefined && { id }),
          ...('value' in outcome ? { result: outcome.value } : { error: errorOf(outcome.failure) }),
        };
      }
    }
  }

  close(): Promise<void> {
    return this.workers.close();
  }

  /** Queries are cloned one by one only once a batch has failed, to find those at fault. */
  private async send(
    queries: readonly Query[],
    fits: readonly boolean[] = queries.map(hasNoRanges),
  ): Promise<Outcome<unknown>[]> {
    let outcomes: Outcome<unknown>[];
    try {
      outcomes = await this.workers.run('queries', { queries: queries.filter((_, at) => fits[at]) });
    } catch (error) {
      const fewer = queries.map((query, at) => fits[at] && canBeCloned(query));
      if (fewer.every((doesFit, at) => doesFit === fits[at])) throw error;
      return this.send(queries, fewer);
    }
    const refusal = (): Outcome<unknown> =>
      packFailure(
        new UsageError(
          'a query goes to another thread as plain data, so it takes selectors and not the result of select(), and no function',
        ),
      );
    let answered = 0;
    return fits.map((doesFit) => (doesFit ? outcomes[answered++] : refusal()));
  }
}

export async function createQueryPool(graph: Graph, options: ResourceOptions = {}): Promise<QueryPool> {
  checkGraph(graph);
  const checked = checkOptions('the options', options, RESOURCE_OPTIONS);
  return await Promise.resolve(new QueryPool(new QueryWorkers(graph, checked)));
}
