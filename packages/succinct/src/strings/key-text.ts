/**
 * Keys are bytes. In a string, a byte that is not part of valid UTF-8 appears as the lone surrogate
 * U+DC00 + byte (as in Python's "surrogateescape"), so distinct keys stay distinct and can be looked up.
 */
import { ByteBuffer } from '@k2graph/storage';

export const MAX_KEY_BYTES = 1 << 20;

const ESCAPE = 0xdc00;
const LONE_SURROGATE = /\p{Surrogate}/u;
const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

/** The length of the valid UTF-8 sequence at `at`, or 0 if there is none. */
export function sequenceLength(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  const length = lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : lead < 0xf5 ? 4 : 0;
  if (length === 0 || at + length > end) return 0;
  // These bounds on the second byte rule out overlong forms, surrogates and values past U+10FFFF.
  const least = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const most = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (bytes[at + 1] < least || bytes[at + 1] > most) return 0;
  for (let next = at + 2; next < at + length; next++) if ((bytes[next] & 0xc0) !== 0x80) return 0;
  return length;
}

export function decodeKey(bytes: Uint8Array): string {
  const plain = decoder.decode(bytes);
  if (!plain.includes('\ufffd')) return plain;
  let text = '';
  let start = 0;
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at, bytes.length);
    if (length > 0) at += length;
    else {
      text += decoder.decode(bytes.subarray(start, at)) + String.fromCharCode(ESCAPE + bytes[at]);
      start = ++at;
    }
  }
  return text + decoder.decode(bytes.subarray(start));
}

export function encodeKey(text: string): Uint8Array {
  if (!LONE_SURROGATE.test(text)) return encoder.encode(text);
  const out = new ByteBuffer();
  for (const character of text) {
    const unit = character.charCodeAt(0);
    if (!LONE_SURROGATE.test(character)) out.append(encoder.encode(character));
    else if (unit >= ESCAPE + 0x80 && unit <= ESCAPE + 0xff) out.push(unit - ESCAPE);
    // Any other lone surrogate gets its own three bytes, since U+FFFD would merge it with the rest.
    else out.append(Uint8Array.of(0xed, 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f)));
  }
  return out.view();
}

/** Appends an integer in [0, 2^53) in decimal. */
export function appendInteger(value: number, out: ByteBuffer): void {
  if (value > 0x7fffffff) {
    out.append(encoder.encode(String(value)));
    return;
  }
  out.reserve(10);
  const { bytes, length: start } = out;
  let end = start + 1;
  for (let limit = 10; limit <= value; limit *= 10) end++;
  for (let at = end - 1, rest = value | 0; at >= start; at--) {
    const tens = (rest / 10) | 0;
    bytes[at] = 48 + rest - 10 * tens;
    rest = tens;
  }
  out.length = end;
}

/** The value of digits with no sign and no leading zero, if it is below 2^53; otherwise −1. */
export function plainInteger(bytes: Uint8Array, start: number, end: number): number {
  if (end === start || end - start > 16 || (bytes[start] === 48 && end - start > 1)) return -1;
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = bytes[at] - 48;
    if (digit < 0 || digit > 9) return -1;
    value = value * 10 + digit;
  }
  return value <= Number.MAX_SAFE_INTEGER ? value : -1;
}

/**
 * As `plainInteger`, but also for a whole number that a spreadsheet, NumPy or R wrote as `12.0`, `12,0`,
 * `1.200e+01` or `1e+05`. `1.23457E+11` is not one: its last digits are lost.
 */
export function wholeNumber(bytes: Uint8Array, start: number, end: number): number {
  const plain = plainInteger(bytes, start, end);
  if (plain >= 0 || end - start > 40 || !(bytes[start] >= 48 && bytes[start] <= 57)) return plain;
  let text = '';
  for (let at = start; at < end; at++) text += String.fromCharCode(bytes[at]);
  // `1.000` is a thousand in much of Europe.
  if (/^[1-9]\d{0,2}\.000$/.test(text)) return -1;
  let digits = /^(0|[1-9]\d*)(?:\.0+|,00?)$/.exec(text)?.[1];
  if (digits === undefined) {
    const [, lead, fraction = '', exponent] =
      /^(\d)(?:\.(\d+))?e\+(\d\d)$/i.exec(text) ?? ([] as undefined[]);
    const places = Number(exponent);
    const exact =
      (fraction === '' && text.includes('e')) ||
      (fraction.length >= places && !/[1-9]/.test(fraction.slice(places)));
    if (lead === undefined || !exact) return -1;
    digits = lead + fraction.slice(0, places).padEnd(places, '0');
  }
  return Number.isSafeInteger(Number(digits)) ? Number(digits) : -1;
}

/** Negative if `a` comes first in byte order. */
export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  for (let at = 0, end = Math.min(a.length, b.length); at < end; at++)
    if (a[at] !== b[at]) return a[at] - b[at];
  return a.length - b.length;
}
