/** Positions for keys that went through sorted runs: text, labels, and integers too far apart for a bitmap. */
import { counted, InputError, inverted } from '@k2graph/base';
import { writeIntegerKeys, writeOrder, writeTextKeys, type KeySizes } from '@k2graph/graph';
import { MAX_SIDE } from '@k2graph/k2';
import { viewBlob, writeBlob, type StoredBlob } from '../store/blobs.js';
import { SectionWriter, storeSections, withHosts, type StoredSections } from '../store/sections.js';
import type { Store } from '../store/store.js';
import { mergeKeyRuns } from './merge-keys.js';
import { NO_POSITION, type Numbered } from './numbering.js';
import { INTEGER_KEY_BYTES, type KeyRun, type SortedKeys } from './sort-keys.js';
import type { StepContext } from './step.js';

export interface NumberKeysJob {
  readonly sorted: readonly SortedKeys[];
  readonly integers: boolean;
  readonly inputOrder: boolean;
  readonly reversedHosts: boolean;
  readonly labels?: LabelIds;
  readonly pageSizes: KeySizes;
}

/** Which node each label names. */
interface LabelIds {
  readonly name: string;
  /** The ids of each batch, in the order of the batches in `sorted`. Without any, they count up from `firstId`. */
  readonly ids: readonly (StoredBlob | undefined)[];
  readonly firstId: number;
  readonly idEnd: number;
}

interface MergedKeys {
  readonly nodes: number;
  readonly keys: StoredSections;
  readonly tables: StoredBlob[];
}

function mergeText(runs: readonly KeyRun[], store: Store, pageSizes: KeySizes): MergedKeys {
  const sink = new SectionWriter(store);
  let tables: StoredBlob[] = [];
  const nodes = writeTextKeys(
    sink,
    pageSizes,
    (push) => (tables = mergeKeyRuns(runs, store, ({ bytes, length }) => push(bytes, length))),
  );
  return { nodes, keys: sink.finish(), tables };
}

/** Consecutive keys need no pages, which is known only at the end, so the merged keys wait in the store. */
function mergeIntegers(runs: readonly KeyRun[], store: Store, pageSizes: KeySizes): MergedKeys {
  const pages: StoredBlob[] = [];
  const page = new Float64Array(1 << 16);
  let [count, first, last] = [0, 0, 0];
  const tables = mergeKeyRuns(runs, store, ({ bytes }) => {
    last = 0;
    for (let at = 0; at < INTEGER_KEY_BYTES; at++) last = 256 * last + bytes[at];
    if (count === 0) first = last;
    page[count++ % page.length] = last;
    if (count % page.length === 0) pages.push(store.put(page));
  });
  const keys = storeSections(store, (sink) =>
    writeIntegerKeys(sink, pageSizes, { count, first, last }, (push) => {
      for (const blob of pages) viewBlob(blob, Float64Array).forEach(push);
      page.subarray(0, count % page.length).forEach(push);
    }),
  );
  store.release(...pages);
  return { nodes: count, keys, tables };
}

/** For `--order input`: a key, known by its rank in key order, gets the next free position when it is first met. */
class FirstSeenOrder {
  readonly positions: Uint32Array;
  private seen = 0;

  constructor(count: number) {
    this.positions = new Uint32Array(count).fill(NO_POSITION);
  }

  positionOf(rank: number): number {
    if (this.positions[rank] === NO_POSITION) this.positions[rank] = this.seen++;
    return this.positions[rank];
  }
}

/** The rank of each id's label. */
function ranksOfIds(job: NumberKeysJob, labels: LabelIds, tables: StoredBlob[], store: Store): Uint32Array {
  const rankOfId = new Uint32Array(labels.idEnd).fill(NO_POSITION);
  let batch = 0;
  let nextId = labels.firstId;
  job.sorted.forEach(({ ranks }, run) => {
    const table = viewBlob(tables[run], Uint32Array);
    for (const blob of ranks) {
      const stored = labels.ids[batch++];
      const ids = stored && viewBlob(stored, Uint32Array);
      const inRun = viewBlob(blob, Uint32Array);
      for (let at = 0; at < inRun.length; at++) {
        const id = ids ? ids[at] : nextId++;
        if (rankOfId[id] !== NO_POSITION) throw new InputError(`the id ${id} has two labels`, labels.name);
        rankOfId[id] = table[inRun[at]];
      }
    }
    store.release(tables[run], ...ranks);
  });
  return rankOfId;
}

export function numberKeys(job: NumberKeysJob, { store, buildKernels }: StepContext): Numbered {
  const { sorted, labels, pageSizes } = job;
  const { nodes, keys, tables } = (job.integers ? mergeIntegers : mergeText)(
    sorted.map(({ run }) => run),
    store,
    pageSizes,
  );
  if (nodes >= MAX_SIDE)
    throw new InputError(`the graph has ${counted(nodes, 'node')}, and the limit is 2^32 − 2`);
  const sequence = job.inputOrder && (labels || !job.integers) ? new FirstSeenOrder(nodes) : undefined;

  let numbering: Numbered['numbering'] = { kind: 'runs', tables };
  if (labels) {
    const positions = ranksOfIds(job, labels, tables, store);
    if (sequence)
      positions.forEach((rank, id) => {
        if (rank !== NO_POSITION) positions[id] = sequence.positionOf(rank);
      });
    const unchanged = positions.every((position, id) => position === id);
    numbering = unchanged
      ? { kind: 'offset', first: 0 }
      : { kind: 'labels', name: labels.name, positions: store.put(positions) };
  } else if (sequence) {
    sorted.forEach(({ ranks }, run) => {
      const table = viewBlob(tables[run], Uint32Array);
      for (const blob of ranks)
        for (const rank of viewBlob(blob, Uint32Array)) sequence.positionOf(table[rank]);
      writeBlob(
        tables[run],
        0,
        table.map((rank) => sequence.positionOf(rank)),
      );
    });
  }

  const numbered = { nodes, numbering, keyType: job.integers ? 'integer' : 'text' } as const;
  if (sequence?.positions.some((position, rank) => position !== rank))
    return {
      ...numbered,
      keys: {
        ...keys,
        ...storeSections(store, (sink) => writeOrder(sink, pageSizes, inverted(sequence.positions))),
      },
    };
  return { ...numbered, keys: withHosts(keys, pageSizes, job.reversedHosts, store, buildKernels.scratch) };
}
