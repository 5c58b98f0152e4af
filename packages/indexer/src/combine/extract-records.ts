/** Taking the records of a new index out of existing ones. */
import { flag, UsageError } from '@k2graph/base';
import { setCell, typeOfKinds, type AttributeType } from '@k2graph/formats';
import { instantAt, type Graph } from '@k2graph/graph';
import { RowWriter } from '../attributes/rows.js';
import type { Segment } from '../input/segments.js';
import { storeInstants } from '../input/times.js';
import type { RecordSchema } from '../records/place-records.js';
import type { StepContext } from '../steps/step.js';
import { storeCells } from '../store/cells.js';
import { viewBlob } from '../store/blobs.js';
import { bandOf, comparesRows, lookupIn, openOperands, type ExtractJob } from './steps.js';

/** What the records of some graphs have together, or undefined if none keeps any. */
export function schemaOf(graphs: readonly Graph[]): RecordSchema | undefined {
  const logs = graphs.flatMap(({ index }) => index.records ?? []);
  if (logs.length === 0) return undefined;
  const kinds = graphs.map(({ index }) => index.records?.clock?.kind);
  const [kind] = kinds;
  if (kinds.some((other) => other !== kind)) {
    const [a, b] = graphs.map(
      ({ index }, at) => `${index.name} has ${kinds[at] ? `${kinds[at]}s as times` : 'no times'}`,
    );
    throw new UsageError(
      `${a} and ${b}; build both alike, or pass ${flag('records', false)} to keep only the edges`,
    );
  }
  const types = new Map<string, AttributeType[]>();
  for (const { name, type } of logs.flatMap(({ attributes }) => attributes.columns))
    types.set(name, [...(types.get(name) ?? []), type]);
  return {
    times: kind && { kind },
    attributes: Array.from(types, ([name, all]) => ({ name, type: typeOfKinds(all) })),
  };
}

/** The result's records in some rows of one index, as segments of positions. */
export function extractRecords(job: ExtractJob, { store, buildKernels, advance }: StepContext): Segment[] {
  const { operation, side, settings } = job;
  const views = openOperands(job);
  const view = views[side];
  const { clock, survey, attributes } = view.index.records ?? {};
  const columns = attributes?.columns ?? [];
  const positions = job.maps && viewBlob(job.maps.positions[side], Uint32Array);
  const inSecond = comparesRows(operation) ? lookupIn(views[1], job) : undefined;
  const flip = Number(operation === 'transpose');
  const room = settings.segmentEdges;
  const [ends, nanos] = [new Uint32Array(2 * room), new Uint32Array(room)];
  const [whole, weights] = [new Float64Array(room), new Float64Array(room)];
  const cells = new RowWriter(store, Infinity);
  const segments: Segment[] = [];
  let [edges, textBytes] = [0, 0];

  const flush = (): void => {
    const batch = cells.finish().pop();
    store.release(batch?.lines);
    segments.push({
      role: 'edges',
      edges,
      ends: storeCells(store, ends.subarray(0, 2 * edges), buildKernels),
      largestId: Infinity,
      undirectedEdges: 0,
      weights: settings.weighted ? store.put(weights.subarray(0, edges)) : undefined,
      times: clock && storeInstants(store, whole.subarray(0, edges), nanos.subarray(0, edges)),
      attributes: batch?.columns.flatMap((stored, column) =>
        stored ? [[columns[column].name, stored] as const] : [],
      ),
    });
    [edges, textBytes] = [0, 0];
  };
  const needs = { ticks: true, weights: !!survey, numbers: columns.length > 0 };
  for (const [batch, start, end] of view.recordsIn(bandOf(view, job.rows)).inRowOrder(needs))
    for (let at = start; at < end; at++) {
      const [row, column] = [batch.rows[at], batch.columns[at]];
      if (inSecond && (inSecond(row, column) !== undefined) !== (operation === 'intersect')) continue;
      ends[2 * edges + flip] = positions ? positions[row] : row;
      ends[2 * edges + 1 - flip] = positions ? positions[column] : column;
      weights[edges] = survey ? batch.weights[at] : 1;
      if (clock) ({ whole: whole[edges], nanos: nanos[edges] } = instantAt(clock, batch.ticks[at]));
      if (columns.length > 0) cells.addRow(0);
      columns.forEach(({ type }, number) => {
        const value = attributes?.valueAt(number, batch.numbers[at]);
        if (value === undefined) return;
        setCell(cells, number, { kind: type, text: String(value) });
        textBytes += String(value).length;
      });
      if (++edges === room || textBytes > 4 * settings.chunkBytes) flush();
    }
  if (edges > 0) flush();
  advance(1);
  return segments;
}
