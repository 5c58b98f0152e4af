import type { ByteBuffer } from '@k2graph/storage';
import type { Permutation } from '@k2graph/succinct';
import type { Key, Keys } from './keys.js';

/** Keys whose positions are not in key order: sorted keys, and each position's rank among them. */
export class PermutedKeys implements Keys {
  readonly type: Keys['type'];
  readonly count: number;

  constructor(
    readonly sorted: Keys,
    readonly ranks: Permutation,
  ) {
    this.type = sorted.type;
    this.count = sorted.count;
  }

  verify(): void {
    this.ranks.verify();
    this.sorted.verify();
  }

  keyAt(position: number): Key {
    return this.sorted.keyAt(this.ranks.get(position));
  }

  appendKey(position: number, out: ByteBuffer): void {
    this.sorted.appendKey(this.ranks.get(position), out);
  }

  positionOf(key: Key): number {
    const rank = this.sorted.positionOf(key);
    return rank < 0 ? -1 : this.ranks.inverse(rank);
  }
}
