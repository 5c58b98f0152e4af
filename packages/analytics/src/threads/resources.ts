/** What the analyses of this thread may use. Until that is set, as in a browser, they start no workers. */
import { option, type OptionsOf } from '@k2graph/base';
import type { GraphIndex } from '@k2graph/graph';
import type { Assignment } from './barrier.js';

export interface ResourceOptions {
  /** Threads, the caller's included. The result is the same for any number. Default: one for each core, if there is enough work. */
  readonly threads?: number;
  /**
   * About the most to use, in bytes or as in `'1G'`. Decoded lists get what the index and the arrays for the nodes leave, and the
   * rest is decoded as it is needed. Default: a quarter of what is free, for the lists alone.
   */
  readonly memory?: number | string;
}

export const RESOURCE_OPTIONS: OptionsOf<ResourceOptions> = {
  threads: option.integer(1, 1024, 'threads (default: one for each core, if there is enough work)'),
  memory: option.size(
    'about the most memory to use; lists that do not fit are decoded again (default: by the free memory)',
    '--memory <size>',
  ),
};

/** Workers that help the caller's thread through rounds of chunks, as barrier.ts describes. */
export interface Team {
  readonly size: number;
  assign(assignment: Assignment): void;
  open(slot: number, chunks: number, workers: number): void;
  /** The next chunk, which may be past the last. */
  take(): number;
  /** Waits a moment, and says whether all have left the round. It throws what a worker threw. */
  close(): boolean;
  stop(): Promise<void>;
}

export interface Resources {
  readonly cores: number;
  /** Even if more are asked for. */
  readonly mostThreads: number;
  /** In place of the usual default, and the share of that to use where other threads run analyses too. */
  readonly memory?: number | string;
  readonly share?: number;
  readonly startTeam?: (index: GraphIndex, size: number) => Team;
}

export let resources = (): Resources => ({ cores: 1, mostThreads: 1 });

export function setResources(find: () => Resources): void {
  resources = find;
}
