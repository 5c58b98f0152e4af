import { doubled } from '@k2graph/base';
import { ByteBuffer } from '@k2graph/storage';

/** Byte strings end to end: string `i` is `bytes[offsets[i], offsets[i + 1])`. */
export interface Names {
  readonly count: number;
  readonly offsets: Uint32Array;
  readonly bytes: Uint8Array;
}

/** Byte strings, numbered in the order added, with nothing per string on the JavaScript heap. */
export class NameList implements Names {
  count = 0;
  offsets: Uint32Array;
  private readonly pool: ByteBuffer;

  constructor(names: number = 256, bytes: number = 4096) {
    this.offsets = new Uint32Array(names + 1);
    this.pool = new ByteBuffer(bytes);
  }

  get bytes(): Uint8Array {
    return this.pool.bytes;
  }

  get byteLength(): number {
    return this.pool.length;
  }

  add(source: Uint8Array, start: number, end: number): number {
    if (this.count + 1 === this.offsets.length) this.offsets = doubled(this.offsets);
    this.pool.append(source, start, end);
    this.offsets[++this.count] = this.pool.length;
    return this.count - 1;
  }

  at(index: number): Uint8Array {
    return this.bytes.subarray(this.offsets[index], this.offsets[index + 1]);
  }
}

/** Differs from run to run, so that no input can be made to collide. No result depends on it. */
const SEED = (Math.random() * 2 ** 32) | 0;

export function hashOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = SEED ^ (end - start);
  let at = start;
  for (; at + 4 <= end; at += 4) {
    hash ^= bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
    hash = Math.imul(hash, 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  for (; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  return hash ^ (hash >>> 13);
}

/** A `NameList` without repeats: a hash set, where a Map would stop at 2^24 entries. */
export class NameTable extends NameList {
  /** Pairs of hash and number + 1, by open addressing, at most half full. */
  private slots = new Int32Array(1024);

  /** The number of `source[start, end)`, which is added if it is new. */
  intern(source: Uint8Array, start: number, end: number): number {
    const { slots, offsets, bytes } = this;
    const hash = hashOf(source, start, end);
    const mask = slots.length - 2;
    let slot = (hash << 1) & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const name = slots[slot + 1] - 1;
      let known = offsets[name];
      if (offsets[name + 1] - known !== end - start) continue;
      let at = start;
      while (at < end && source[at] === bytes[known++]) at++;
      if (at === end) return name;
    }
    slots[slot] = hash;
    slots[slot + 1] = this.add(source, start, end) + 1;
    if (4 * this.count > slots.length) this.grow();
    return this.count - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}
