/** Ordering and stopping asynchronous work. */

import { pMapIterable } from 'p-map';

/** Maps items with up to `limit` at work at once, and gives the results, or the first failure, in order. */
export const mapInOrder = <Item, Result>(
  items: AsyncIterable<Item> | Iterable<Item>,
  limit: number,
  map: (item: Item) => Promise<Result>,
): AsyncIterable<Result> => pMapIterable(items, (item) => map(item), { concurrency: limit });

/** Settles as `work` does, or rejects as soon as the signal fires. */
export async function unlessAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  let stop = (): void => undefined;
  const aborted = new Promise<never>((_, reject) => {
    stop = () => {
      reject(signal.reason as Error);
    };
  });
  signal.addEventListener('abort', stop);
  if (signal.aborted) stop();
  try {
    return await Promise.race([aborted, work]);
  } finally {
    signal.removeEventListener('abort', stop);
  }
}

export function* mapped<T, U>(items: Iterable<T>, map: (item: T) => U): Iterable<U> {
  for (const item of items) yield map(item);
}
