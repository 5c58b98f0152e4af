/** The page's questions go to `k2graph serve` or, on a static site, to a worker that reads the index itself. */
import type { Query, QueryResults } from '@k2graph/operations';
import { unlessAborted } from '@k2graph/base';
import { rowCountQuery, type Info } from '../shared/page-queries.js';
import { VERSION_HEADER } from '../shared/version-header.js';
import type { Reply, Request } from '../site/messages.js';

export type { Info };

/** Without a query, it answers `Info`. */
type Asker = (query?: Query, signal?: AbortSignal) => Promise<Omit<Reply, 'id'>>;

let asker: Asker | undefined;
let shownVersion: string | null = null;

const askServer: Asker = async (query, signal) => {
  const init = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(query),
    signal,
  };
  const response = await (query ? fetch('api/query', init) : fetch('api/info')).catch(() => {
    throw new Error('The server does not answer. Is k2graph serve still running?');
  });
  const version = response.headers.get(VERSION_HEADER);
  shownVersion ??= version;
  if (version !== null && version !== shownVersion) return { isStale: true };
  return response.json().catch(() => ({
    error: `The server answered ${`${response.status} ${response.statusText}`.trim()}.`,
  })) as Promise<Reply>;
};

function startWorker(): Asker {
  const worker = new Worker('site-worker.js');
  const waiting = new Map<number, (reply: Reply) => void>();
  const broken = new Promise<never>((_, fail) => {
    worker.onerror = (): void => {
      asker = undefined;
      fail(new Error('site-worker.js did not start. Is the whole folder published?'));
    };
  });
  const send = (request: Request): void => worker.postMessage(request);
  worker.onmessage = ({ data }: MessageEvent<Reply>): void => waiting.get(data.id)?.(data);
  let asked = 0;
  return async (query, signal) => {
    const id = asked++;
    const replied = new Promise<Reply>((done) => waiting.set(id, done));
    send({ id, query });
    try {
      return await unlessAborted(Promise.race([replied, broken]), signal);
    } finally {
      waiting.delete(id);
      if (signal?.aborted) send({ id, aborts: true });
    }
  };
}

/** Hosts that serve two versions by turns must not keep the page loading. */
const LEAST_LIFE_MS = 10_000;
const { reloadedAt = 0 } = (history.state ?? {}) as { reloadedAt?: number };

/** All that is shown came from the old index, so no new answer may join it. */
function startAnew(): Promise<never> {
  if (Date.now() - reloadedAt < LEAST_LIFE_MS) throw new Error('The index has changed. Load the page again.');
  history.replaceState({ ...history.state, reloadedAt: Date.now() }, '');
  location.reload();
  return new Promise(() => undefined);
}

async function resultOf(query?: Query, signal?: AbortSignal): Promise<unknown> {
  asker ??= document.body.dataset.site === undefined ? askServer : startWorker();
  const { result, error, isStale } = await asker(query, signal);
  if (isStale) return startAnew();
  if (error !== undefined) throw new Error(error);
  return result;
}

export const askRowCount = (query: Query): Promise<number> =>
  resultOf(rowCountQuery(query)) as Promise<number>;

export const askInfo = (): Promise<Info> => resultOf() as Promise<Info>;

export function ask<Name extends keyof QueryResults>(
  query: Query & { readonly query: Name },
  signal?: AbortSignal,
): Promise<QueryResults[Name]> {
  return resultOf(query, signal) as Promise<QueryResults[Name]>;
}
