import { checkWebAssembly } from '@k2graph/base';
import { WaitingStore, type Patience } from './waiting-store.js';

/** Opens the index at an HTTP URL for synchronous reads, keeping `capacity` bytes of what was fetched. */
export function openUrlStore(url: string, capacity: number, patience: Patience): WaitingStore {
  checkWebAssembly("Node's HTTP client");
  return WaitingStore.open(url, new URL('./fetch-thread.cjs', import.meta.url).href, capacity, patience);
}
