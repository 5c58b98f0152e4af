/** How an analysis's memory is shared out: first the index and the arrays, and then the lists. */
import { freeMemory, sizeIn } from '@k2graph/base';
import type { GraphIndex } from '@k2graph/graph';
import { MemorySource } from '@k2graph/storage';
import type { Resources } from './threads/resources.js';

/** Without a limit, the lists get this share of the free memory. */
const DEFAULT_SHARE = 1 / 4;
/** Where the free memory is unknown, as in a browser. */
const ASSUMED_FREE_BYTES = 2 ** 31;
/** The lists get this much of a limit even where the arrays take all of it. */
const LEAST_LIST_BYTES = 1 << 25;

const bytesOf = ({ source, loadedBytes }: GraphIndex): number =>
  source instanceof MemorySource ? loadedBytes : Math.min(loadedBytes, source.memory.byteLength);

export class Budget {
  private readonly free: number;
  /** What a limit leaves beside the index; Infinity without one. */
  private readonly room: number;
  private readonly leastForLists: number;
  private readonly mostForLists: number;

  /** `heldBytes` are the lists that earlier analyses left, which can give way. */
  constructor(
    index: GraphIndex,
    { memory, share = 1 }: Pick<Resources, 'memory' | 'share'>,
    heldBytes: number,
  ) {
    const [free, limit] = [freeMemory(), memory === undefined ? Infinity : sizeIn(memory)];
    this.free = free === Infinity ? ASSUMED_FREE_BYTES : free;
    this.room = share * (limit - bytesOf(index));
    this.leastForLists = share * Math.min(limit, LEAST_LIST_BYTES);
    this.mostForLists = share * (limit < Infinity ? limit : DEFAULT_SHARE * (this.free + heldBytes));
  }

  /** How many threads can have arrays of their own, in half of what is left. A limit that one thread would pass holds none back. */
  threadsBeside(sharedBytes: number, bytesAThread: number): number {
    const left = this.room - sharedBytes;
    const room = left < bytesAThread ? Infinity : Math.max(left / 2, LEAST_LIST_BYTES);
    return Math.min(this.free / 2, room) / (bytesAThread + 1);
  }

  listsBeside(arrayBytes: number): number {
    return Math.min(this.mostForLists, Math.max(this.leastForLists, this.room - arrayBytes));
  }
}
