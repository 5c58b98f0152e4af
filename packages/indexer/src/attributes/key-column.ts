/** Which column of a table has the keys, and whether its first row is a header. The graph's own keys tell. */

import { InputError, mix, quote, sumOf, UsageError } from '@k2graph/base';
import {
  freeName,
  headingRole,
  MISSING,
  typeOfKinds,
  type AttributeType,
  type NodeCell,
} from '@k2graph/formats';
import { decodeKey, encodeKey } from '@k2graph/succinct';
import type { IndexOptions } from '../options.js';
import { keyColumnAmong, type KeyCandidate } from './key-rule.js';
import { LoadedCells, type ParsedRows } from './rows.js';

/** The position of the node that some text names, or −1. */
export type NodeFinder = (text: Uint8Array) => number;

export type TableOptions = Pick<IndexOptions, 'keyColumn' | 'header'>;

export interface TableReading {
  readonly key: number;
  readonly find: NodeFinder;
  /** Whether `top` is a header. */
  readonly hasHeader: boolean;
  /** Its fields, if it is. */
  readonly header?: string;
  /** Distinct, and undefined for the key. */
  readonly names: readonly (string | undefined)[];
  readonly keyName: string;
  readonly notices: readonly string[];
}

const [STRETCHES, STRETCH_ROWS] = [8, 500];

/** Some stretches of rows, which do not depend on where the batches end. */
function sampleOf({ batches }: ParsedRows, column: number): Uint8Array[] {
  const step = Math.max(STRETCH_ROWS, Math.ceil(sumOf(batches, ({ rows }) => rows) / STRETCHES));
  const sample: Uint8Array[] = [];
  let passed = 0;
  for (const { rows, columns } of batches) {
    let cells: LoadedCells | undefined;
    for (let row = 0; row < rows; row++)
      if ((passed + row) % step < STRETCH_ROWS)
        sample.push((cells ??= new LoadedCells(columns.at(column))).textAt(row).slice());
    passed += rows;
  }
  return sample;
}

const typeBelowTop = ({ batches }: ParsedRows, column: number): AttributeType =>
  typeOfKinds(batches.flatMap(({ columns }) => columns.at(column)?.kinds ?? []));

type Candidate = KeyCandidate & { readonly key: number; readonly find: NodeFinder };

const headsKeys = (heading: string): boolean => headingRole(heading) === 'key';
const headsIds = (heading: string): boolean => /^#?(key|id|node|vertex)[ _]?(key|id)?$/i.test(heading);

/** A column, under the way to name nodes that matches most. */
function candidateOf(
  table: ParsedRows,
  key: number,
  finders: readonly NodeFinder[],
): Omit<Candidate, 'column'> {
  const sample = sampleOf(table, key);
  const filled = sample.map(decodeKey).filter((text) => text !== '' && !MISSING.test(text));
  if (table.top) sample.push(encodeKey(table.top.cells[key]?.text ?? ''));
  const found = finders.map((find) => {
    const positions = sample.map(find);
    const fingerprint = positions.reduce((hash, position) => mix(hash, position + 2), 0);
    return { find, fingerprint, matches: new Set(positions.filter((position) => position >= 0)).size };
  });
  const isInteger = filled.filter((text) => /^\d+(\.0+)?$/.test(text)).length > filled.length / 2;
  return {
    key,
    isInteger,
    isDistinct: new Set(filled).size >= 0.8 * filled.length,
    ...found.sort((a, b) => b.matches - a.matches)[0],
  };
}

/** Two of the words for a missing value are headings as often. */
const isValue = (cell: NodeCell | null): boolean =>
  cell !== null &&
  (cell.kind === 'text' ? cell.text.includes('://') : !/^(missing|unknown)$/i.test(cell.text));

/** Undefined where it could be either. */
function isHeader(
  table: ParsedRows,
  cells: readonly (NodeCell | null)[],
  { key, find }: Candidate,
): boolean | undefined {
  if (cells.some((cell, column) => cell?.kind === 'text' && typeBelowTop(table, column) !== 'text'))
    return true;
  const text = cells[key]?.text;
  if (text === undefined) return true;
  if (find(encodeKey(text)) >= 0)
    return headsKeys(text) && /^\p{L}+$/u.test(text) && !cells.some(isValue) ? undefined : false;
  return headsKeys(text) ? true : cells.some(isValue) ? false : undefined;
}

