import bytes from 'bytes';

export const LEAST_SIZE = 1 << 16;

/** The bytes in a size such as `512M` or `2 GiB`, or NaN. */
export function sizeIn(size: number | string): number {
  // The library wants the B of a unit, and takes any text that starts with digits for those.
  const [, amount, unit = ''] = /^([\d.]+) ?(?:([kmgt])i?)?b?$/i.exec(String(size)) ?? ([] as undefined[]);
  return (amount === undefined ? null : bytes.parse(`${amount}${unit}b`)) ?? NaN;
}
