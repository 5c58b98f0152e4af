import { ByteBuffer, checkFormat, type LayoutReader, type LayoutWriter } from '@k2graph/storage';

export const DAMAGED_PACKING = 'a packed page does not decode';

/** Every decision has this many contexts. */
const CONTEXTS = 8;
const SLOT_BITS = 18;
/** Log-odds go this far each way, in steps of about 1/256. */
const MOST_ODDS = 2816;
const RATES = 4096;
/** A smaller error teaches nothing. */
const LEAST_ERROR = 128;

let tables: Uint16Array | undefined;

/** The rates of learning, and then the chance of a one for each log-odds. Both come from integers alone. */
export function codingTables(): Uint16Array {
  if (tables) return tables;
  tables = new Uint16Array(RATES + 2 * MOST_ODDS + 1);
  for (let step = 0, rate = 1 << 15; step < RATES; tables[step++] = rate)
    while (rate * rate * (step + 3) > 3 * 2 ** 30) rate--;
  for (let step = 0, against = 2 ** 32; step <= MOST_ODDS; step++, against -= Math.floor(against / 256)) {
    const chance = Math.floor(2 ** 48 / (2 ** 32 + against));
    tables[RATES + MOST_ODDS + step] = chance;
    tables[RATES + MOST_ODDS - step] = 2 ** 16 - chance;
  }
  return tables;
}

/** A number that stands for two, for contexts that have too many values to count. */
export function mix(hash: number, value: number): number {
  const product = Math.imul(hash + value + 1, 0x2f0b4c47);
  return product ^ (product >>> 15);
}

/** The slot for such a number. */
export const slotOf = (hash: number): number => Math.imul(hash, 0x9e3779b1) >>> (32 - SLOT_BITS);

/** Only one page is coded at a time, so all coders share this. */
let sharedSlots: Int32Array | undefined;

/**
 * A binary arithmetic coder that learns as it goes. A model is written once for both ways: it sets `contexts` and gives
 * `code` the bit, which a decoder ignores, and goes on with the bit that comes back.
 *
 * Each context names a slot, which has a weight and the squared errors that it has seen. The weights add up to the
 * log-odds of a one, and each then moves by the error, the more slowly the more it has seen: logistic regression, by AdaGrad.
 */
export class Coder {
  readonly contexts = new Int32Array(CONTEXTS);
  readonly decodes: boolean;
  private readonly slots = (sharedSlots ??= new Int32Array(2 << SLOT_BITS)).fill(0);
  private readonly tables = codingTables();
  private readonly output = new ByteBuffer();
  /** These three are unsigned. */
  private low = 0;
  private high = -1;
  private window = 0;
  private taken = 0;

  /** With `input` it decodes. */
  constructor(private readonly input?: Uint8Array) {
    this.decodes = input !== undefined;
    while (input && this.taken < 4) this.take(input);
  }

  code(given: number): number {
    const { contexts, slots, tables, input } = this;
    let sum = 0;
    for (let at = 0; at < CONTEXTS; at++) sum = (sum + slots[contexts[at] << 1]) | 0;
    const chance = tables[RATES + MOST_ODDS + Math.max(-MOST_ODDS, Math.min(MOST_ODDS, sum >> 8))];

    let { low, high } = this;
    const range = (high - low) | 0;
    const part = (Math.imul(range >>> 16, chance) + (Math.imul(range & 0xffff, chance) >>> 16)) | 0;
    const bit = input ? Number((this.window - low) >>> 0 <= part >>> 0) : given;
    if (bit === 1) high = (low + part) | 0;
    else low = (low + part + 1) | 0;
    for (; (low ^ high) >>> 24 === 0; low <<= 8, high = (high << 8) | 255)
      if (input) this.take(input);
      else this.output.push(low >>> 24);
    this.low = low;
    this.high = high;

    const error = (bit << 16) - chance;
    if (Math.abs(error) < LEAST_ERROR) return bit;
    const square = Math.imul(error, error) >>> 16;
    for (let at = 0; at < CONTEXTS; at++) {
      const slot = contexts[at] << 1;
      const seen = (slots[slot + 1] = Math.min(slots[slot + 1] + square, (RATES << 13) - 1));
      slots[slot] += Math.imul(error, tables[seen >> 13]) >> 16;
    }
    return bit;
  }

  /** The coded bytes. A decoder checks that it has used them all. */
  finish(): Uint8Array {
    const { input, output } = this;
    checkFormat(this.taken === (input?.length ?? 0), DAMAGED_PACKING);
    for (let shift = 24; shift >= 0; shift -= 8) output.push(this.low >>> shift);
    return input ?? output.view();
  }

  private take(input: Uint8Array): void {
    checkFormat(this.taken < input.length, DAMAGED_PACKING);
    this.window = (this.window << 8) | input[this.taken++];
  }
}

export const readStream = (reader: LayoutReader): Uint8Array => reader.array(Uint8Array, reader.number());

export function writeStream(writer: LayoutWriter, stream: Uint8Array): void {
  writer.number(stream.length);
  writer.array(stream);
}

export function encode(model: (coder: Coder) => unknown): Uint8Array {
  const coder = new Coder();
  model(coder);
  return coder.finish();
}

export function decode<T>(stream: Uint8Array, model: (coder: Coder) => T): T {
  const coder = new Coder(stream);
  const decoded = model(coder);
  coder.finish();
  return decoded;
}
