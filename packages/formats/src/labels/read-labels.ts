/** Label files, which give names to the numbered nodes of a graph. */
import { InputError, quote } from '@k2graph/base';
import { MAX_KEY_BYTES, wholeNumber } from '@k2graph/succinct';
import type { Input } from '../bytes/input.js';
import { forEachLine, quoteLatin1 } from '../bytes/lines.js';
import type { ReadContext } from '../reader.js';
import { ID_END } from '../sinks.js';
import { forEachRecord } from '../table/text-table.js';
import type { LabelDialect } from './label-dialect.js';

const TOO_LONG = { bytes: MAX_KEY_BYTES, problem: 'the label is longer than the limit of 1 MiB' };

/** Takes a label's bytes as a Latin-1 string, and its id unless the format has none. */
type LabelVisitor = (name: string, id: number | undefined) => void;

/** A list whose names stand exactly as they are, with no quotes or padding, as crawls have them. */
async function readList(input: Input, { format }: LabelDialect, add: LabelVisitor): Promise<void> {
  let named = 0;
  await forEachLine(input, TOO_LONG, (text, line) => {
    if (format === 'names') {
      if (++named < line)
        throw new InputError('the line is empty, but each line must name one node', input.name, named);
      add(text, undefined);
    } else {
      const cut = format === 'id-name' ? text.indexOf('\t') : text.lastIndexOf('\t');
      const [id = '', name = ''] =
        format === 'id-name' ? text.split('\t', 2) : [text.slice(cut + 1), text.slice(0, Math.max(0, cut))];
      if (name === '' || !/^\d+$/.test(id) || Number(id) >= ID_END) {
        const expected = format === 'id-name' ? 'an id, a tab and a name' : 'a name, a tab and an id';
        throw new InputError(
          `expected ${expected}, with the id below 2^32 − 1: ${quoteLatin1(text)}`,
          input.name,
          line,
        );
      }
      add(name, Number(id));
    }
  });
}

export async function readLabels(
  input: Input,
  dialect: LabelDialect,
  context: Pick<ReadContext, 'buffers'>,
  add: LabelVisitor,
): Promise<void> {
  if (!dialect.columns) return readList(input, dialect, add);
  const { table, id: idColumn, name: nameColumn } = dialect.columns;
  const heading = table.header?.fields.join().toLowerCase();
  // In a table of two columns, a name that should have been quoted runs on to the end of its line.
  const runsOn = nameColumn === 1 && table.names.length <= 2 && table.rows.some((row) => row.length === 2);
  await forEachRecord(
    input,
    { syntax: table.syntax, start: table.dataStart },
    context,
    (fields, line, marked) => {
      const { bytes, starts, ends, count, quoted } = fields;
      const id = fields.isEmpty(idColumn) ? -1 : wholeNumber(bytes, starts[idColumn], ends[idColumn]);
      if (id < 0 && (marked || fields.texts().join().toLowerCase() === heading)) return;
      const end = ends[runsOn && quoted === 0 ? count - 1 : nameColumn];
      if (
        id < 0 ||
        id >= ID_END ||
        fields.isEmpty(nameColumn) ||
        end - starts[nameColumn] > MAX_KEY_BYTES ||
        (runsOn && quoted !== 0 && count > 2)
      )
        throw new InputError(
          `expected an id below 2^32 − 1 in column ${idColumn + 1}, and a name in column ${nameColumn + 1}: ${quote(fields.texts().join(' '))}`,
          input.name,
          line,
        );
      add(
        Buffer.from(bytes.buffer, bytes.byteOffset + starts[nameColumn], end - starts[nameColumn]).toString(
          'latin1',
        ),
        id,
      );
    },
  );
}
