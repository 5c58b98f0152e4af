import { countLess } from '@k2graph/base';
import { checkFormat } from '@k2graph/storage';
import { bitLength, deinterleave, lowestOne, wordAt } from '@k2graph/succinct';
import {
  CODES_AT,
  contextAfter,
  CONTEXTS,
  COPY,
  ENTRY_BITS,
  FIRST_NODE,
  GAP,
  GROUP_START,
  GROUPS,
  KEY_BITS,
  LAST_VALUE,
  LONG,
  longContext,
  MOST_GROUP_BITS,
  MOST_PAGE_ENTRIES,
  MOST_QUOTIENT,
  MOST_RICE_BITS,
  OFFSET_BITS,
  OPENS,
  RECORDS_AT,
  SCALE_BITS,
  SKIP,
  SLOT_SHIFT,
  SLOTS,
  SLOTS_AT,
  STREAM_AT,
  type DecodedLists,
  type ListQuery,
} from './list-format.js';

export const DAMAGED_LISTS = 'a page of lists does not decode';

/** The last group that starts at or before a node's list, or 0. `keyOf` and `node` count from the page's first node. */
const groupBefore = (groups: number, keyOf: (group: number) => number, node: number): number =>
  Math.max(0, countLess(groups, keyOf, 2 * node + 1) - 1);

/** For each slot, the group before its first node; and then the last group. */
export const slotsOf = (groups: number, keyOf: (group: number) => number, shift: number): Uint16Array =>
  new Uint16Array(SLOTS + 1).map((_, slot) =>
    slot < SLOTS ? groupBefore(groups, keyOf, slot * 2 ** shift) : groups - 1,
  );

type EntryVisitor = (node: number, value: number) => void;

/** The reference decoder of a page of lists. It skips whole groups, but none of what assembly/lists.ts does inside one. */
export class ListDecoder {
  private readonly header: Uint32Array;
  private readonly codes: Uint16Array;
  private readonly records: Int32Array;
  private readonly stream: Int32Array;
  private readonly recordBits: number;
  private bit = 0;
  /** Of the last symbol read. */
  private token = 0;

  constructor(private readonly bytes: Uint8Array) {
    const { buffer, byteOffset, length } = bytes;
    const header = (this.header = new Uint32Array(buffer, byteOffset, SLOTS_AT / 4));
    const wordsFrom = (start: number): Int32Array =>
      new Int32Array(buffer, byteOffset + start, (length - start) >> 2);
    this.codes = new Uint16Array(buffer, byteOffset + CODES_AT, CONTEXTS);
    this.records = wordsFrom(header[RECORDS_AT]);
    this.stream = wordsFrom(header[STREAM_AT]);
    this.recordBits = header[KEY_BITS] + header[OFFSET_BITS] + header[ENTRY_BITS];
  }

  read({ firstNode, lastNode, low, high }: ListQuery, found: DecodedLists): void {
    const { header } = this;
    let group = groupBefore(header[GROUPS], this.keyOf, firstNode - header[FIRST_NODE]);
    let entry = this.entryOf(group);
    found.length = 0;
    const take: EntryVisitor = (node, value) => {
      checkFormat(entry++ < MOST_PAGE_ENTRIES, DAMAGED_LISTS);
      if (node < firstNode || node > lastNode || value < low || value > high) return;
      found.nodes[found.length] = node;
      found.values[found.length] = value;
      found.entries[found.length++] = entry - 1;
    };
    for (; group < header[GROUPS] && this.nodeOf(group) <= lastNode; group++) this.readGroup(group, take);
  }

  /**
   * Checks that entering at any slot or group finds what reading from the start does, and returns the number of entries.
   * `nodeBefore` has the last list of the page before.
   */
  verify(nodeBefore: number, isWeighted: boolean): number {
    const { header, bytes } = this;
    const groups = header[GROUPS];
    let [entries, lastNode, lastLong] = [0, nodeBefore, true];
    for (let group = 0; group < groups; group++) {
      const [start, node] = [entries, this.nodeOf(group)];
      const goesOn = node === lastNode;
      checkFormat(
        this.keyOf(group) % 2 === Number(goesOn) && this.entryOf(group) === (isWeighted ? start : 0),
        DAMAGED_LISTS,
      );
      const shortEntries = this.readGroup(group, (owner) => {
        checkFormat((entries++ > start || owner === node) && entries <= MOST_PAGE_ENTRIES, DAMAGED_LISTS);
        lastNode = owner;
      });
      checkFormat(
        entries > start &&
          this.bit === this.offsetOf(group + 1) &&
          (!goesOn || (lastLong && shortEntries === 0)),
        DAMAGED_LISTS,
      );
      lastLong = entries - start > shortEntries;
    }
    const slots = new Uint16Array(bytes.buffer, bytes.byteOffset + SLOTS_AT, SLOTS + 1);
    checkFormat(
      this.keyOf(0) <= 1 &&
        this.keyOf(groups) === 0 &&
        this.offsetOf(groups) + 64 <= 32 * this.stream.length &&
        slots.join() === slotsOf(groups, this.keyOf, header[SLOT_SHIFT]).join(),
      DAMAGED_LISTS,
    );
    return entries;
  }

