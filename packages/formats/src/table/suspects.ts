/** Rows that parse as edges and may be something else. Every row comes here, so a few bytes rule most out. */
import { encodeKey } from '@k2graph/succinct';
import { MISSING } from '../readings/cells.js';
import type { RemarkKind } from '../sinks.js';
import type { Fields } from './fields.js';

export interface Header {
  readonly names: readonly string[];
  /** As in `Fields`. */
  readonly quoted: number;
  /** Whether a row with other names, or with these in another order, is a bad line. */
  readonly refusesOthers: boolean;
}

const USUAL_ENDS = ['source', 'target', 'from', 'to', 'src', 'dst'];

/** Knows a header when it comes again, in any case or quoting. */
export class HeaderWatch {
  private readonly names: readonly string[];
  /** By a name's first byte in lower case, a bit for its length. */
  private readonly lengths = new Int32Array(256);

  constructor(
    private readonly header: Header,
    private readonly source: number,
    private readonly target: number,
  ) {
    this.names = header.names.map((name) => name.toLowerCase());
    for (const name of [...header.names, ...USUAL_ENDS].map(encodeKey))
      this.lengths[name[0] | 32] |= 1 << name.length;
  }

  check(fields: Fields): 'same' | 'other' | undefined {
    const { header, names, source, target } = this;
    const last = Math.min(Math.max(source, target), fields.count - 1);
    if (
      last < 1 ||
      !(
        (this.lengths[fields.bytes[fields.starts[last]] | 32] >>> (fields.ends[last] - fields.starts[last])) &
        1
      )
    )
      return undefined;
    // An export writes an edge between nodes of those names with just one of them in quotes.
    const ends = (1 << source) | (1 << target);
    if (![0, ends, header.quoted & ends].includes(fields.quoted & ends)) return undefined;
    const found = fields.texts().map((text) => text.toLowerCase());
    if (found.length === names.length && found.every((text, at) => text === names[at])) return 'same';
    const usual = USUAL_ENDS.findIndex(
      (name, at) => at % 2 === 0 && found.includes(name) && found.includes(USUAL_ENDS[at + 1]),
    );
    const areNames =
      found.every((text) => names.includes(text)) || (usual >= 0 && !found.some((text) => /\d/.test(text)));
    return header.refusesOthers && areNames && new Set(found).size === found.length ? 'other' : undefined;
  }
}

/** A long number that lost its last digits, or a name such as SEPT2 that became a day. */
const MANGLED = /^(\d([.,]\d+)?E\+\d\d|\d\d?-(Mar|Sep|Oct|Dec))$/;
const [PLUS, MINUS] = [43, 45];
const OPENS_MISSING = new Uint8Array(256).map((_, byte) =>
  Number('Nn\\#<-'.includes(String.fromCharCode(byte))),
);

/** What may be wrong with a text key. */
export function suspicionOf(fields: Fields, field: number, suspectsQuotes: boolean): RemarkKind | undefined {
  const { bytes } = fields;
  const start = fields.starts[field];
  const end = fields.ends[field];
  const isQuoted = ((fields.quoted >>> field) & 1) === 1;
  if (isQuoted && suspectsQuotes && !/^[#% \ufeff]| $|["\t\r\n]|^(target|to|dst)$/i.test(fields.text(field)))
    return 'quoted';
  if (end - start > 24) return undefined;
  // R quotes the text "NA", and leaves a missing value bare.
  if (
    end - start <= 4 &&
    OPENS_MISSING[bytes[start]] === 1 &&
    !isQuoted &&
    (MISSING.test(fields.text(field)) || fields.text(field) === '-')
  )
    return 'missing';
  const mayBeMangled = bytes[start] <= 57 && (bytes[end - 3] === PLUS || bytes[end - 4] === MINUS);
  return mayBeMangled && MANGLED.test(fields.text(field)) ? 'mangled' : undefined;
}
