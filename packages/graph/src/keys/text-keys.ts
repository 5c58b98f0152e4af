import type { ByteBuffer } from '@k2graph/storage';
import { decodeKey, encodeKey, type SortedStrings } from '@k2graph/succinct';
import type { Key, Keys } from './keys.js';

/** Text keys in byte order, so that all the keys with one prefix are one range of positions. */
export class TextKeys implements Keys {
  readonly type = 'text';
  readonly count: number;

  constructor(readonly list: SortedStrings) {
    this.count = list.length;
  }

  verify(): void {
    this.list.verify();
  }

  keyAt(position: number): string {
    return decodeKey(this.list.peek(position).view());
  }

  appendKey(position: number, out: ByteBuffer): void {
    const { bytes, length } = this.list.peek(position);
    out.append(bytes, 0, length);
  }

  positionOf(key: Key): number {
    return this.list.indexOf(encodeKey(String(key)));
  }

  countBelow(bound: Key): number {
    return this.list.countBelow(encodeKey(String(bound)));
  }
}
