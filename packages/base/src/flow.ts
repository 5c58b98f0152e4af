/** Ordering and stopping asynchronous work. */

/** Maps items with up to `limit` at work at once, and gives the results, or the first failure, in order. */
export async function* mapInOrder<Item, Result>(
  items: AsyncIterable<Item> | Iterable<Item>,
  limit: number,
  map: (item: Item) => Promise<Result>,
): AsyncIterable<Result> {
  const iterator = Symbol.asyncIterator in items ? items[Symbol.asyncIterator]() : items[Symbol.iterator]();
  const running: Promise<Result>[] = [];
  const start = (work: Promise<Result>): void => {
    work.catch(() => undefined);
    running.push(work);
  };
  // Starts one more item. A failure of the source takes its place in line, behind the work before it.
  const pull = async (): Promise<'more' | 'ended'> => {
    try {
      const next = await iterator.next();
      if (next.done) return 'ended';
      start(map(next.value));
      return 'more';
    } catch (error) {
      start(Promise.reject(error as Error));
      return 'ended';
    }
  };

  let pulling: Promise<'more' | 'ended'> | undefined;
  let ended = false;
  try {
    while (!ended || running.length > 0) {
      if (!ended && running.length < limit) pulling ??= pull();
      // A finished result must not wait for a slow source, which may be a person at a terminal.
      const first = running.slice(0, 1).map((work) => work.then(() => 'ready' as const));
      const event = await Promise.race(pulling ? [pulling, ...first] : first);
      if (event === 'ready') yield await (running.shift() as Promise<Result>);
      else [pulling, ended] = [undefined, event === 'ended'];
    }
  } finally {
    if (!ended) Promise.resolve(iterator.return?.()).catch(() => undefined);
  }
}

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
