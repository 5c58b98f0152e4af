/** What the host of a key is. Selections, the host table and blocks all go by this one definition. */

import type { ByteBuffer } from '@k2graph/storage';
import { decodeKey, encodeKey } from '@k2graph/succinct';

const [HASH, PERCENT, DASH, DOT, SLASH, COLON, SEMICOLON, QUESTION, AT, OPEN, BACKSLASH, CLOSE, UNDERSCORE] =
  Array.from('#%-./:;?@[\\]_', (mark) => mark.charCodeAt(0));

const isLetter = (byte: number): boolean => (byte | 32) >= 97 && (byte | 32) <= 122;
const isDigit = (byte: number): boolean => byte >= 48 && byte <= 57;
export const endsSegment = (byte: number): boolean => byte === SLASH || byte === QUESTION || byte === HASH;
const isSchemeByte = (byte: number): boolean =>
  isLetter(byte) || isDigit(byte) || byte === 43 || byte === DASH || byte === DOT;
const isForeign = (byte: number): boolean => byte >= 0x80 || byte === PERCENT;
const isNameByte = (byte: number): boolean =>
  isLetter(byte) || isDigit(byte) || byte === DASH || byte === UNDERSCORE || isForeign(byte);

/** None of these is a top-level domain, as `pl`, `py` and `zip` are. */
const FILE_EXTENSION =
  /^([sx]?html?|php\d?|aspx?|jsp|cgi|cfm|css|js|json|xml|rss|txt|csv|pdf|docx?|xlsx?|pptx?|png|jpe?g|gif|svg|ico|mp[34]|gz|exe)$/i;

/** How an index's keys name hosts. */
export interface HostRule {
  /** The keys are host names written backwards, as in `com.example.www`. */
  readonly reversedHosts: boolean;
  /** Whatever precedes the path is a host, as it is spelt. */
  readonly looseHosts?: boolean;
  /** Only international labels are respelt, as in the first host tables. */
  readonly keepsOddHosts?: boolean;
}

/** Whether something with no scheme before it is a host, and not a word, an address or a file. */
function isBareHost(key: Uint8Array, end: number, hasMore: boolean, { reversedHosts }: HostRule): boolean {
  if (key[0] === OPEN) return key[end - 1] === CLOSE && key.subarray(0, end).includes(COLON);
  let label = 0;
  for (let at = 0; at < end; at++) {
    if (key[at] === DOT && at > label) label = at + 1;
    else if (!isNameByte(key[at])) return false;
  }
  if (reversedHosts) return true;
  const last = end - label > 9 ? '' : String.fromCharCode(...key.subarray(label, end));
  return label > 0 ? !FILE_EXTENSION.test(last) : hasMore || last.toLowerCase() === 'localhost';
}

/** An international label as DNS has it: `bücher` is `xn--bcher-kva`. Any other stays as it is. */
function asciiLabel(label: string): string {
  const url = `http://${label}.a`;
  const ascii = URL.canParse(url) ? new URL(url).hostname.slice(0, -2) : '';
  return /^xn--[^.]+$/.test(ascii) ? ascii : label;
}

/** A host as `URL` has it: `ex%61mple.com` and its full-width form are `example.com`. One that it refuses goes label by label. */
function asciiHost(host: string, { keepsOddHosts }: HostRule): string {
  // The last label keeps a host that ends in a number from being taken for an address.
  const url = `http://${host}.a`;
  const ascii =
    !keepsOddHosts && URL.canParse(url) ? new URL(url).hostname.slice(0, -2).replace(/\.$/, '') : '';
  return ascii || host.split('.').map(asciiLabel).join('.');
}

/** Finds the host in `scheme://user@host:port;parameter/path?query`, where all but the host may be missing. */
export class HostFinder {
  /** The host is `key[start, end)`, without a final dot. Empty if the key has none. */
  start = 0;
  end = 0;
  /** Where the path, query or fragment starts, or the key's length. */
  pathStart = 0;

  constructor(private readonly rule: HostRule) {}

  find(key: Uint8Array, length: number): void {
    const isLoose = this.rule.looseHosts === true;
    let at = 0;
    while (at < length && isSchemeByte(key[at])) at++;
    const slashes = at > 0 && key[at] === COLON ? at + 1 : at === 0 && !isLoose ? 0 : length;
    const isUrl = slashes + 1 < length && key[slashes] === SLASH && key[slashes + 1] === SLASH;
    let start = isUrl ? slashes + 2 : 0;
    for (at = start; at < length && !endsSegment(key[at]); at++) if (key[at] === AT && isUrl) start = at + 1;
    this.pathStart = at;

    let stop = isLoose ? at : start;
    while (stop < at && key[stop] !== SEMICOLON && key[stop] !== BACKSLASH) stop++;
    let end = start;
    // The colons of an IPv6 address are inside brackets.
    if (key[start] === OPEN) while (end < stop && key[end] !== CLOSE) end++;
    while (end < stop && key[end] !== COLON) end++;
    const hasMore = end + 1 < stop || (at < length && key[at] === SLASH);
    // Without a scheme only a port may follow: `mailto:x` and `Category:Birds` name no host.
    if (!isUrl) for (let port = end + 1; port < stop; port++) if (!isDigit(key[port])) end = start;
    if (end > start && key[end - 1] === DOT) end--;
    this.start = start;
    this.end = isUrl || isLoose || isBareHost(key, end, hasMore, this.rule) ? end : start;
  }

  /** Appends the host that was found, in the one spelling that all of its forms have. */
  append(key: Uint8Array, reverse: boolean, out: ByteBuffer): void {
    appendSpelling(key, this.start, this.end, reverse, this.rule, out);
  }
}

export function appendSpelling(
  key: Uint8Array,
  start: number,
  end: number,
  reverse: boolean,
  rule: HostRule,
  out: ByteBuffer,
): void {
  let at = rule.looseHosts ? end : start;
  while (at < end && !isForeign(key[at])) at++;
  if (at === end) {
    appendHost(key, start, end, reverse, out);
    return;
  }
  const ascii = encodeKey(asciiHost(decodeKey(key.subarray(start, end)), rule));
  appendHost(ascii, 0, ascii.length, reverse, out);
}

/** Appends a host in lower case, with its labels reversed if `reverse`. */
export function appendHost(
  key: Uint8Array,
  start: number,
  end: number,
  reverse: boolean,
  out: ByteBuffer,
): void {
  for (let labelEnd = end; labelEnd >= start;) {
    let labelStart = reverse ? labelEnd : start;
    while (labelStart > start && key[labelStart - 1] !== DOT) labelStart--;
    for (let at = labelStart; at < labelEnd; at++) out.push(isLetter(key[at]) ? key[at] | 32 : key[at]);
    if (labelStart > start) out.push(DOT);
    labelEnd = labelStart - 1;
  }
}
