/** A table of nodes in CSV, TSV or the like. */

import { counted, InputError } from '@k2graph/base';
import { MAX_KEY_BYTES } from '@k2graph/succinct';
import { COMMA, SEMICOLON, SPACE } from '../bytes/characters.js';
import type { Input } from '../bytes/input.js';
import type { LineTally } from '../parse-lines.js';
import type { ReadContext } from '../reader.js';
import { FENCE } from '../readings/cells.js';
import { headingRole } from '../readings/column-names.js';
import { dataRows, usualWidth, type SampleRow } from '../readings/sample.js';
import { GUARD, looksLikeFormula } from '../table/formula-guard.js';
import { forEachRecord, splitsOf, type Split } from '../table/text-table.js';
import { decimalGiven } from '../weights.js';
import { MOST_ATTRIBUTES } from './attribute.js';
import { kindOfBytes, kindOfText, type NodeCell } from './cells.js';
import type { NodeColumns, NodeSink } from './node-rows.js';
import { decimalMarksOf } from './number-marks.js';

export interface TextColumns extends NodeColumns {
  /** The first row of a text, which went to no sink: it has the names, or is a node. `names` is then empty. */
  readonly top?: {
    readonly cells: readonly (NodeCell | null)[];
    readonly line: number;
    /** The rows above it that are neither. */
    readonly titles: number;
  };
  /** A comment just above that, with a word for each column. */
  readonly comment?: readonly string[];
}

type Context = Pick<ReadContext, 'buffers' | 'options'>;

/** Names have spaces in them, so blanks separate only where nothing else could. */
function splitOf(input: Input, { options }: Context): Split {
  const [split] = splitsOf(input, { ...options, format: undefined });
  const rows = dataRows(split.sample);
  const isOneColumn = rows.at(0)?.written === 1 && rows[0].quoted === 0;
  const usual =
    input.extension === 'csv' ? 'comma' : input.extension === 'tsv' || isOneColumn ? 'tab' : undefined;
  if (split.syntax.separator !== SPACE || usual === undefined || options.separator !== undefined)
    return split;
  return splitsOf(input, options, usual)[0];
}

/** A spreadsheet pads a title with separators, and may have a band of headings over groups of columns. */
const isTitle = ({ fields, written }: SampleRow, next?: SampleRow): boolean =>
  written === 1 ||
  (written > 2 &&
    fields.filter(Boolean).length < written - Number(fields[0] === '') &&
    !fields.some((field) => headingRole(field) === 'key') &&
    next?.fields.every((field) => /^\D+$/.test(field)) === true &&
    next.fields.some((field) => headingRole(field) === 'key')) ||
  (fields.length === 1 &&
    (next?.afterBlankLine === true || next?.fields.some((field) => headingRole(field) === 'key') === true));

export async function readNodeText(
  input: Input,
  context: Context,
  tally: LineTally,
  sink: NodeSink,
): Promise<TextColumns> {
  const { syntax, start, sample } = splitOf(input, context);
  const data = dataRows(sample).filter(({ fields }) => !FENCE.test(fields.join()));
  const isWide = 2 * data.filter(({ written }) => written > 1).length > data.length;
  const rows = sample.filter(
    ({ kind, written }) => kind === 'data' || (kind === 'marked' && (written > 1 || !isWide)),
  );
  // R's write.table gives the row names no heading.
  const shift = Number(
    rows.length > 1 &&
      (rows[0].quoted > 0 ||
        (rows[0].written > 1 &&
          rows[0].fields.every((field) => kindOfText(field) === 'text') &&
          syntax.separator !== COMMA)) &&
      rows.slice(1).every(({ written }) => written === rows[0].written + 1),
  );
  const titles =
    isWide && shift === 0
      ? Math.max(
          0,
          rows.findIndex((row, at) => !isTitle(row, rows.at(at + 1))),
        )
      : 0;
  const first = rows.at(titles);
  if (!first) return { names: [], leftBehind: [] };
  const width = Math.max(
    first.written + shift,
    syntax.separator === SPACE && isWide && first.fields.some((field) => kindOfText(field) !== 'text')
      ? usualWidth(data)
      : 0,
  );
  if (width > MOST_ATTRIBUTES)
    throw new InputError(
      `it has ${counted(width, 'column')}, and the limit is ${MOST_ATTRIBUTES}`,
      input.name,
      first.line,
    );

  const body = rows.slice(titles + 1);
  const marks = decimalMarksOf(
    Array.from({ length: width }, (_, column) => {
      const values = body.map(({ fields }) => fields.at(column) ?? '');
      const heading = first.fields[column - shift] ?? '';
      // The first row may be a node or a header, and a header may come again.
      return /\p{L}|^#/u.test(heading) ? values.filter((value) => value !== heading) : [heading, ...values];
    }),
    syntax.separator === SEMICOLON,
  ).map((mark) => decimalGiven(context.options.decimal) ?? mark);
  const isGuarded = syntax.separator === COMMA && first.quoted === 1;
  let top: (NodeCell | null)[] = [];
  let topBytes: Uint8Array[] = [];
  let hasEnded = false;

  await forEachRecord(
    input,
    { syntax: { ...syntax, holdsNoEdges: true }, start },
    context,
    (fields, line, marked) => {
      const { bytes, starts, ends, count } = fields;
      if (line < first.line || (marked && isWide && fields.written < 2)) return;
      for (let column = 0; isGuarded && column < count; column++)
        if (bytes[starts[column]] === GUARD && looksLikeFormula(bytes, starts[column], ends[column]))
          starts[column]++;
      if (line === first.line) {
        const cells = fields
          .texts()
          .map((text, column) =>
            text === '' ? undefined : { kind: kindOfText(text, marks[column + shift]), text },
          );
        top = Array.from({ length: width }, (_, column) => cells[column - shift] ?? null);
        topBytes = fields
          .texts()
          .map((_, column) => Uint8Array.from(bytes.subarray(starts[column], ends[column])));
        return;
      }
      if (hasEnded) {
        tally.refuse(line, 'this follows the code fence that ends the table; remove it');
        return;
      }
      hasEnded = isWide && fields.written === 1 && fields.quoted === 0 && FENCE.test(fields.text(0));
      if (hasEnded) return;
      // A header comes again where parts were joined, and a repeated node says nothing new.
      if (count === topBytes.length && topBytes.every((cell, column) => fields.equals(column, cell))) return;
      if (count > width) {
        tally.refuse(
          line,
          `found ${counted(count, 'field')} where the first row has ${width}; put quotes round a value that has the separator in it`,
        );
        return;
      }
      if (
        ends[count - 1] - starts[0] > MAX_KEY_BYTES &&
        ends.some((end, column) => column < count && end - starts[column] > MAX_KEY_BYTES)
      ) {
        tally.refuse(line, 'a value is longer than the limit of 1 MiB');
        return;
      }
      sink.addRow(line);
      for (let column = 0; column < count; column++) {
        const [from, to] = [starts[column], ends[column]];
        if (from === to) continue;
        sink.set(column, kindOfBytes(bytes, from, to, marks[column]), bytes, from, to);
      }
    },
  );
  const above = sample.findLast(({ line }) => line < first.line);
  return {
    names: [],
    leftBehind: [],
    top: { cells: top, line: first.line, titles },
    comment: above?.kind === 'comment' && above.fields.length === width ? above.fields : undefined,
  };
}