function columnGiven(file: string, headings: readonly string[], given: string | number): number {
  const lower = (text: string): string => text.toLowerCase();
  const column = /^\d+$/.test(String(given))
    ? Number(given) - 1
    : headings.includes(String(given))
      ? headings.indexOf(String(given))
      : headings.map(lower).indexOf(lower(String(given)));
  if (column >= 0 && column < headings.length) return column;
  throw new UsageError(
    `${file} has no column ${quote(String(given))}; it has ${headings.slice(0, 20).map(quote).join(', ')}`,
  );
}

/** Without a header, a column is called after its file, so `pagerank.tsv` gives `pagerank`. */
function namesOf(
  file: string,
  headings: readonly (string | undefined)[],
  key: number,
): (string | undefined)[] {
  const stem = /^(standard input|the input stream|\/dev\/.*)$/.test(file)
    ? ''
    : file.replace(/^.*[/\\]/s, '').replace(/\..*$/s, '');
  const taken: string[] = [];
  return headings.map((heading, column) => {
    if (column === key) return undefined;
    const wanted =
      heading === undefined && stem !== '' && headings.length === 2
        ? stem
        : heading === undefined || heading === ''
          ? `column${column + 1}`
          : heading;
    const name = freeName(wanted, taken);
    taken.push(name);
    return name;
  });
}

/** `finders` are the ways in which a table may name a node, the usual one first. */
export function readingOf(
  table: ParsedRows,
  finders: readonly NodeFinder[],
  { keyColumn, header }: TableOptions,
  earlierPart?: TableReading,
): TableReading {
  const { name: file, top, comment } = table;
  // Records keep their first column free.
  const skipped = Number(!top && table.names.at(0) === null);
  const tops = top?.cells.map((cell) => cell?.text ?? '') ?? table.names.map((name) => name ?? '');
  const written = tops.map((text, column) =>
    top && text.startsWith('#') && (column === 0 || tops[0].startsWith('#')) ? text.slice(1) : text,
  );
  const headings = comment && header !== true && !written.some(headsIds) ? comment : written;
  // Of the parts in a folder, only the first need have a header, and a small one says little.
  if (
    top &&
    earlierPart?.names.length === tops.length &&
    (earlierPart.header === tops.join('\t') || !tops.some(headsIds))
  )
    return { ...earlierPart, hasHeader: earlierPart.header === tops.join('\t'), notices: [] };
  if (tops.length === skipped) throw new InputError('it has no rows', file);
  const columns =
    keyColumn === undefined
      ? [...tops.keys()].slice(skipped)
      : [skipped + columnGiven(file, headings.slice(skipped), keyColumn)];
  const best = keyColumnAmong(
    file,
    columns.map((key) => ({
      ...candidateOf(table, key, finders),
      column: key - skipped,
      heading: headings[key],
    })),
  );
  const isNamed = keyColumn !== undefined && !/^\d+$/.test(String(keyColumn)) && headings === written;
  const verdict = top && (header ?? (isNamed || isHeader(table, top.cells, best)));
  const hasHeader = top !== undefined && verdict !== false;
  const named = !top || hasHeader ? written : comment;
  const names = namesOf(
    table.folder?.replace(/[/\\]+$/, '') ?? file,
    named ?? tops.map(() => undefined),
    best.key,
  ).map((name, column) => (column < skipped ? undefined : name));
  const notices = [
    top && top.titles > 0 && `${file}: passed over what stands above line ${top.line}, as a title`,
    top &&
      verdict === undefined &&
      `${file}, line ${top.line}: read as a header; if it is a node, put a header above it`,
    !named &&
      names.length > 1 &&
      `${file} has no header, so its values are called ${names
        .flatMap((name) => name ?? [])
        .map(quote)
        .join(', ')}`,
  ];
  return {
    key: best.key,
    find: best.find,
    hasHeader,
    header: hasHeader ? tops.join('\t') : undefined,
    names,
    keyName: named?.[best.key] ? quote(named[best.key]) : String(best.key + 1 - skipped),
    notices: notices.filter((notice) => typeof notice === 'string'),
  };
}
