/** Finding the node of each row. */

import { flag, counted, InputError, quote } from '@k2graph/base';
import { namesNoNode, setCell } from '@k2graph/formats';
import { BipartiteKeys, TextKeys, type Keys } from '@k2graph/graph';
import { ByteBuffer } from '@k2graph/storage';
import { appendInteger, decodeKey, encodeKey, NameTable, wholeNumber } from '@k2graph/succinct';
import type { NodeTableReport } from '../report.js';
import type { Numbering } from '../steps/numbering.js';
import { viewBlob, type StoredBlob } from '../store/blobs.js';
import type { Store } from '../store/store.js';
import type { NodeColumn, Origin } from './columns.js';
import { readingOf, type NodeFinder, type TableOptions, type TableReading } from './key-column.js';
import { LoadedCells, RowWriter, type ParsedRows, type RowBatch } from './rows.js';

export interface MatchRules extends TableOptions {
  /** Where the inputs know the nodes by ids, which labels have turned into keys. */
  readonly ids?: Numbering;
  readonly tables: readonly ParsedRows[];
  /** Whether a row that names no node makes one. */
  readonly addsNodes: boolean;
  readonly skipBadLines: boolean;
  readonly reversedHosts: boolean;
}

function finderOf(keys: Keys): NodeFinder {
  if (keys instanceof TextKeys) return (text) => keys.list.indexOf(text);
  if (keys.type === 'text' || keys instanceof BipartiteKeys)
    return (text) => keys.positionOf(decodeKey(text));
  return (text) => keys.positionOf(wholeNumber(text, 0, text.length));
}

function finderById(numbering: Numbering, nodes: number): NodeFinder {
  const positions = numbering.kind === 'labels' ? viewBlob(numbering.positions, Uint32Array) : undefined;
  return (text) => {
    const id = wholeNumber(text, 0, text.length);
    const position = id < 0 ? -1 : positions ? (positions.at(id) ?? -1) : id;
    return position < nodes ? position : -1;
  };
}

export class RowMatcher {
  readonly added = new NameTable();
  readonly notices: string[] = [];
  readonly reports: NodeTableReport[] = [];
  /** For `latestOnly`. */
  readonly dated = new Map<StoredBlob, StoredBlob>();
  private readonly byKey: NodeFinder;
  private readonly byId?: NodeFinder;
  private readonly ofFolders = new Map<string, TableReading>();
  private readonly byUsualName: NodeFinder = (text) =>
    this.byKey(encodeKey(decodeKey(text).split('.').reverse().join('.')));
  private readonly digits = new ByteBuffer();

  constructor(
    private readonly job: MatchRules,
    private readonly store: Store,
    readonly keys: Keys,
  ) {
    this.byKey = finderOf(keys);
    if (job.ids) this.byId = finderById(job.ids, keys.count);
  }

  /** Rows that come with the ids of the graph's own file. */
  placeOwn({ batches, names, ids = 0, isDated }: ParsedRows): NodeColumn[] {
    return this.columnsOf(batches, names, ids, undefined, this.byId ?? this.byKey, isDated);
  }

