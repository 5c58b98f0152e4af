/** Label files, which give names to the numbered nodes of a graph. */
import { InputError, quote } from '@k2graph/base';
import { MAX_KEY_BYTES, wholeNumber } from '@k2graph/succinct';
import type { Input } from '../bytes/input.js';
import { forEachLine, quoteLatin1 } from '../bytes/lines.js';
import type { ReadContext } from '../reader.js';
import { namesNoNode } from '../readings/cells.js';
import { ID_END } from '../sinks.js';
import { forEachRecord } from '../table/text-table.js';
import type { LabelDialect } from './label-dialect.js';

const TOO_LONG = { bytes: MAX_KEY_BYTES, problem: 'the label is longer than the limit of 1 MiB' };

/** Takes a label's bytes as a Latin-1 string, and its id unless the format has none. `reading` is a place in the dialect's `columns`. */
type LabelVisitor = (name: string, id: number | undefined, reading: number) => void;

/** A list whose names stand exactly as they are, with no quotes or padding, as crawls have them. */
async function readList(input: Input, format: LabelDialect['format'], add: LabelVisitor): Promise<void> {
  let named = 0;
  await forEachLine(input, TOO_LONG, (text, line) => {
    if (format === 'names') {
      if (++named < line)
        throw new InputError('the line is empty, but each line must name one node', input.name, named);
      add(text, undefined, 0);
    } else if (/[^ \t]/.test(text)) {
      const cut = format === 'id-name' ? text.indexOf('\t') : text.lastIndexOf('\t');
      const [digits = '', name = ''] =
        format === 'id-name' ? text.split('\t', 2) : [text.slice(cut + 1), text.slice(0, Math.max(0, cut))];
      const id = /^\d+$/.test(digits)
        ? Number(digits)
        : wholeNumber(Buffer.from(digits, 'latin1'), 0, digits.length);
      if (name === '' || digits === '' || id < 0 || id >= ID_END) {
        const expected = format === 'id-name' ? 'an id, a tab and a name' : 'a name, a tab and an id';
        throw new InputError(
          `expected ${expected}, with the id below 2^32 − 1: ${quoteLatin1(text)}`,
          input.name,
          line,
        );
      }
      add(name, id, 0);
    }
  });
}

/** Returns, for each reading of a table, the first row that does not fit it. */
export async function readLabels(
  input: Input,
  { table, columns, format }: LabelDialect,
  context: Pick<ReadContext, 'buffers'>,
  add: LabelVisitor,
): Promise<(InputError | undefined)[]> {
  const failures = columns.map((): InputError | undefined => undefined);
  if (!table) return readList(input, format, add).then(() => failures);
  const heading = table.header?.fields.join().toLowerCase();
  // In a table of two columns, a name that should have been quoted runs on to the end of its line.
  const mayRunOn = table.names.length <= 2 && table.rows.some((row) => row.length === 2);
  await forEachRecord(
    input,
    { syntax: table.syntax, start: table.dataStart },
    context,
    (fields, line, marked) => {
      const { bytes, starts, ends, count, quoted } = fields;
      columns.forEach(({ id: idColumn, name: nameColumn }, reading) => {
        const id = fields.isEmpty(idColumn) ? -1 : wholeNumber(bytes, starts[idColumn], ends[idColumn]);
        if (
          failures[reading] ||
          (id < 0 &&
            (marked || namesNoNode(fields.text(idColumn)) || fields.texts().join().toLowerCase() === heading))
        )
          return;
        const runsOn = mayRunOn && nameColumn === 1;
        const [start, end] = [starts[nameColumn], ends[runsOn && quoted === 0 ? count - 1 : nameColumn]];
        if (
          id < 0 ||
          id >= ID_END ||
          fields.isEmpty(nameColumn) ||
          end - start > MAX_KEY_BYTES ||
          (runsOn && quoted !== 0 && count > 2)
        )
          failures[reading] = new InputError(
            `expected an id below 2^32 − 1 in column ${idColumn + 1}, and a name in column ${nameColumn + 1}: ${quote(fields.texts().join(' '))}`,
            input.name,
            line,
          );
        else
          add(
            Buffer.from(bytes.buffer, bytes.byteOffset + start, end - start).toString('latin1'),
            id,
            reading,
          );
      });
      if (!failures.includes(undefined)) throw failures[0] as InputError;
    },
  );
  return failures;
}
