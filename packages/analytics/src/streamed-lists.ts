/** All lists at once, from passes over the matrix as it is stored, which is quicker than reading each line. */

import type { GraphIndex, Way } from '@k2graph/graph';
import { allocate } from '@k2graph/storage';
import { sidesFor, type HeldLists } from './neighbors.js';
import { EDGES_A_BAND, type Pacer } from './pacer.js';
import { bandsFor } from './workers/bands.js';

/** In a pair of `cells`, the list belongs to the one at `owner`. */
type Visitor = (cells: Uint32Array, count: number, owner: number) => void;

async function stream(
  { matrix, directed }: GraphIndex,
  way: Way,
  pacer: Pacer,
  visit: Visitor,
): Promise<void> {
  const sides = sidesFor(directed, way);
  for (const rows of bandsFor(matrix, 'rows')) {
    matrix.forEachBatch({ rows }, false, (cells, count) => {
      for (const isRow of sides) visit(cells, count, Number(!isRow));
    });
    if (pacer.tick(EDGES_A_BAND)) await pacer.pause();
  }
}

/** The number of each node's edges one way, self-loops aside. Those are marked in `loops`. */
export async function countEntries(
  index: GraphIndex,
  way: Way,
  pacer: Pacer,
): Promise<{ lengths: Uint32Array; loops: Uint8Array }> {
  const [lengths, loops] = [new Uint32Array(index.matrix.rows), new Uint8Array(index.matrix.rows)];
  await stream(index, way, pacer, (cells, count, owner) => {
    for (let at = owner; at < 2 * count; at += 2)
      if (cells[at] === cells[at ^ 1]) loops[cells[at]] = 1;
      else lengths[cells[at]]++;
  });
  return { lengths, loops };
}

/** The lists whose `lengths` those are, each in no order. */
export async function holdEntries(
  index: GraphIndex,
  way: Way,
  lengths: Uint32Array,
  pacer: Pacer,
): Promise<HeldLists> {
  // A list's start is kept one place on, and has become its end once the list is full.
  const starts = allocate(Uint32Array, lengths.length + 2);
  for (let node = 0; node < lengths.length; node++) starts[node + 2] = starts[node + 1] + lengths[node];
  const found = allocate(Uint32Array, starts[lengths.length + 1]);
  await stream(index, way, pacer, (cells, count, owner) => {
    for (let at = owner; at < 2 * count; at += 2)
      if (cells[at] !== cells[at ^ 1]) found[starts[cells[at] + 1]++] = cells[at ^ 1];
  });
  return { starts, found };
}
