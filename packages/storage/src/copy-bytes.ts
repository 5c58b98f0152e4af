/** Copies into or out of shared memory. `set` goes a word at a time there, or a byte if misaligned; `fill` is a memcpy. */
export function copyBytes(source: Uint8Array, target: Uint8Array, at: number = 0): void {
  if (typeof Buffer === 'undefined') target.set(source, at);
  else if (source.length > 0) Buffer.from(target.buffer, target.byteOffset + at, source.length).fill(source);
}
