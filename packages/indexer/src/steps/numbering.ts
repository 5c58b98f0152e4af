import { InputError } from '@k2graph/base';
import { popcount } from '@k2graph/succinct';
import { readIds, type Segment } from '../input/segments.js';
import { readerOf, viewBlob, type Blob, type Stored } from '../store/blobs.js';

export const NO_POSITION = 2 ** 32 - 1;

/** How the ends of segments become positions. */
export type Numbering =
  /** The ids are consecutive, so a position is an id less `first`. */
  | { readonly kind: 'offset'; readonly first: number }
  /** An id's position is its rank in a bitmap of all ids. Each word is followed by the ones before it, so a look-up is one cache miss. */
  | { readonly kind: 'rank'; readonly table: Stored }
  /** `positions` has an entry for each id. `name` is the label file to blame for an id without one. */
  | { readonly kind: 'labels'; readonly name: string; readonly positions: Blob }
  /** A segment's ends are ranks in one sorted run of keys, and that run's table turns them into positions. */
  | { readonly kind: 'runs'; readonly tables: readonly Blob[] };

export interface Numbered {
  readonly nodes: number;
  readonly keys: Stored;
  readonly keyType: 'integer' | 'text';
  readonly hosts?: Stored;
  readonly numbering: Numbering;
}

/** With a `run`, the ends are ranks in that run of keys. */
export type KeyedSegment = Segment & { readonly run?: number };

function rankIds(table: Int32Array, ids: Uint32Array): void {
  for (let at = 0; at < ids.length; at++) {
    const id = ids[at];
    const place = (id >>> 5) << 1;
    ids[at] = table[place + 1] + popcount(table[place] & ~(-1 << id));
  }
}

/** A function that writes a segment's ends into `out` as positions. */
export function positioner(numbering: Numbering): (segment: KeyedSegment, out: Uint32Array) => void {
  switch (numbering.kind) {
    case 'offset':
      return (segment, out) => {
        const { first } = numbering;
        readIds(segment, out);
        if (first > 0) for (let at = 0; at < out.length; at++) out[at] -= first;
      };
    case 'rank': {
      const reader = readerOf(numbering.table);
      const table = reader.array(Int32Array, reader.number());
      return (segment, out) => {
        rankIds(table, readIds(segment, out));
      };
    }
    case 'labels': {
      const positions = viewBlob(numbering.positions, Uint32Array);
      return (segment, out) => {
        readIds(segment, out);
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
