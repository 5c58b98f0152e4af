import { inverted } from '@k2graph/base';
import type { BuildKernels } from '@k2graph/k2';
import { ByteBuffer } from '@k2graph/storage';
import {
  appendEntry,
  appendInteger,
  NameTable,
  sharedPrefix,
  sortNames,
  wholeNumber,
} from '@k2graph/succinct';
import type { Segment } from '../input/segments.js';
import { loadNames, type StoredNames } from '../input/stored-names.js';
import type { StoredBlob } from '../store/blobs.js';
import { readCells } from '../store/cells.js';
import type { StepContext } from './step.js';

/**
 * The places where an input names keys, in order. With both fields, `mentions` are indices into `names`. Without
 * `names` they are integer ids. Without `mentions`, as in a label file, each name is mentioned once.
 */
export interface KeyBatch {
  readonly names?: StoredNames;
  readonly mentions?: Pick<Segment, 'ends' | 'edges'>;
}

/** Distinct keys in order, front-coded, in blocks that end where an entry does. */
export interface KeyRun {
  readonly count: number;
  readonly entries: StoredBlob;
  readonly blockEnds: readonly number[];
}

export interface SortedKeys {
  readonly run: KeyRun;
  /** For each batch, the rank in the run of each key that it mentions. */
  readonly ranks: readonly StoredBlob[];
}

const BLOCK_BYTES = 1 << 16;
/** As keys to sort, integers are this many bytes, highest first, so that byte order is their order. */
export const INTEGER_KEY_BYTES = 7;

function appendSortable(value: number, out: ByteBuffer): void {
  const high = Math.floor(value / 2 ** 32);
  for (let shift = 16; shift >= 0; shift -= 8) out.push(high >> shift);
  for (let shift = 24; shift >= 0; shift -= 8) out.push(value >>> shift);
}

const mentionCount = ({ names, mentions }: KeyBatch): number =>
  mentions ? 2 * mentions.edges : (names?.count ?? 0);

/** About the most memory that a batch adds to a job: its keys twice, and their table entries and sort digits. */
export function batchBytes(batch: KeyBatch): number {
  const { names } = batch;
  return (
    4 * mentionCount(batch) + (names ? 2 * names.blob.bytes + 48 * names.count : 64 * mentionCount(batch))
  );
}

function internBatch(
  { names, mentions }: KeyBatch,
  integers: boolean,
  table: NameTable,
  buildKernels: BuildKernels,
): Uint32Array {
  const key = new ByteBuffer();
  const internInteger = (id: number): number => {
    key.length = 0;
    (integers ? appendSortable : appendInteger)(id, key);
    return table.intern(key.bytes, 0, key.length);
  };
  const mentioned =
    mentions &&
    readCells(
      mentions.ends,
      0,
      buildKernels.scratch.array('cells', Uint32Array, 2 * mentions.edges),
      buildKernels,
    );
  if (!names) return mentioned?.map(internInteger) ?? new Uint32Array(0);

  const { count, offsets, bytes } = loadNames(names);
  const numbers = new Uint32Array(count);
  for (let name = 0; name < count; name++) {
    const start = offsets[name];
    const end = offsets[name + 1];
    if (integers) numbers[name] = internInteger(wholeNumber(bytes, start, end));
    else numbers[name] = table.intern(bytes, start, end);
  }
  return mentioned?.map((name) => numbers[name]) ?? numbers;
}

/** Sorts the keys of as many batches as fit in memory into one run. */
export function sortKeys(
  { batches, integers }: { batches: KeyBatch[]; integers: boolean },
  { store, buildKernels, advance }: StepContext,
): SortedKeys {
  // Pages that are never touched cost nothing, so room for the worst case is cheaper than growing.
  const table = new NameTable(
    batches.reduce((sum, batch) => sum + (batch.names?.count ?? mentionCount(batch)), 1),
    batches.reduce((sum, batch) => sum + (batch.names?.blob.bytes ?? 10 * mentionCount(batch)), 0),
  );
  const numbers = batches.map((batch) => internBatch(batch, integers, table, buildKernels));
  const sequence = sortNames(table);

  const { offsets, bytes } = table;
  const entries = new ByteBuffer(table.byteLength + 6 * table.count);
  const previous = new ByteBuffer();
  const blockEnds: number[] = [];
  for (let rank = 0, blockStart = 0; rank < sequence.length; rank++) {
    const start = offsets[sequence[rank]];
    const end = offsets[sequence[rank] + 1];
    previous.length = sharedPrefix(previous, bytes, start, end);
    appendEntry(entries, previous.length, bytes, start, end);
    previous.append(bytes, start + previous.length, end);
    if (entries.length - blockStart >= BLOCK_BYTES || rank === sequence.length - 1)
      blockEnds.push((blockStart = entries.length));
  }

  const rankOf = inverted(sequence);
  const ranks = numbers.map((batch) => {
    for (let at = 0; at < batch.length; at++) batch[at] = rankOf[batch[at]];
    return store.put(batch);
  });
  store.release(...batches.flatMap(({ names, mentions }) => [names?.blob, mentions?.ends]));
  advance(batches.length);
  return { run: { count: sequence.length, entries: store.put(entries.view()), blockEnds }, ranks };
}
