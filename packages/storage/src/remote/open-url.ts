import { WaitingStore, type Patience } from './waiting-store.js';

/** Opens the index at an HTTP URL for synchronous reads, keeping `capacity` bytes of what was fetched. */
export function openUrlStore(url: string, capacity: number, patience: Patience): WaitingStore {
  return WaitingStore.open(url, new URL('./fetch-thread.cjs', import.meta.url).href, capacity, patience);
}
