import { InputError, sumOf } from '@k2graph/base';
import type { BuildKernels } from '@k2graph/k2';
import { readIds, type Segment } from '../input/segments.js';
import { readBlob, viewBlob, type StoredBlob } from '../store/blobs.js';
import type { StoredSections } from '../store/sections.js';

export const NO_POSITION = 2 ** 32 - 1;

/** How the ends of segments become positions. */
export type Numbering = FirstNumbering & {
  /** Where each of those positions has gone since. */
  readonly moves?: StoredBlob;
};

type FirstNumbering =
  /** The ids are consecutive, so a position is an id less `first`. */
  | { readonly kind: 'offset'; readonly first: number }
  /** An id's position is its rank in a bitmap of all ids. Each word is followed by the ones before it, so a look-up is one cache miss. */
  | { readonly kind: 'rank'; readonly table: readonly StoredBlob[] }
  /** `positions` has an entry for each id. `name` is the label file to blame for an id without one. */
  | { readonly kind: 'labels'; readonly name: string; readonly positions: StoredBlob }
  /** A segment's ends are ranks in one sorted run of keys, and that run's table turns them into positions. */
  | { readonly kind: 'runs'; readonly tables: readonly StoredBlob[] };

export interface Numbered {
  readonly nodes: number;
  /** The sections that name the nodes. */
  readonly keys: StoredSections;
  readonly keyType: 'integer' | 'text';

  readonly numbering: Numbering;
}

/** With a `run`, the ends are ranks in that run of keys, and plain words. */
export type KeyedSegment = Segment & { readonly run?: number };

/** A function that writes a segment's ends into `out` as positions. */
export function positioner(
  numbering: Numbering,
  buildKernels: BuildKernels,
): (segment: KeyedSegment, out: Uint32Array) => void {
  const write = firstPositioner(numbering, buildKernels);
  const moves = numbering.moves && viewBlob(numbering.moves, Uint32Array);
  return (segment, out) => {
    write(segment, out);
    if (moves) for (let at = 0; at < out.length; at++) out[at] = moves[out[at]];
  };
}

function firstPositioner(
  numbering: FirstNumbering,
  buildKernels: BuildKernels,
): ReturnType<typeof positioner> {
  switch (numbering.kind) {
    case 'offset':
      return (segment, out) => {
        const { first } = numbering;
        readIds(segment, out, buildKernels);
        if (first > 0) for (let at = 0; at < out.length; at++) out[at] -= first;
      };
    case 'rank': {
      const words = sumOf(numbering.table, ({ bytes }) => bytes / 4);
      const table = buildKernels.scratch.array('ranks of ids', Int32Array, words);
      let filled = 0;
      for (const part of numbering.table)
        readBlob(part, 0, table.subarray(filled, (filled += part.bytes / 4)));
      return (segment, out) => {
        buildKernels.rankIds(table, readIds(segment, out, buildKernels));
      };
    }
    case 'labels': {
      const positions = viewBlob(numbering.positions, Uint32Array);
      return (segment, out) => {
        readIds(segment, out, buildKernels);
        for (let at = 0; at < out.length; at++) {
          const position = positions[out[at]];
          if (position === NO_POSITION)
            throw new InputError(`the graph has a node ${out[at]}, but no label has that id`, numbering.name);
          out[at] = position;
        }
      };
    }
    case 'runs': {
      let loaded: { run: number; table: Uint32Array } | undefined;
      return ({ run = 0, ends }, out) => {
        if (loaded?.run !== run) loaded = { run, table: viewBlob(numbering.tables[run], Uint32Array) };
        const { table } = loaded;
        const ranks = viewBlob(ends, Uint32Array);
        for (let at = 0; at < out.length; at++) out[at] = table[ranks[at]];
      };
    }
  }
}
