import { K2GraphError } from '../errors.js';

/**
 * Refuses a message with a typed array that ends 4 GiB or more into its buffer. It would reach another thread with its
 * offset and length taken modulo 2^32, and no error. Such memory must travel as a buffer and numbers.
 */
export function checkSendable(message: unknown): void {
  const seen = new Set<unknown>([message]);
  for (const value of seen) {
    if (ArrayBuffer.isView(value)) {
      if (value.byteOffset + value.byteLength >= 2 ** 32)
        throw new K2GraphError('an array of 4 GiB or more cannot pass between threads');
    } else if (typeof value === 'object' && value !== null) {
      const parts: Iterable<unknown> =
        value instanceof Map || value instanceof Set || Array.isArray(value) ? value : Object.values(value);
      for (const part of parts) if (typeof part === 'object') seen.add(part);
    }
  }
}
