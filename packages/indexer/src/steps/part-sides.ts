import { CELL_KINDS, EdgeCells, ID_END } from '@k2graph/formats';
import { ByteBuffer } from '@k2graph/storage';
import { appendInteger, encodeKey, wholeNumber } from '@k2graph/succinct';
import { LoadedCells } from '../attributes/rows.js';
import { releaseSegment, segmentSinks, type Segment, type SegmentSettings } from '../input/segments.js';
import { loadNames } from '../input/stored-names.js';
import { loadTimes } from '../input/times.js';
import { viewBlob } from '../store/blobs.js';
import { readCells } from '../store/cells.js';
import type { StepContext } from './step.js';

const PREFIXES = ['row:', 'column:'].map(encodeKey);

/** Makes the targets other nodes than the sources: integers by adding `offset`, and text by putting the side in front. */
export function partSides(
  {
    segments,
    offset,
    settings,
  }: { segments: readonly Segment[]; offset?: number; settings: SegmentSettings },
  { store, buildKernels, advance }: StepContext,
): Segment[] {
  const writers = segmentSinks(store, settings, buildKernels);
  const keys = new ByteBuffer();
  for (const segment of segments) {
    const ends = readCells(segment.ends, 0, new Uint32Array(2 * segment.edges), buildKernels);
    const names = segment.names && loadNames(segment.names);
    const weights = segment.weights && viewBlob(segment.weights, Float64Array);
    const marks = segment.undirectedMarks && viewBlob(segment.undirectedMarks, Uint8Array);
    const append = (end: number, side: number): void => {
      const [start, stop] = names ? [names.offsets[end], names.offsets[end + 1]] : [0, 0];
      if (offset === undefined) keys.append(PREFIXES[side]);
      if (!names || offset !== undefined)
        appendInteger((names ? wholeNumber(names.bytes, start, stop) : end) + side * (offset ?? 0), keys);
      else keys.append(names.bytes, start, stop);
    };
    // A node on its own is a source without edges.
    const [sink, targetSide] =
      segment.role === 'nodes' ? [writers.sinks('nodes'), 0] : [writers.sinks('edges'), 1];
    const timeAt = segment.times && loadTimes(segment.times);
    const columns = segment.attributes?.map(([name, cells]) => [name, new LoadedCells(cells)] as const);
    const own = (sink.cells = columns && new EdgeCells());
    for (let edge = 0; edge < segment.edges; edge++) {
      sink.weight = weights?.[edge] ?? 1;
      sink.time = timeAt?.(edge);
      own?.clear();
      if (columns)
        for (const [name, cells] of columns) {
          const cell = cells.cellAt(edge);
          if (cell.length > 0) own?.add(name, CELL_KINDS[cell[0]], cell, 1, cell.length);
        }
      sink.undirected = marks ? marks[edge] === 1 : segment.undirectedEdges > 0;
      if (!names && offset !== undefined && 2 * offset < ID_END) {
        sink.addIds(ends[2 * edge], ends[2 * edge + 1] + targetSide * offset);
        continue;
      }
      keys.length = 0;
      append(ends[2 * edge], 0);
      const middle = keys.length;
      append(ends[2 * edge + 1], targetSide);
      sink.addKeys(keys.bytes, 0, middle, middle, keys.length);
    }
    releaseSegment(store, segment);
  }
  advance(1);
  return writers.finish();
}
