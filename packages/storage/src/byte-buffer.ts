/** Bytes that grow at the end. `bytes` is replaced when it grows, so read it afresh after a write. */
export class ByteBuffer {
  bytes: Uint8Array;
  length = 0;

  constructor(capacity: number = 256) {
    this.bytes = new Uint8Array(capacity);
  }

  /** Makes room for `extra` more bytes. */
  reserve(extra: number): void {
    if (this.length + extra <= this.bytes.length) return;
    const grown = new Uint8Array(Math.max(this.length + extra, Math.min(2 * this.bytes.length, 2 ** 32)));
    grown.set(this.view());
    this.bytes = grown;
  }

  push(byte: number): void {
    this.reserve(1);
    this.bytes[this.length++] = byte;
  }

  append(source: Uint8Array, start: number = 0, end: number = source.length): void {
    this.reserve(end - start);
    const { bytes } = this;
    let at = this.length;
    // A loop beats making a view for the short strings that keys are.
    if (end - start > 128) bytes.set(source.subarray(start, end), at);
    else for (let index = start; index < end; index++) bytes[at++] = source[index];
    this.length += end - start;
  }

  /** Appends a number below 2^31 in groups of 7 bits, lowest first, the top bit marking "more". */
  pushVarint(value: number): void {
    let rest = value;
    for (; rest >= 0x80; rest >>>= 7) this.push(rest | 0x80);
    this.push(rest);
  }

  view(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }
}
