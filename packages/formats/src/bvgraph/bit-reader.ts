import { closeSync, openSync, readSync } from 'node:fs';
import { bitLength, lowestOne } from '@k2graph/succinct';
import { StreamError } from '../bytes/decompress.js';
import type { Code } from './properties.js';

const WINDOW_BYTES = 1 << 18;
/** A 32-bit load at any bit offset holds this many bits for certain. */
const PEEK_BITS = 25;

const powerOfTwo = (exponent: number): number => (exponent < 31 ? 1 << exponent : 2 ** exponent);

/** Reads WebGraph's instantaneous codes from a file of any size, through a sliding window. */
export class BitReader {
  private readonly descriptor: number;
  private readonly window = new Uint8Array(WINDOW_BYTES + 4);
  private readonly view = new DataView(this.window.buffer);
  /** Where the window starts in the file, in bytes; its length and the cursor within it, in bits. */
  private windowStart = 0;
  private windowBits = 0;
  private cursor = 0;

  constructor(
    path: string,
    private readonly littleEndian: boolean,
  ) {
    this.descriptor = openSync(path, 'r');
  }

  close(): void {
    closeSync(this.descriptor);
  }

  get position(): number {
    return 8 * this.windowStart + this.cursor;
  }

  seek(position: number): void {
    const cursor = position - 8 * this.windowStart;
    if (cursor >= 0 && cursor <= this.windowBits) this.cursor = cursor;
    else this.slideTo(position);
  }

  /** Whether only zeros, which are padding, are left. */
  atPadding(): boolean {
    for (let bits = this.peek(); this.cursor < this.windowBits; bits = this.peek()) {
      if (bits !== 0) return false;
      this.cursor = Math.min(this.cursor + PEEK_BITS, this.windowBits);
    }
    return true;
  }

  read({ family, k }: Code): number {
    switch (family) {
      case 'GAMMA':
        return this.withLeadingOne(this.unary()) - 1;
      case 'ZETA': {
        const exponent = this.unary() * k;
        const least = powerOfTwo(exponent);
        const value = this.field(exponent + k - 1);
        return value < least ? least + value - 1 : 2 * value + this.field(1) - 1;
      }
      case 'UNARY':
        return this.unary();
      case 'DELTA':
        return this.withLeadingOne(this.withLeadingOne(this.unary()) - 1) - 1;
      case 'PI':
        return this.withLeadingOne(this.unary() * powerOfTwo(k) + this.field(k)) - 1;
      case 'GOLOMB': {
        const quotient = this.unary();
        const width = bitLength(k) - 1;
        const shortCodes = 2 * powerOfTwo(width) - k;
        const value = this.field(width);
        return quotient * k + (value < shortCodes ? value : 2 * value + this.field(1) - shortCodes);
      }
      case 'NIBBLE':
        for (let value = 0; ;) {
          const isLast = this.field(1) === 1;
          value = 8 * value + this.field(3);
          if (isLast) return value;
        }
      case 'OMEGA': {
        let value = 1;
        while (this.field(1) === 1) value = this.withLeadingOne(value);
        return value - 1;
      }
    }
  }

  private withLeadingOne(width: number): number {
    return powerOfTwo(width) + this.field(width);
  }

  private unary(): number {
    for (let zeros = 0; ; zeros += PEEK_BITS) {
      const bits = this.peek();
      if (bits !== 0) {
        const more = this.littleEndian ? lowestOne(bits) : Math.clz32(bits) - (32 - PEEK_BITS);
        this.skip(more + 1);
        return zeros + more;
      }
      this.skip(PEEK_BITS);
    }
  }

  private field(width: number): number {
    if (width > PEEK_BITS) {
      if (width > 53) throw new StreamError('a code is too long to be a number');
      const [first, rest] = [this.field(PEEK_BITS), this.field(width - PEEK_BITS)];
      return this.littleEndian ? first + rest * 2 ** PEEK_BITS : first * 2 ** (width - PEEK_BITS) + rest;
    }
    const bits = this.peek();
    this.skip(width);
    return this.littleEndian ? bits & ((1 << width) - 1) : bits >> (PEEK_BITS - width);
  }

  /** The next 25 bits, with zeros past the end of the file. */
  private peek(): number {
    if (
      this.cursor + 32 > this.windowBits &&
      (this.windowBits === 8 * WINDOW_BYTES || this.windowBits === 0)
    ) {
      this.slideTo(this.position);
    }
    const { cursor } = this;
    if (this.littleEndian)
      return (this.view.getInt32(cursor >> 3, true) >> (cursor & 7)) & ((1 << PEEK_BITS) - 1);
    return (this.view.getInt32(cursor >> 3) << (cursor & 7)) >>> (32 - PEEK_BITS);
  }

  private skip(bits: number): void {
    this.cursor += bits;
    if (this.cursor > this.windowBits) throw new StreamError('the file ends here, so it may be cut short');
  }

  private slideTo(position: number): void {
    this.windowStart = Math.floor(position / 8);
    this.cursor = position & 7;
    let length = 0;
    for (let got = -1; got !== 0 && length < WINDOW_BYTES; length += got) {
      got = readSync(this.descriptor, this.window, length, WINDOW_BYTES - length, this.windowStart + length);
    }
    this.window.fill(0, length, length + 4);
    this.windowBits = 8 * length;
  }
}
