import type { Key } from '@k2graph/graph';

/** Replaces what XML forbids, and what would hide or reorder the text around it. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\ufffe\uffff]/gu, '\ufffd');
}

/** A key for an axis, without its scheme and in at most `length` characters. */
export function keyLabel(key: Key, length: number): string {
  const characters = Array.from(
    String(key)
      .replace(/^https?:\/\//, '')
      .slice(0, 2 * length + 2),
  );
  return printable(
    characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : characters.join(''),
  );
}

/** A short form, for a legend or an axis. */
export function amountLabel(amount: number): string {
  if (Math.abs(amount) >= 1e10 || Math.abs(amount) < 1e-3)
    return amount === 0 ? '0' : Number(amount.toPrecision(3)).toExponential();
  return amount.toLocaleString(
    'en-US',
    Math.abs(amount) < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
  );
}
