/** Positions for integer ids that lie close enough together for a bitmap: an id's position is its rank. */
import { writeIntegerKeys, type KeySizes } from '@k2graph/graph';
import type { Range } from '@k2graph/k2';
import { lowestOne, popcount } from '@k2graph/succinct';
import { readIds, type Segment } from '../input/segments.js';
import { viewBlob, type StoredBlob } from '../store/blobs.js';
import { storeSections, type StoredSections } from '../store/sections.js';
import type { StepContext } from './step.js';

/** A bitmap of the ids in some segments. */
export function markIds(
  { segments, idEnd }: { segments: Segment[]; idEnd: number },
  { store, buildKernels, advance }: StepContext,
): StoredBlob {
  const { scratch } = buildKernels;
  const words = scratch.array('ranks of ids', Int32Array, Math.ceil(idEnd / 32)).fill(0);
  for (const segment of segments) {
    const ids = scratch.array('cells', Uint32Array, 2 * segment.edges);
    buildKernels.markIds(words, readIds(segment, ids, buildKernels));
    advance(1);
  }
  return store.put(words);
}

/** Some consecutive words of the bitmap of all ids. */
export interface IdPart {
  readonly words: StoredBlob;
  /** The id of its first bit. */
  readonly start: number;
  readonly count: number;
  /** Its least id, if it has any. */
  readonly least?: number;
}

export function countIds(
  { marks, range: [from, to] }: { marks: StoredBlob[]; range: Range },
  { store, advance }: StepContext,
): IdPart {
  const words = new Int32Array(to - from);
  for (const blob of marks) {
    const marked = viewBlob(blob, Int32Array, 4 * from, to - from);
    for (let word = 0; word < marked.length; word++) words[word] |= marked[word];
  }
  let count = 0;
  for (let word = 0; word < words.length; word++) count += popcount(words[word]);
  const first = words.findIndex((bits) => bits !== 0);
  advance(1);
  return {
    words: store.put(words),
    start: 32 * from,
    count,
    least: first < 0 ? undefined : 32 * (from + first) + lowestOne(words[first]),
  };
}

export interface NumberIdsJob {
  readonly parts: readonly IdPart[];
  /** The job's part, and how many ids come before it. Its last page of keys may reach into later ones. */
  readonly own: number;
  readonly before: number;
  readonly all: { readonly count: number; readonly first: number; readonly last: number };
  readonly pageSizes: KeySizes;
}

/** Gives `push` the ids that have the ranks [from, to) among those of some parts. */
function listIds(parts: readonly IdPart[], from: number, to: number, push: (id: number) => void): void {
  for (let part = 0, rank = 0; part < parts.length && rank < to; part++) {
    const { start } = parts[part];
    const words = viewBlob(parts[part].words, Int32Array);
    for (let word = 0; word < words.length && rank < to; word++)
      for (let bits = words[word]; bits !== 0 && rank < to; bits &= bits - 1)
        if (rank++ >= from) push(start + 32 * word + lowestOne(bits));
  }
}

/** A part's share of the table of ranks, and the pages of keys that start in it. */
export function numberIds(
  { parts, own, before, all, pageSizes }: NumberIdsJob,
  { store, advance }: StepContext,
): { table: StoredBlob; keys: StoredSections } {
  const words = viewBlob(parts[own].words, Int32Array);
  const table = new Int32Array(2 * words.length);
  for (let word = 0, rank = before; word < words.length; rank += popcount(words[word++])) {
    table[2 * word] = words[word];
    table[2 * word + 1] = rank;
  }
  const pageKeys = 2 ** pageSizes.integerBits;
  const [from, to] = [0, parts[own].count].map(
    (rank) => Math.ceil((before + rank) / pageKeys) * pageKeys - before,
  );
  const keys = storeSections(store, (sink) =>
    writeIntegerKeys(sink, pageSizes, all, (push) => listIds(parts.slice(own), from, to, push)),
  );
  advance(1);
  return { table: store.put(table), keys };
}
