/** The thread that fetches for a `WaitingStore`. */
import { workerData } from 'node:worker_threads';
import { causeOf, IndexError, packFailure, type Outcome } from '@k2graph/base';
import { HttpFile } from './http-file.js';
import { proxiedFetch } from './proxied-fetch.js';
import type { Fetched, FetcherData, FetchOrder } from './waiting-store.js';

const { port, pulse } = workerData as FetcherData;
const fetch = proxiedFetch();
let known: HttpFile | undefined;

async function fulfil(order: FetchOrder): Promise<Fetched> {
  if ('url' in order) {
    const { file, front } = await HttpFile.open(order.url, fetch);
    return { version: file.version, parts: [front] };
  }
  const file = (known ??= new HttpFile(order.version, fetch));
  return { version: file.version, parts: await Promise.all(order.spans.map((span) => file.read(span))) };
}

function beat(): void {
  Atomics.add(pulse, 0, 1);
  Atomics.notify(pulse, 0);
}

function answer(outcome: Outcome<Fetched>): void {
  port.postMessage(
    outcome,
    'value' in outcome ? outcome.value.parts.map(({ buffer }) => buffer as ArrayBuffer) : [],
  );
  beat();
}

setInterval(beat, 1000);
port.on('message', (order: FetchOrder) => {
  fulfil(order).then(
    (value) => answer({ value }),
    (error: unknown) => answer(packFailure(new IndexError(causeOf(error)))),
  );
});
