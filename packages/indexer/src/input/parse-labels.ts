/** Label files to batches of names. */
import { InputError } from '@k2graph/base';
import { describeForeign } from '@k2graph/formats';
import { checkUtf8, detectLabelDialect, readLabels, withInput } from '@k2graph/formats/node';
import { plainInteger, type Names } from '@k2graph/succinct';
import type { IndexOptions } from '../options.js';
import type { ThreadRunner } from '../runners/thread-runner.js';
import type { Store } from '../store/store.js';
import type { LabelBatch, LabelReading } from './parsed.js';
import { storeNames } from './stored-names.js';

export function labelBatch(store: Store, names: Names, ids: readonly number[]): LabelBatch {
  const { count, offsets, bytes } = names;
  let allIntegers = true;
  for (let name = 0; name < count && allIntegers; name++)
    allIntegers = plainInteger(bytes, offsets[name], offsets[name + 1]) >= 0;
  const packedIds = Uint32Array.from(ids);
  return {
    names: storeNames(store, names),
    ids: ids.length > 0 ? store.put(packedIds) : undefined,
    largestId: packedIds.reduce((largest, id) => Math.max(largest, id), 0),
    allIntegers,
  };
}

/** Names gather as strings and become bytes a batch at a time, which is far cheaper than one by one. */
class LabelBatcher {
  readonly batches: LabelBatch[] = [];
  private texts: string[] = [];
  private ids: number[] = [];
  private length = 0;

  constructor(
    private readonly runner: ThreadRunner,
    private readonly mayHaveHeading: boolean = false,
  ) {}

  add(name: string, id: number | undefined): void {
    this.texts.push(name);
    if (id !== undefined) this.ids.push(id);
    this.length += name.length + 16;
    if (
      (this.mayHaveHeading && this.batches.length === 0) ||
      this.length >= Math.min(this.runner.budget.chunkBytes, 1 << 20)
    )
      this.flush();
  }

  flush(): LabelBatch[] {
    const { texts } = this;
    const offsets = new Uint32Array(texts.length + 1);
    texts.forEach((text, index) => (offsets[index + 1] = offsets[index] + text.length));
    if (texts.length > 0)
      this.batches.push(
        labelBatch(
          this.runner.store,
          { count: texts.length, offsets, bytes: Buffer.from(texts.join(''), 'latin1') },
          this.ids,
        ),
      );
    [this.texts, this.ids, this.length] = [[], [], 0];
    return this.batches;
  }
}

/** With tables of nodes too, `keyColumn` is about those. */
export const forLabels = (options: IndexOptions): IndexOptions =>
  options.nodes === undefined ? options : { ...options, keyColumn: undefined };

export function parseLabels(
  path: string,
  options: IndexOptions,
  runner: ThreadRunner,
): Promise<LabelReading[]> {
  const { encoding, sheet } = options;
  return withInput(
    path,
    { encoding, sheet, signal: runner.signal, advance: runner.meter.advance },
    async (input) => {
      const foreign = options.labelFormat === undefined ? describeForeign(input) : undefined;
      if (foreign !== undefined) throw new InputError(foreign, input.name);
      checkUtf8(input);
      const dialect = detectLabelDialect(input, forLabels(options));
      const { table, columns, ...traits } = dialect;
      const batchers = columns.map(() => new LabelBatcher(runner, dialect.mayHaveHeading));
      const failures = await readLabels(input, dialect, runner, (name, id, reading) =>
        batchers[reading].add(name, id),
      );
      const headings = Array.from(
        { length: table?.width ?? 0 },
        (_, at) => table?.names.at(at) || `column ${at + 1}`,
      );
      return columns.map(({ id, name }, at) => ({
        ...traits,
        name: input.name,
        encoding: input.encoding,
        sheets: input.sheets,
        format: table ? (id < name ? 'id-name' : 'name-id') : traits.format,
        column: id,
        heading: table?.names.at(id),
        failure: failures[at] && { problem: failures[at].problem, line: failures[at].line },
        ignored: headings.filter((_, column) => column !== id && column !== name),
        batches: batchers[at].flush(),
      }));
    },
  );
}
