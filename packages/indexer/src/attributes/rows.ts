/** What the inputs say of the nodes, before that is matched to their keys. */

import { CELL_KINDS, type CellKind, type NodeColumns, type NodeSink, type NodeTable } from '@k2graph/formats';
import { ByteBuffer } from '@k2graph/storage';
import { NameList, type Names } from '@k2graph/succinct';
import { loadNames, storeNames, type StoredNames } from '../input/segments.js';
import type { StoredBlob } from '../store/blobs.js';
import type { Store } from '../store/store.js';

/** One column of some rows. A cell is a byte for its kind and then its text, or nothing. The last rows may have none. */
export interface StoredCells extends StoredNames {
  readonly kinds: readonly CellKind[];
}

export interface RowBatch {
  readonly rows: number;
  readonly lines: StoredBlob;
  /** Null for one without cells. */
  readonly columns: readonly (StoredCells | null)[];
}

export interface ParsedRows extends NodeColumns, Pick<NodeTable, 'name' | 'top' | 'comment'> {
  readonly batches: readonly RowBatch[];
  /** Of a table that is one of the parts in a folder. */
  readonly folder?: string;
}

/** Collects rows into batches of about `batchBytes`. */
export class RowWriter implements NodeSink {
  private readonly batches: RowBatch[] = [];
  private columns: ({ readonly cells: NameList; readonly kinds: Set<CellKind> } | undefined)[] = [];
  private lines: number[] = [];
  private bytes = 0;
  private readonly cell = new ByteBuffer();

  constructor(
    private readonly store: Store,
    private readonly batchBytes: number,
  ) {}

  addRow(line: number): void {
    if (this.bytes >= this.batchBytes) this.finish();
    this.lines.push(line);
    this.bytes += 8 + 4 * this.columns.length;
  }

  set(column: number, kind: CellKind, bytes: Uint8Array, start: number, end: number): void {
    const { cell } = this;
    const { cells, kinds } = (this.columns[column] ??= { cells: new NameList(16, 64), kinds: new Set() });
    while (cells.count < this.lines.length - 1) cells.add(bytes, 0, 0);
    cell.length = 0;
    cell.push(CELL_KINDS.indexOf(kind));
    cell.append(bytes, start, end);
    cells.add(cell.bytes, 0, cell.length);
    kinds.add(kind);
    this.bytes += cell.length;
  }

  finish(): RowBatch[] {
    const { store, lines } = this;
    if (lines.length > 0)
      this.batches.push({
        rows: lines.length,
        lines: store.put(Float64Array.from(lines)),
        columns: Array.from(this.columns, (column) =>
          column ? { ...storeNames(store, column.cells), kinds: [...column.kinds] } : null,
        ),
      });
    [this.columns, this.lines, this.bytes] = [[], [], 0];
    return this.batches;
  }
}

export class LoadedCells {
  private readonly cells: Names;

  constructor(stored: StoredCells | null = null) {
    this.cells = stored ? loadNames(stored) : new NameList(0, 0);
  }

  /** A row's cell, with its kind. Empty if it has none. */
  cellAt(row: number): Uint8Array {
    const { count, offsets, bytes } = this.cells;
    return row < count ? bytes.subarray(offsets[row], offsets[row + 1]) : bytes.subarray(0, 0);
  }

  textAt(row: number): Uint8Array {
    return this.cellAt(row).subarray(1);
  }
}

export const cellsIn = (batches: readonly RowBatch[]): StoredCells[] =>
  batches.flatMap(({ columns }) => columns.flatMap((cells) => cells ?? []));
