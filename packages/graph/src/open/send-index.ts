import { MemorySource, receiveRegion, sendRegion, type SentRegion } from '@k2graph/storage';
import { readIndex, type GraphIndex } from '../sections/read-index.js';

/** An open index on its way to another thread. */
export interface SentIndex {
  readonly file: SentRegion;
  readonly name: string;
}

export function sendIndex({ source, name }: GraphIndex): SentIndex {
  return { file: sendRegion(source.memory), name };
}

export function receiveIndex({ file, name }: SentIndex): GraphIndex {
  return readIndex(new MemorySource(receiveRegion(file)), name, false);
}