  /** Twice a group's first node, counted from the page's, and 1 more if it goes on with the list before. */
  private readonly keyOf = (group: number): number =>
    this.field(group * this.recordBits, this.header[KEY_BITS]);

  private nodeOf(group: number): number {
    return this.header[FIRST_NODE] + Math.floor(this.keyOf(group) / 2);
  }

  private offsetOf(group: number): number {
    return this.field(group * this.recordBits + this.header[KEY_BITS], this.header[OFFSET_BITS]);
  }

  private entryOf(group: number): number {
    return this.field((group + 1) * this.recordBits - this.header[ENTRY_BITS], this.header[ENTRY_BITS]);
  }

  private field(start: number, width: number): number {
    const low = wordAt(this.records, start);
    if (width < 32) return low & ~(-1 << width);
    return (low >>> 0) + (wordAt(this.records, start + 32) & ~(-1 << width)) * 2 ** 32;
  }

  /** Returns how many entries of short lists it has. */
  private readGroup(group: number, visit: EntryVisitor): number {
    const [start, end] = [this.offsetOf(group), this.offsetOf(group + 1)];
    // The first list follows one that holds just its node.
    const values = [this.nodeOf(group)];
    let node = values[0] - 1;
    let [listStart, uncopied] = [0, 0];
    this.bit = start;
    for (
      let context = GROUP_START;
      this.bit < end;
      context = contextAfter(this.token, uncopied >= listStart)
    ) {
      const number = this.symbol(context);
      const kind = this.token & ~31;
      const opens = (kind & OPENS) !== 0;
      checkFormat(this.bit - start < MOST_GROUP_BITS && (opens || values.length > 1), DAMAGED_LISTS);
      node += kind === SKIP ? number : Number(opens);
      checkFormat(node <= this.header[LAST_VALUE], DAMAGED_LISTS);
      if (kind === LONG) {
        this.readLong(node, number, visit);
        return values.length - 1;
      }
      if (kind === SKIP) continue;
      if (opens) [uncopied, listStart] = [listStart, values.length];
      const source = kind & ~OPENS;
      let value: number;
      if (source === GAP)
        value = opens ? (values[uncopied] + deinterleave(number)) >>> 0 : values[values.length - 1] + number;
      else value = values[source === COPY ? (uncopied += number) - 1 : values.length - number];
      checkFormat(value <= this.header[LAST_VALUE], DAMAGED_LISTS);
      values.push(value);
      visit(node, value);
    }
    checkFormat((this.token & ~31) !== SKIP, DAMAGED_LISTS);
    return values.length - 1;
  }

  private readLong(node: number, count: number, visit: EntryVisitor): void {
    const lastValue = this.header[LAST_VALUE];
    const scale = this.raw(SCALE_BITS);
    for (let at = 0, token = 1, value = this.raw(bitLength(lastValue)); ; token = this.token) {
      checkFormat(value <= lastValue, DAMAGED_LISTS);
      visit(node, value);
      if (++at === count) return;
      value += this.symbol(longContext(scale, token));
    }
  }

  /** Reads a token and the bits after its number's highest one, and returns the number. */
  private symbol(context: number): number {
    const code = this.codes[context];
    const riceBits = code & 7;
    const quotient = lowestOne(wordAt(this.stream, this.bit) | (1 << MOST_QUOTIENT));
    this.bit += quotient + 1;
    const place = (code >> 3) + ((quotient << riceBits) | this.raw(riceBits));
    checkFormat(place < this.bytes.length && riceBits <= MOST_RICE_BITS, DAMAGED_LISTS);
    this.token = this.bytes[place];
    return ((1 << this.token) | this.raw(this.token & 31)) >>> 0;
  }

  private raw(width: number): number {
    const bits = wordAt(this.stream, this.bit);
    this.bit += width;
    return (width < 32 ? bits & ~(-1 << width) : bits) >>> 0;
  }
}