  placeTable(table: ParsedRows): NodeColumn[] {
    const { job, keys, byKey, byId } = this;
    const { name } = table;
    const others = keys.type === 'text' ? [job.reversedHosts ? this.byUsualName : undefined, byId] : [];
    const reading = readingOf(
      table,
      [byKey, ...others.filter((find) => find !== undefined)],
      job,
      this.ofFolders.get(table.folder ?? ''),
    );
    if (table.folder !== undefined && !this.ofFolders.has(table.folder))
      this.ofFolders.set(table.folder, reading);
    const adds = job.addsNodes && reading.find === byKey && !(keys instanceof BipartiteKeys);
    const tally = { rows: 0, matched: 0, keyless: 0 };
    let stranger: { line: number; key: string } | undefined;
    const columns = this.columnsOf(
      this.batchesOf(table, reading),
      reading.names,
      reading.key,
      {
        file: name,
        table: table.folder ?? name,
        mayRepeat: job.skipBadLines,
        isUntyped: table.top !== undefined,
      },
      (text, line) => {
        const position = text.length === 0 ? -1 : reading.find(text);
        const key = position < 0 && text.length < 16 ? decodeKey(text) : undefined;
        const isNoNode = key !== undefined && namesNoNode(key);
        tally[isNoNode ? 'keyless' : 'rows']++;
        if (isNoNode) return -1;
        if (position >= 0) tally.matched++;
        else stranger ??= { line, key: decodeKey(text) };
        return position < 0 && adds ? this.add(text) : position;
      },
    );
    this.notices.push(...reading.notices);
    if (tally.keyless > 0)
      this.notices.push(`${name}: skipped ${counted(tally.keyless, 'row')} without a key, or with a total`);
    if (stranger) {
      const example = keys.count > 0 ? quote(String(keys.keyAt(0))) : '';
      if (
        tally.matched === 0 &&
        keys.count > 0 &&
        table.folder === undefined &&
        (!adds || job.tables.length === 1)
      )
        throw new InputError(
          `no key in its column ${reading.keyName}, such as ${quote(stranger.key)}, is one of the graph's, such as ${example}; ${flag('keyColumn')} names another`,
          name,
          stranger.line,
        );
      const rows = counted(tally.rows - tally.matched, 'row');
      this.notices.push(
        `${name}, line ${stranger.line}: ` +
          (adds
            ? `${quote(stranger.key)} is in no edge; the nodes of ${rows} like this were added`
            : `${quote(stranger.key)} is no node; ${rows} like this left out`),
      );
    }
    this.reports.push({
      name,
      keyColumn: reading.keyName,
      headerLine: table.top && (reading.hasHeader ? table.top.line : null),
      rows: tally.rows,
      matched: tally.matched,
    });
    return columns;
  }

  private add(text: Uint8Array): number {
    const { digits, keys } = this;
    const id = keys.type === 'integer' ? wholeNumber(text, 0, text.length) : -1;
    digits.length = 0;
    if (id < 0) digits.append(text);
    else appendInteger(id, digits);
    return keys.count + this.added.intern(digits.bytes, 0, digits.length);
  }

  private batchesOf({ batches, top }: ParsedRows, { hasHeader }: TableReading): readonly RowBatch[] {
    if (!top || hasHeader) return batches;
    const writer = new RowWriter(this.store, Infinity);
    writer.addRow(top.line);
    top.cells.forEach((cell, column) => cell && setCell(writer, column, cell));
    return [...writer.finish(), ...batches];
  }

  private columnsOf(
    batches: readonly RowBatch[],
    names: readonly (string | null | undefined)[],
    key: number,
    origin: Origin | undefined,
    place: (text: Uint8Array, line: number) => number,
    isDated: boolean = false,
  ): NodeColumn[] {
    const placed = batches.map(({ rows, lines, columns }) => {
      const [cells, numbers] = [new LoadedCells(columns.at(key)), viewBlob(lines, Float64Array)];
      // −1 becomes NO_POSITION.
      return this.store.put(new Uint32Array(rows).map((_, row) => place(cells.textAt(row), numbers[row])));
    });
    if (isDated) batches.forEach(({ lines }, batch) => this.dated.set(placed[batch], lines));
    return names.flatMap((name, column) => {
      const parts = batches.flatMap(({ columns, lines }, batch) => {
        const cells = columns.at(column);
        return cells ? { cells, positions: placed[batch], origin: origin && { ...origin, lines } } : [];
      });
      return typeof name === 'string' ? { name, parts } : [];
    });
  }

  /** The key of a node, which may be one that was added. It lasts until the next call. */
  readonly keyAt = (node: number): Uint8Array => {
    const { keys, digits } = this;
    if (node >= keys.count) return this.added.at(node - keys.count);
    digits.length = 0;
    keys.appendKey(node, digits);
    return digits.view();
  };
}
