/** Answers a static site's queries from the index, off the page's thread. */
import { causeOf, withOptionNames } from '@k2graph/base';
import { openRemoteBy, runQuery, type RemoteGraph } from '@k2graph/operations';
import { HEADER_BYTES, ReplacedError } from '@k2graph/storage';
import { describeIndex, MANIFEST_FILE, PAGE_LIMITS, type Manifest } from '../shared/page-queries.js';
import type { Reply, Request } from './messages.js';

async function fetchJson(file: string, init?: RequestInit): Promise<unknown> {
  const response = await fetch(file, init);
  if (!response.ok) throw new Error(`cannot fetch ${file}: the server answered ${response.status}`);
  return response
    .json()
    .catch(() => Promise.reject(new Error(`cannot fetch ${file}: the server sent something else`)));
}

async function openSite(): Promise<Manifest & { remote: RemoteGraph }> {
  const manifest = (await fetchJson(MANIFEST_FILE, { cache: 'no-cache' })) as Manifest;
  const remote = await openRemoteBy(fetch, manifest.index, {});
  const header = await remote.run(({ index }) => index.source.read(0, HEADER_BYTES).join());
  // The index may have been replaced without the rest.
  return { ...manifest, remote, answers: header === manifest.header ? manifest.answers : {} };
}

let opening: ReturnType<typeof openSite> | undefined;
const running = new Map<number, AbortController>();

async function answer({ query }: Request, signal: AbortSignal): Promise<unknown> {
  const { remote, answers, name, index } = await (opening ??= openSite()).catch((error: unknown) => {
    opening = undefined;
    throw error;
  });
  if (!query)
    return remote.run((graph) => ({
      ...describeIndex(graph),
      name,
      path: new URL(index, location.href).href,
    }));
  const key = JSON.stringify(query);
  // Without its file, the index still has the answer, or shows that the site was published again.
  const saved = Object.hasOwn(answers, key)
    ? await fetchJson(answers[key], { signal }).catch(() => undefined)
    : undefined;
  return saved ?? remote.run((graph) => runQuery(graph, query, PAGE_LIMITS), { signal });
}

onmessage = ({ data }: MessageEvent<Request>): void => {
  const { id } = data;
  if (data.aborts) {
    running.get(id)?.abort();
    return;
  }
  const stopper = new AbortController();
  running.set(id, stopper);
  void answer(data, stopper.signal)
    .then(
      (result): Reply => ({ id, result }),
      (error: unknown): Reply => ({
        id,
        error: withOptionNames(causeOf(error)),
        isStale: error instanceof ReplacedError,
      }),
    )
    .then((reply) => {
      running.delete(id);
      postMessage(reply);
    });
};
