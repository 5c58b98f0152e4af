import type { MessagePort } from 'node:worker_threads';
import { IndexError, unpack, type Outcome } from '@k2graph/base';
import { workerThreads } from '../builtins.js';
import { BLOCK_BYTES, BlockCache } from './block-cache.js';
import type { Span } from './distant-file.js';
import { DistantStore } from './distant-store.js';
import type { HttpVersion } from './http-file.js';

/** An index at a URL, as data that other threads can use too. */
export interface UrlHandle {
  readonly version: HttpVersion;
  /** The URL of fetch-thread.cjs. */
  readonly thread: string;
}

/** What the fetching thread is asked: to open a URL, or to read from a version of it. */
export type FetchOrder =
  { readonly url: string } | { readonly version: HttpVersion; readonly spans: readonly Span[] };

export interface Fetched {
  readonly version: HttpVersion;
  readonly parts: readonly Uint8Array[];
}

export interface FetcherData {
  readonly port: MessagePort;
  /** The thread adds 1 with each answer, and each second to show that it lives. */
  readonly pulse: Int32Array;
}

/** What a program does while it is blocked. */
export interface Patience {
  /** Runs a wait, during which no event is handled. */
  readonly during: <T>(wait: () => T) => T;
  /** Called once in a wait that has taken some seconds. */
  readonly onSlow: () => void;
}

const SLOW_MS = 5000;
/** No pulse for this many waits of a second means that the thread has died. A paused process makes just one long wait. */
const MOST_SILENT_WAITS = 60;
const MOST_GATHERED_BYTES = 1 << 24;

/** Starts a thread that fetches, and returns a function that waits for it. */
function startFetcher(thread: string, patience?: Patience): (order: FetchOrder) => Fetched {
  const { MessageChannel, receiveMessageOnPort, Worker } = workerThreads();
  const { port1: ours, port2: port } = new MessageChannel();
  const pulse = new Int32Array(new SharedArrayBuffer(4));
  const workerData: FetcherData = { port, pulse };
  new Worker(new URL(thread), { workerData, transferList: [port], execArgv: [] }).unref();
  const ask = (order: FetchOrder): Outcome<Fetched> | undefined => {
    ours.postMessage(order);
    for (let silent = 0, slowAt = performance.now() + SLOW_MS; silent < MOST_SILENT_WAITS;) {
      const seen = Atomics.load(pulse, 0);
      const answer = receiveMessageOnPort(ours);
      if (answer) return answer.message as Outcome<Fetched>;
      silent = Atomics.wait(pulse, 0, seen, 1000) === 'timed-out' ? silent + 1 : 0;
      if (performance.now() < slowAt) continue;
      patience?.onSlow();
      slowAt = Infinity;
    }
    return undefined;
  };
  // After a wait that was broken off, the next answer would be to the order before.
  let isOwed = false;
  return (order) => {
    if (isOwed) throw new IndexError('fetching the index was interrupted');
    isOwed = true;
    const outcome = patience ? patience.during(() => ask(order)) : ask(order);
    if (!outcome) throw new IndexError('the thread that fetches the index has stopped');
    isOwed = false;
    return unpack(outcome);
  };
}

/** Blocks while another thread fetches, so that any command can stream an index from a URL. It needs Node. */
export class WaitingStore extends DistantStore {
  constructor(
    readonly handle: UrlHandle,
    capacity: number,
    private fetch?: (order: FetchOrder) => Fetched,
  ) {
    super(
      new BlockCache(handle.version.size, capacity),
      Math.min(MOST_GATHERED_BYTES, capacity / 2) / BLOCK_BYTES,
    );
  }

  static open(url: string, thread: string, capacity: number, patience: Patience): WaitingStore {
    const fetch = startFetcher(thread, patience);
    const { version, parts } = fetch({ url });
    const store = new WaitingStore({ version, thread }, capacity, fetch);
    store.cache.accept(0, parts[0]);
    return store;
  }

  override fill(into: Uint8Array, offset: number): void {
    for (let done = 0; done < into.length; done += MOST_GATHERED_BYTES) {
      super.fill(into.subarray(done, done + MOST_GATHERED_BYTES), offset + done);
      this.cache.trim();
    }
  }

  close(): void {
    this.cache.clear();
  }

  protected obtain(blocks: ReadonlySet<number>): void {
    const spans = this.cache.plan(blocks);
    const { parts } = (this.fetch ??= startFetcher(this.handle.thread))({
      version: this.handle.version,
      spans,
    });
    parts.forEach((bytes, at) => this.cache.accept(spans[at][0], bytes));
  }
}
