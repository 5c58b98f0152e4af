import { placeFrom } from '@k2graph/base';
import { RecordBuffer, type Sides } from '@k2graph/k2';
import { sortRecords } from './record-reader.js';

/** Some edges in memory, by row and, from when that is first wanted, by column. */
export class HeldEdges {
  private byColumn?: RecordBuffer;

  constructor(private readonly byRow: RecordBuffer) {}

  /** Those of a window, along its thinner side. Unless `sorted`, they may come by column. */
  *read(window: Sides, sorted: boolean): Generator<RecordBuffer, undefined> {
    const [along, across] =
      window.rows.size <= window.columns.size
        ? (['rows', 'columns'] as const)
        : (['columns', 'rows'] as const);
    const edges = along === 'rows' ? this.byRow : (this.byColumn ??= this.sortedByColumn());
    const isHeldBack = sorted && along === 'columns';
    const [lines, places, batch] = [edges[along], edges[across], new RecordBuffer(edges.fields)];
    for (const range of window[along]) {
      const [first, stop] = range.map((line) => placeFrom(line, lines, 0, edges.length));
      for (let from = first; from < stop; from += BATCH_EDGES) {
        const [start, to] = [batch.length, Math.min(stop, from + BATCH_EDGES)];
        batch.append(edges, from, to);
        const marks = new Uint8Array(to - from);
        for (let at = from; at < to; at++) marks[at - from] = Number(window[across].has(places[at]));
        batch.keep(start, marks);
        if (isHeldBack || batch.length < BATCH_EDGES) continue;
        yield batch;
        batch.length = 0;
      }
    }
    if (isHeldBack) sortRecords(batch, ['rows']);
    if (batch.length > 0) yield batch;
  }

  private sortedByColumn(): RecordBuffer {
    const edges = new RecordBuffer(this.byRow.fields);
    edges.append(this.byRow, 0, this.byRow.length);
    sortRecords(edges, ['columns']);
    return edges;
  }
}

const BATCH_EDGES = 1 << 13;
