/** How the lines of an adjacency list split into a node and its successors. */
import { flag, InputError, quote } from '@k2graph/base';
import { BAR, COMMA, QUOTE, SEMICOLON, SPACE, TAB } from '../bytes/characters.js';
import type { Input } from '../bytes/input.js';
import type { Place } from '../bytes/lines.js';
import { narrowed, refusal, shareOf } from '../readings/choice.js';
import { nameOfSeparator } from '../readings/separator.js';
import type { Rows } from '../readings/cells.js';
import { Fields } from '../table/fields.js';
import { RecordScanner, type Syntax } from '../table/records.js';

export interface ListSyntax extends Syntax {
  /** What follows the node, where that is not the separator, as in `1: 2 3`. The rest may then be in brackets or quotes. */
  readonly lead?: number;
}

const COLON = 58;
const WRAPPERS = [SPACE, TAB, QUOTE, ...Buffer.from("'[]{}()")];
const QUOTES = [SPACE, TAB, QUOTE, 39];

function trim({ bytes, starts, ends }: Fields, field: number, marks: readonly number[]): void {
  while (starts[field] < ends[field] && marks.includes(bytes[starts[field]])) starts[field]++;
  while (starts[field] < ends[field] && marks.includes(bytes[ends[field] - 1])) ends[field]--;
}

export function splitList(
  fields: Fields,
  bytes: Uint8Array,
  { start, end, kind }: RecordScanner,
  { separator, lead }: ListSyntax,
): void {
  const cut = lead === undefined ? -1 : bytes.subarray(start, end).indexOf(lead);
  if (cut < 0) {
    fields.split(bytes, start, end, separator, kind === 'quoted');
    return;
  }
  fields.split(bytes, start + cut + 1, end, separator);
  const { starts, ends } = fields;
  starts.copyWithin(1, 0, (starts.length = ends.length = fields.count + 1))[0] = start;
  ends.copyWithin(1, 0)[0] = start + cut;
  fields.count++;
  for (let field = 0; field < fields.count; field++) trim(fields, field, field === 0 ? QUOTES : WRAPPERS);
}

interface Listing {
  readonly syntax: ListSyntax;
  readonly rows: Rows;
  readonly targets: readonly string[];
  /** The share of the targets that have a line of their own. */
  readonly listed: number;
}

function listingOf({ head, headIsAll }: Input, { offset }: Place, syntax: ListSyntax): Listing {
  const [scanner, fields] = [new RecordScanner(syntax, head, !headIsAll), new Fields()];
  const rows: string[][] = [];
  for (let at = offset, keys = 0; at < head.length && keys < 3000; at = scanner.next) {
    scanner.scan(at);
    if (scanner.kind === 'comment') continue;
    splitList(fields, head, scanner, syntax);
    if (fields.count > 0) keys += rows[rows.push(fields.texts()) - 1].length;
  }
  const [nodes, targets] = [
    new Set(rows.map(([node]) => node)),
    rows.flatMap((row) => row.slice(1).filter(Boolean)),
  ];
  return { syntax, rows, targets, listed: shareOf(targets, (target) => nodes.has(target)) };
}

/** Text from a web page may have no-break spaces where its author typed plain ones. */
function checkPlainSpaces(file: string, { rows }: Listing): void {
  const keys = new Set(rows.flat());
  const joined = [...keys].find(
    (key) => key.includes('\u00a0') && key.split('\u00a0').some((part) => keys.has(part)),
  );
  if (joined !== undefined)
    throw new InputError(
      `${quote(joined)} has a no-break space; replace it if it separates nodes, or pass ${flag('separator', 'space')} if it is part of a key`,
      file,
    );
}

export function chooseListSyntax(
  input: Input,
  start: Place,
  marks: Omit<Syntax, 'separator'>,
  given?: number,
): ListSyntax {
  const separators = given === undefined ? [SPACE, TAB, COMMA, SEMICOLON, BAR] : [given];
  const listings = [undefined, COLON, TAB, COMMA, SEMICOLON, SPACE].flatMap((lead) =>
    separators.map((separator) =>
      listingOf(input, start, {
        ...marks,
        separator,
        lead,
        quotes: marks.quotes && separator !== SPACE && lead === undefined,
      }),
    ),
  );
  const most = Math.max(...listings.map(({ listed }) => listed));
  const [best, ...others] = narrowed(
    listings,
    ({ targets }) => targets.length > 0,
    ({ rows }) => rows.flat().every((key) => /^\d*$/.test(key)),
    ({ listed }) => listed > 0.8 * most,
    ({ rows }) => !rows.every(([node]) => node.endsWith(':')),
    ({ rows }) => new Set(rows.map(([node]) => node)).size === rows.length,
    ({ syntax }) => syntax.lead === undefined,
  );
  if (given === undefined && best.syntax.separator === SPACE) checkPlainSpaces(input.name, best);
  const rivals = others.filter(
    ({ syntax, targets }) =>
      (syntax.lead ?? best.syntax.lead) === undefined && targets.join('\n') !== best.targets.join('\n'),
  );
  if (rivals.length === 0) return best.syntax;
  const offers = [best, ...rivals].map(({ syntax, rows }) => ({
    flags: flag('separator', nameOfSeparator(syntax.separator)),
    edges: rows.slice(0, 5).flatMap(([node, ...targets]) => targets.map((target) => [node, target])),
  }));
  throw refusal('cannot tell what separates its nodes', offers, input.name);
}
