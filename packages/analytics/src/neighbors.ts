/** Ways to read one node's neighbours after another's, with no callback and no allocation. */

import { doubled } from '@k2graph/base';
import { readTogether, type GraphIndex, type Way } from '@k2graph/graph';
import { Ranges } from '@k2graph/k2';
import { allocate } from '@k2graph/storage';
import type { Pacer } from './pacer.js';

/** `read` returns an end, and the neighbours are then `found[start, end)`, until anything else is read. */
export interface Neighbors {
  readonly found: Uint32Array;
  readonly weights?: Float64Array;
  readonly start: number;
  read(node: number): number;
}

/** Whether to read a node's row, its column, or both. */
export const sidesFor = (directed: boolean, way: Way): boolean[] =>
  !directed || way === 'both' ? [true, false] : [way === 'out'];

/** At most how many neighbours all the lists have together. */
export const entriesOf = ({ matrix, directed }: GraphIndex, way: Way): number =>
  matrix.size * sidesFor(directed, way).length;

export const opposite = (way: Way): Way => (way === 'both' ? way : way === 'out' ? 'in' : 'out');

export class LineNeighbors implements Neighbors {
  found: Uint32Array = new Uint32Array(0);
  readonly start = 0;

  constructor(private readonly lines: ReturnType<GraphIndex['matrix']['lineReader']>) {}

  read(node: number): number {
    const length = this.lines.read(node);
    this.found = this.lines.found;
    return length;
  }
}

/** A node's row and column together: in order, each neighbour once, and without the node itself. */
export class SimpleNeighbors implements Neighbors {
  found = new Uint32Array(256);
  readonly start = 0;

  constructor(private readonly index: GraphIndex) {}

  read(node: number): number {
    const { matrix } = this.index;
    if (matrix.prefetch)
      readTogether(this.index, ['rows', 'columns'], (side) =>
        matrix.prefetch?.({ [side]: [node, node + 1] }),
      );
    // The two readers have a buffer each.
    const [rows, columns] = [matrix.lineReader(true), matrix.lineReader(false)];
    const [rowEnd, columnEnd] = [rows.read(node), columns.read(node)];
    while (rowEnd + columnEnd > this.found.length) this.found = doubled(this.found);
    const { found } = this;
    const row = rows.found;
    const column = columns.found;
    let length = 0;
    let i = 0;
    let j = 0;
    while (i < rowEnd && j < columnEnd) {
      const a = row[i];
      const b = column[j];
      const least = Math.min(a, b);
      found[length] = least;
      length += Number(least !== node);
      i += Number(a <= b);
      j += Number(b <= a);
    }
    for (; i < rowEnd; i++) if (row[i] !== node) found[length++] = row[i];
    for (; j < columnEnd; j++) if (column[j] !== node) found[length++] = column[j];
    return length;
  }
}

/** The neighbours are in order and distinct, and may or may not include the node itself. */
export function neighborsOf(index: GraphIndex, way: Way): Neighbors {
  const sides = sidesFor(index.directed, way);
  return sides.length > 1 ? new SimpleNeighbors(index) : new LineNeighbors(index.matrix.lineReader(sides[0]));
}

/** An entry for each edge but a self-loop, in no order. */
export class WeightedNeighbors implements Neighbors {
  found = new Uint32Array(256);
  weights = new Float64Array(256);
  readonly start = 0;
  private readonly all: Ranges;

  constructor(
    private readonly index: GraphIndex,
    private readonly way: Way,
    private readonly convert: (weight: number) => number,
  ) {
    this.all = Ranges.of([[0, index.matrix.rows]]);
  }

  read(node: number): number {
    const [{ matrix, directed }, line] = [this.index, Ranges.between([node, node + 1])];
    let length = 0;
    for (const isRow of sidesFor(directed, this.way))
      matrix.forEachBatch(
        isRow ? { rows: line, columns: this.all } : { rows: this.all, columns: line },
        true,
        (cells, count, weights) => {
          while (length + count > this.found.length)
            [this.found, this.weights] = [doubled(this.found), doubled(this.weights)];
          for (let at = 0; at < count; at++) {
            this.weights[length] = this.convert(weights[at]);
            if ((this.found[length] = cells[2 * at + Number(isRow)]) !== node) length++;
          }
        },
      );
    return length;
  }
}

/** Decoded lists, in memory that workers can share. The list of a node is `found[starts[node], starts[node + 1])`. */
export interface HeldLists extends Pick<Neighbors, 'found' | 'weights'> {
  readonly starts: Uint32Array;
}

export class HeldNeighbors implements Neighbors {
  readonly found: Uint32Array;
  readonly weights?: Float64Array;
  start = 0;
  private readonly starts: Uint32Array;

  constructor(lists: HeldLists) {
    ({ found: this.found, weights: this.weights, starts: this.starts } = lists);
  }

  read(node: number): number {
    this.start = this.starts[node];
    return this.starts[node + 1];
  }
}

/** How many neighbours an analysis that reads them again and again may keep decoded: 32 MB, or four for each node. */
export const entryBudget = (nodes: number): number => Math.min(2 ** 31 - 1, Math.max(4 * nodes, 1 << 23));

/** Decodes the lists of the first nodes, for as long as they fit. Room that is never touched costs nothing. */
export async function holdLists(
  neighbors: Neighbors,
  nodes: number,
  room: number,
  pacer: Pacer,
): Promise<HeldLists & { readonly nodes: number }> {
  const [starts, found] = [allocate(Uint32Array, nodes + 1), allocate(Uint32Array, room)];
  const weights = neighbors.weights && allocate(Float64Array, room);
  const add = (node: number): boolean => {
    const end = neighbors.read(node);
    const { start, found: given, weights: givenWeights } = neighbors;
    const shift = starts[node] - start;
    if (end + shift > room) return false;
    for (let at = start; at < end; at++) found[at + shift] = given[at];
    for (let at = start; weights && givenWeights && at < end; at++) weights[at + shift] = givenWeights[at];
    starts[node + 1] = end + shift;
    return true;
  };
  let node = 0;
  for (; node < nodes && add(node); node++)
    if (pacer.tick(starts[node + 1] - starts[node])) await pacer.pause();
  return { starts, found, weights, nodes: node };
}
