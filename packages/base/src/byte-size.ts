import { UsageError } from './errors.js';
import { quote } from './messages.js';

const LEAST_BYTES = 1 << 16;

/** The bytes in a size such as `512M`. */
export function parseByteSize(what: string, size: number | string): number {
  const [, amount, unit = ''] =
    /^(\d+(?:\.\d+)?) ?(?:([kmgt])i?)?b?$/i.exec(String(size)) ?? ([] as undefined[]);
  const bytes = Number(amount) * 1024 ** ('kmgt'.indexOf(unit.toLowerCase() || '?') + 1);
  if (bytes >= LEAST_BYTES) return Math.floor(bytes);
  throw new UsageError(
    `${what} must be a size such as 512M or 2G, and at least 64K; found ${quote(String(size))}`,
  );
}
