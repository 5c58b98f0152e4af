import { BitVector } from '@k2graph/succinct';
import { InputError } from '../errors.js';
import { idsOf, type Segment } from './segments.js';
import { readBlob, readerOf, viewBlob, type Blob, type Stored } from './store.js';

export const NO_POSITION = 2 ** 32 - 1;

/** How the ends of segments become positions. */
export type Numbering =
  | { readonly kind: 'offset'; readonly first: number }
  /** By rank in a bitmap of the ids. */
  | { readonly kind: 'rank'; readonly ids: Stored }
  /** By a table indexed by id. */
  | { readonly kind: 'labels'; readonly name: string; readonly positions: Blob }
  /** By the table of the run of keys that a segment went into. */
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

/** A function that writes a segment's ends into `out` as positions. */
export function positioner(numbering: Numbering): (segment: KeyedSegment, out: Uint32Array) => void {
  switch (numbering.kind) {
    case 'offset':
      return (segment, out) => {
        const { first } = numbering;
        if (segment.names) out.set(idsOf(segment));
        else readBlob(segment.ends, 0, out);
        if (first > 0) for (let at = 0; at < out.length; at++) out[at] -= first;
      };
    case 'rank': {
      const marked = BitVector.read(readerOf(numbering.ids));
      return (segment, out) => {
        const ids = idsOf(segment);
        for (let at = 0; at < out.length; at++) out[at] = marked.rank1Unchecked(ids[at]);
      };
    }
    case 'labels': {
      const positions = viewBlob(numbering.positions, Uint32Array);
      return (segment, out) => {
        const ids = idsOf(segment);
        for (let at = 0; at < out.length; at++) out[at] = positions[ids[at]];
        const unlabelled = out.indexOf(NO_POSITION);
        if (unlabelled >= 0)
          throw new InputError(
            `the graph has a node ${ids[unlabelled]}, but no label has that id`,
            numbering.name,
          );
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
