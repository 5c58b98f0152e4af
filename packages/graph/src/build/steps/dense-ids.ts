/** Positions for integer ids that lie close enough together for a bitmap: an id's position is its rank. */
import { BitVector } from '@k2graph/succinct';
import { lowestOne } from '@k2graph/succinct/internal';
import { integerKeys } from '../../keys/integer-keys.js';
import type { Numbered } from '../numbering.js';
import { idsOf, type Segment } from '../segments.js';
import { viewBlob, type Blob, type Store } from '../store.js';

function mark(words: Int32Array, ids: Uint32Array): void {
  for (let at = 0; at < ids.length; at++) {
    const id = ids[at];
    // Most ids have been seen, and a store would make the next load of that word wait.
    if ((words[id >>> 5] & (1 << id)) === 0) words[id >>> 5] |= 1 << id;
  }
}

export function markIds({ segments, idEnd }: { segments: Segment[]; idEnd: number }, store: Store): Blob {
  const words = new Int32Array(Math.ceil(idEnd / 32));
  for (const segment of segments) {
    mark(words, idsOf(segment));
    store.advance(segment.edges);
  }
  return store.put(words);
}

export function numberIds({ marks, idEnd }: { marks: Blob[]; idEnd: number }, store: Store): Numbered {
  const words = BitVector.allocateWords(idEnd);
  for (const blob of marks) {
    const marked = viewBlob(blob, Int32Array);
    for (let word = 0; word < marked.length; word++) words[word] |= marked[word];
  }
  store.release(...marks);
  const ids = BitVector.fromWords(words, idEnd);
  const nodes = ids.ones;
  const first = nodes > 0 ? ids.select1(0) : 0;
  const keys = integerKeys(nodes, first, idEnd - 1, (push) => {
    for (let word = 0; word < words.length; word++) {
      for (let bits = words[word]; bits !== 0; bits &= bits - 1) push(32 * word + lowestOne(bits));
    }
  });
  const numbering =
    nodes === idEnd - first
      ? ({ kind: 'offset', first } as const)
      : ({ kind: 'rank', ids: store.keep(ids) } as const);
  return { nodes, keyType: 'integer', keys: store.keep(keys), numbering };
}
