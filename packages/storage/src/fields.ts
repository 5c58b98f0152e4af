/**
 * How structures are stored: a sequence of fields, each padded with zeros to a multiple of 8 bytes.
 * A field is a number (64 bits, little-endian, below 2^53) or a typed array whose length follows from
 * earlier numbers. Neither writing nor reading copies an array.
 */
import { checkFormat } from './format-error.js';
import { allocate, joinRegions, type ArrayType, type Region } from './region.js';

export interface Storable {
  write(writer: LayoutWriter): void;
}

export class LayoutWriter {
  /** @internal The stored form is these, end to end. */
  readonly regions: Region[] = [];

  number(value: number): void {
    this.regions.push(Uint32Array.of(value % 2 ** 32, value / 2 ** 32));
  }

  array(array: Region): void {
    if (array.byteLength > 0) this.regions.push(array);
    if (array.byteLength % 8 !== 0) this.regions.push(new Uint8Array(-array.byteLength & 7));
  }
}

export class LayoutReader {
  private readonly regions: readonly Region[];
  private regionIndex = 0;
  private offset = 0;

  /** Reads one 8-byte-aligned region, or the regions of a writer. */
  constructor(source: Region | readonly Region[]) {
    this.regions = 'buffer' in source ? [source] : source;
  }

  /** The next number, which must not exceed `maximum`. */
  number(maximum: number = Number.MAX_SAFE_INTEGER): number {
    const [low, high] = this.array(Uint32Array, 2);
    const value = high === 0 ? low : high * 2 ** 32 + low;
    checkFormat(value <= maximum, `a stored number is ${value}, expected at most ${maximum}`);
    return value;
  }

  array<T>(type: ArrayType<T>, length: number): T {
    if (length === 0) return allocate(type, 0);
    const bytes = length * type.BYTES_PER_ELEMENT;
    const region = this.regions.at(this.regionIndex);
    checkFormat(
      region !== undefined && bytes <= region.byteLength - this.offset,
      `a field of ${bytes} bytes runs past the end of the data`,
    );
    const start = region.byteOffset + this.offset;
    checkFormat(start % type.BYTES_PER_ELEMENT === 0, 'the data does not start on a multiple of 8 bytes');
    const array = new type(region.buffer, start, length);
    this.offset += bytes + (-bytes & 7);
    while (
      this.regionIndex < this.regions.length &&
      this.offset >= this.regions[this.regionIndex].byteLength
    ) {
      this.offset -= this.regions[this.regionIndex++].byteLength;
    }
    return array;
  }
}

/** The stored form of a structure, as views of its own memory. */
export function toRegions(structure: Storable): Region[] {
  const writer = new LayoutWriter();
  structure.write(writer);
  return writer.regions;
}

/** The stored form of a structure, copied into one array. */
export function toBytes(structure: Storable): Uint8Array {
  return joinRegions(toRegions(structure));
}
