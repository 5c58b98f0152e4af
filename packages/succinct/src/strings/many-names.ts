/** Names that may together pass the 4 GiB of one array, and so are held in *shards*. */
import { MinHeap } from '@k2graph/base';
import { compareBytes } from './key-text.js';
import { NameList, NameTable } from './name-table.js';
import { sortNames } from './sort-names.js';

const SHARD_BYTES = 2 ** 29;

/** A `NameList` of any size. */
export class ManyNames {
  count = 0;
  /** Each with the number of its first name. */
  private readonly shards = [{ first: 0, names: new NameList() }];

  constructor(private readonly shardBytes: number = SHARD_BYTES) {}

  add(name: Uint8Array): number {
    let { names } = this.shards[this.shards.length - 1];
    if (names.byteLength + name.length > this.shardBytes)
      this.shards.push({ first: this.count, names: (names = new NameList()) });
    names.add(name, 0, name.length);
    return this.count++;
  }

  at(index: number): Uint8Array {
    let shard = this.shards.length - 1;
    while (this.shards[shard].first > index) shard--;
    return this.shards[shard].names.at(index - this.shards[shard].first);
  }
}

interface SortedShard {
  readonly first: number;
  readonly names: NameList;
  readonly sequence: Uint32Array;
}

/** Sorts any amount of names, and drops the repeats. */
export class NameSorter {
  private readonly sorted: SortedShard[] = [];
  private open = new NameTable();
  private first = 0;

  constructor(private readonly shardBytes: number = SHARD_BYTES) {}

  /** A number for a name, which `finish` turns into its rank. Equal names may get different ones. */
  add(name: Uint8Array, length: number = name.length): number {
    if (this.open.byteLength + length > this.shardBytes) this.closeShard();
    return this.first + this.open.intern(name, 0, length);
  }

  /** Gives `visit` the distinct names in byte order, and returns the rank of each number. */
  finish(visit: (name: Uint8Array) => void): Uint32Array {
    this.closeShard();
    const ranks = new Uint32Array(this.first);
    const heads = new MinHeap<{ shard: SortedShard; at: number; name: Uint8Array }>((a, b) =>
      compareBytes(a.name, b.name),
    );
    const offer = (shard: SortedShard, at: number): void => {
      if (at < shard.names.count) heads.push({ shard, at, name: shard.names.at(at) });
    };
    for (const shard of this.sorted.splice(0)) offer(shard, 0);
    for (let rank = -1, last: Uint8Array | undefined; heads.least;) {
      const { shard, at, name } = heads.least;
      heads.pop();
      if (!last || compareBytes(last, name) !== 0) {
        visit((last = name));
        rank++;
      }
      ranks[shard.first + shard.sequence[at]] = rank;
      offer(shard, at + 1);
    }
    return ranks;
  }

  /** The copy is in order, and has no hash table. */
  private closeShard(): void {
    const { open, first } = this;
    const sequence = sortNames(open);
    const names = new NameList(open.count, open.byteLength);
    for (const name of sequence) names.add(open.bytes, open.offsets[name], open.offsets[name + 1]);
    this.sorted.push({ first, names, sequence });
    this.first += open.count;
    this.open = new NameTable();
  }
}
