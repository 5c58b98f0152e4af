import type { Attribute } from '@k2graph/formats';
import type { Key } from '@k2graph/graph';

/** Replaces what XML forbids, and what would hide or reorder the text around it. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\ufffe\uffff]/gu, '\ufffd');
}

/** The attribute that says what the nodes are called. */
export const nameColumnOf = (attributes: readonly Attribute[] = []): string | undefined =>
  attributes.find(({ name, type }) => /^(label|name)$/i.test(name) && type === 'text')?.name;

const withoutScheme = (key: Key): string => String(key).replace(/^https?:\/\//, '');

/** A text of more than `most` characters keeps its first `head` and its last `tail`. */
export function withoutMiddle(text: string, most: number, head: number, tail: number): string {
  const letters = Array.from(text);
  return letters.length > most ? [...letters.slice(0, head), '…', ...letters.slice(-tail)].join('') : text;
}

/** A key for an axis, without its scheme and in at most `length` characters. */
export function keyLabel(key: Key, length: number): string {
  const characters = Array.from(withoutScheme(key).slice(0, 2 * length + 2));
  return printable(
    characters.length > length ? `${characters.slice(0, length - 1).join('')}…` : characters.join(''),
  );
}

/** Labels for neighbouring keys. Where one is too long to show how it differs from the next, the start that they share goes. */
export function tickLabels(keys: readonly Key[], length: number): string[] {
  const texts = keys.map((key) => Array.from(withoutScheme(key).slice(0, 4096)));
  return texts.map((text, at) => {
    const sharedWith = (other: readonly string[] = []): number =>
      [...text, undefined].findIndex(
        (character, place) => character === undefined || character !== other[place],
      );
    const shared = Math.max(sharedWith(texts[at - 1]), sharedWith(texts[at + 1]));
    const slash = text.lastIndexOf('/', shared - 1);
    if (text.length <= length || (shared < length / 2 && (slash <= 0 || shared === 0)))
      return keyLabel(text.join(''), length);
    // A whole segment of a path reads better, if that leaves room for what differs.
    const cut = slash > 0 && shared - slash < length / 2 ? slash : shared - Math.floor(length / 4);
    const fitting = text.indexOf('/', text.length - length + 1);
    return keyLabel(
      `…${text.slice(Math.min(cut, fitting < 0 ? text.length - length + 1 : fitting)).join('')}`,
      length,
    );
  });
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
