/** Which column of a table of labels has the ids. */
import { countLess, InputError, mix } from '@k2graph/base';
import { ID_END } from '@k2graph/formats';
import { keyColumnAmong } from '../attributes/key-rule.js';
import type { LabelReading, ParsedLabels } from '../input/parsed.js';
import { BuildKernels } from '@k2graph/k2';
import { Scratch } from '@k2graph/storage';
import { readIds, type Segment } from '../input/segments.js';
import { viewBlob } from '../store/blobs.js';

const SAMPLED_EDGES = 1 << 20;

/** The ids of the first edges, in order and with repeats. */
function idsOf(segments: readonly Segment[]): Uint32Array {
  const ids = new Uint32Array(2 * SAMPLED_EDGES);
  const buildKernels = new BuildKernels(new Scratch());
  let length = 0;
  for (const segment of segments.filter(({ largestId }) => largestId < ID_END)) {
    if (length === ids.length) break;
    length += readIds(segment, ids.subarray(length, length + 2 * segment.edges), buildKernels).length;
  }
  return ids.subarray(0, length).sort();
}

/** One reading of each file. The parts of one table all take the same column. */
export function chooseLabels(
  files: readonly (readonly LabelReading[])[],
  segments: readonly Segment[],
): ParsedLabels[] {
  const open = files.find((readings) => readings.length > 1);
  const known = open && idsOf(segments);
  const candidates = open?.map(({ column, heading }) => {
    const batches = files.flat().flatMap((reading) => (reading.column === column ? reading.batches : []));
    const isMatched = new Uint8Array(known?.length ?? 0);
    let [matches, fingerprint] = [0, 0];
    for (const id of batches.flatMap(({ ids }) => (ids ? [viewBlob(ids, Uint32Array)] : [])))
      for (let row = 0; known && row < id.length; row++) {
        const at = countLess(known.length, (place) => known[place], id[row]);
        fingerprint = mix(fingerprint, id[row] + 1);
        if (known[at] === id[row] && isMatched[at] === 0) matches += isMatched[at] = 1;
      }
    return { column, heading, matches, fingerprint, isDistinct: true, isInteger: true };
  });
  const chosen = open && candidates && keyColumnAmong(open[0].name, candidates).column;
  return files.map((readings) => {
    const reading = readings.find(({ column }) => column === chosen) ?? readings[0];
    if (reading.failure) throw new InputError(reading.failure.problem, reading.name, reading.failure.line);
    return reading;
  });
}
