import type { GraphIndex } from '@k2graph/graph';
import { Band } from './band.js';

/** Fills a band whose `first` and `nodes` are set. */
export type BandWriter = (band: Band) => void;

/** How any thread makes some lists from a job, which is as in a `Task`. Every recipe is listed in threads/worker.ts. */
export interface ListRecipe<Job> {
  readonly name: string;
  open(job: Job, index: GraphIndex): BandWriter;
}

export interface ListShape {
  readonly nodes: number;
  /** At most. */
  readonly entries: number;
  readonly weighted: boolean;
  /** A band has 2^shift nodes. */
  readonly shift: number;
}

/** Bands in shared memory. Each is its starts, its entries and its weights, all aligned to 8 bytes. */
export interface BandStore {
  readonly buffer: ArrayBufferLike;
  /** For each band, 1 more than its offset, or 0 if it is not held. */
  readonly places: Float64Array;
}

export interface SentLists {
  readonly recipe: string;
  readonly job: unknown;
  readonly shape: ListShape;
  readonly store?: BandStore;
}

/** A band should stay in a core's cache while it is sorted, and there should be enough of them to share out. */
const BAND_ENTRIES = 1 << 16;
const [LEAST_BANDS, MOST_BANDS] = [8, 1 << 13];

/** It depends on neither threads nor memory, so nor do sums that are added up by band. */
export function shiftFor(nodes: number, entries: number): number {
  const bands = Math.min(MOST_BANDS, Math.max(LEAST_BANDS, entries / BAND_ENTRIES, nodes / BAND_ENTRIES));
  return Math.max(2, Math.round(Math.log2(nodes / bands)));
}

const paddedBytes = (integers: number): number => 8 * Math.ceil(integers / 2);
const weightsOffset = (nodes: number, entries: number): number =>
  paddedBytes(nodes + 1) + paddedBytes(entries);

export const storedBytes = (nodes: number, entries: number, weighted: boolean): number =>
  weightsOffset(nodes, entries) + (weighted ? 8 * entries : 0);

export function bandAt(
  buffer: ArrayBufferLike,
  offset: number,
  first: number,
  nodes: number,
  entries: number,
  weighted: boolean,
): Band {
  return new Band(
    first,
    nodes,
    new Uint32Array(buffer, offset, nodes + 1),
    new Uint32Array(buffer, offset + paddedBytes(nodes + 1), entries),
    weighted ? new Float64Array(buffer, offset + weightsOffset(nodes, entries), entries) : undefined,
  );
}

/**
 * One thread's handle on a list for each node. Some bands are held in shared memory, and the others are made when they are asked
 * for. Those are overwritten by the next that is made, so a band must be used at once.
 */
export class Lists {
  readonly bandCount: number;
  private readonly shift: number;
  private bands: (Band | undefined)[] = [];
  private store?: BandStore;
  private readonly made: Band;
  private write?: BandWriter;

  private constructor(
    private readonly index: GraphIndex,
    private readonly recipe: ListRecipe<never>,
    private readonly job: unknown,
    readonly shape: ListShape,
    store?: BandStore,
  ) {
    this.shift = shape.shift;
    this.bandCount = Math.ceil(shape.nodes / 2 ** shape.shift);
    this.made = Band.empty(shape.weighted);
    this.useStore(store);
  }

  static of<Job>(index: GraphIndex, recipe: ListRecipe<Job>, job: Job, shape: ListShape): Lists {
    return new Lists(index, recipe, job, shape);
  }

  static receive(
    { recipe: name, job, shape, store }: SentLists,
    index: GraphIndex,
    recipes: readonly ListRecipe<never>[],
  ): Lists {
    const recipe = recipes.find((known) => known.name === name);
    if (!recipe) throw new TypeError(`the recipe "${name}" is not listed`);
    return new Lists(index, recipe, job, shape, store);
  }

  send(): SentLists {
    return { recipe: this.recipe.name, job: this.job, shape: this.shape, store: this.store };
  }

  useStore(store: BandStore | undefined): void {
    this.store = store;
    this.bands = Array.from({ length: this.bandCount }, () => undefined);
  }

  holds(band: number): boolean {
    return (this.store?.places[band] ?? 0) > 0;
  }

  get isHeld(): boolean {
    return this.bands.every((_, band) => this.holds(band));
  }

  firstOf(band: number): number {
    return Math.min(this.shape.nodes, band * 2 ** this.shift);
  }

  band(number: number): Band {
    return this.between(this.firstOf(number), this.firstOf(number + 1));
  }

  /** A band that has a node's list. Where none is held, nodes are quickest to read in increasing order. */
  around(node: number): Band {
    return this.bands[node >>> this.shift] ?? this.between(node, node + 1);
  }

  /** A band that has the lists of the nodes [first, end), which must lie in one of the numbered bands. */
  between(first: number, end: number): Band {
    const { store, made } = this;
    const number = first >>> this.shift;
    if (store && store.places[number] > 0) return (this.bands[number] ??= this.stored(store, number));
    made.begin(first, end);
    (this.write ??= this.recipe.open(this.job as never, this.index))(made);
    return made;
  }

  private stored({ buffer, places }: BandStore, number: number): Band {
    const [first, offset] = [this.firstOf(number), places[number] - 1];
    const nodes = this.firstOf(number + 1) - first;
    const [entries] = new Uint32Array(buffer, offset + 4 * nodes, 1);
    return bandAt(buffer, offset, first, nodes, entries, this.shape.weighted);
  }
}
