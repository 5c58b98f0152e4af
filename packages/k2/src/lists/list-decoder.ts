import { countLess } from '@k2graph/base';
import { checkFormat } from '@k2graph/storage';
import { bitLength, deinterleave, lowestOne, wordAt } from '@k2graph/succinct';
import {
  AFTER_COPY,
  AFTER_FAR,
  AFTER_NEAR,
  CODES_AT,
  CONTEXTS,
  COPY,
  ENTRY_BITS,
  FIRST_NODE,
  GROUPS,
  KEY_BITS,
  LAST_VALUE,
  LENGTH,
  LONG_FIRST,
  LONG_GAP,
  LONG_LIST,
  MOST_PAGE_ENTRIES,
  MOST_QUOTIENT,
  NODE_GAP,
  OFFSET_BITS,
  RECORDS_AT,
  SCALE,
  SHORT_FIRST,
  SHORT_GAP,
  STREAM_AT,
  type DecodedLists,
  type ListQuery,
} from './list-format.js';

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
  /** Of the last `read`: where each group's runs start, and whether each group ended where the next starts. */
  private readonly starts: number[] = [];
  private isAligned = true;

  constructor(private readonly bytes: Uint8Array) {
    const { buffer, byteOffset, length } = bytes;
    const header = (this.header = new Uint32Array(buffer, byteOffset, CODES_AT / 4));
    const wordsFrom = (start: number): Int32Array =>
      new Int32Array(buffer, byteOffset + start, (length - start) >> 2);
    this.codes = new Uint16Array(buffer, byteOffset + CODES_AT, CONTEXTS);
    this.records = wordsFrom(header[RECORDS_AT]);
    this.stream = wordsFrom(header[STREAM_AT]);
    this.recordBits = header[KEY_BITS] + header[OFFSET_BITS] + header[ENTRY_BITS];
  }

  read({ firstNode, lastNode, low, high }: ListQuery, found: DecodedLists): void {
    const { header } = this;
    const { values, runs } = found;
    const wanted = 2 * (firstNode - header[FIRST_NODE]);
    let group = Math.max(0, countLess(header[GROUPS], (index) => this.keyOf(index), wanted + 1) - 1);
    let entry = this.entryOf(group);
    found.length = this.starts.length = 0;
    this.isAligned = true;
    for (; group < header[GROUPS]; group++) {
      const groupEnd = this.offsetOf(group + 1);
      let node = header[FIRST_NODE] + Math.floor(this.keyOf(group) / 2);
      this.bit = this.offsetOf(group);
      this.starts.push(found.length);
      for (let previousCount = 0, nodeContext = NODE_GAP; ;) {
        if (node > lastNode) return;
        const count = this.symbol(LENGTH + bitLength(previousCount)) + 1;
        checkFormat(entry + count <= MOST_PAGE_ENTRIES, DAMAGED_LISTS);
        const reference = previousCount > 0 ? values[entry - previousCount] : node;
        const last =
          count >= LONG_LIST
            ? this.readLong(values, entry, count, reference)
            : this.readShort(values, entry, count, reference, previousCount);
        checkFormat(last <= header[LAST_VALUE], DAMAGED_LISTS);
        let [start, end] = [entry, (entry += count)];
        while (end > start && values[end - 1] > high) end--;
        while (start < end && values[start] < low) start++;
        if (node >= firstNode && start < end) {
          runs[found.length++] = node;
          runs[found.length++] = start;
          runs[found.length++] = end;
        }
        if (count >= LONG_LIST || this.bit >= groupEnd) break;
        node += this.symbol(nodeContext) + 1;
        nodeContext = NODE_GAP + Number(this.token > 0);
        previousCount = count;
      }
      this.isAligned &&= this.bit === groupEnd;
    }
  }

  /** Checks the groups' records against the runs of the whole page, so that entering at any group finds the same. */
  verify(runs: Uint32Array, isResumed: boolean, isWeighted: boolean): void {
    const { header, starts } = this;
    checkFormat(
      starts.length === header[GROUPS] && runs[1] === 0 && this.keyOf(starts.length) === 0,
      DAMAGED_LISTS,
    );
    starts.forEach((run, group) => {
      const goesOn = run === 0 ? isResumed : runs[run] === runs[run - 3];
      const entry = isWeighted ? runs[run + 1] : 0;
      checkFormat(this.keyOf(group) % 2 === Number(goesOn) && this.entryOf(group) === entry, DAMAGED_LISTS);
    });
    checkFormat(
      this.offsetOf(starts.length) + 64 <= 32 * this.stream.length && this.isAligned,
      DAMAGED_LISTS,
    );
  }

  /** Twice a group's first node, counted from the page's, and 1 more if it goes on with the list before. */
  private keyOf(group: number): number {
    return this.field(group * this.recordBits, this.header[KEY_BITS]);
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

  /** This and `readShort` return the last value. */
  private readLong(values: Uint32Array, start: number, count: number, reference: number): number {
    const context = LONG_GAP + 2 * Math.min(32, this.symbol(SCALE));
    let value = (values[start] = (reference + deinterleave(this.symbol(LONG_FIRST))) >>> 0);
    for (let at = 1; at < count; at++)
      values[start + at] = value += this.symbol(context + Number(at === 1 || this.token > 1)) + 1;
    return value;
  }

  private readShort(
    values: Uint32Array,
    start: number,
    count: number,
    reference: number,
    previousCount: number,
  ): number {
    const lengthClass = bitLength(count) - 1;
    let context = SHORT_FIRST + lengthClass + (previousCount > 0 ? 5 : 0);
    let value = -1;
    for (let at = start, previous = start - previousCount; at < start + count; at++) {
      const number = this.symbol(context);
      const { token } = this;
      if (token >= COPY) {
        while (previous < start && values[previous] <= value) previous++;
        previous += token - COPY;
        checkFormat(previous < start, DAMAGED_LISTS);
        value = values[previous];
      } else value = at === start ? (reference + deinterleave(number)) >>> 0 : value + number + 1;
      values[at] = value;
      const after = token >= COPY ? AFTER_COPY : at > start && token <= 1 ? AFTER_NEAR : AFTER_FAR;
      context = SHORT_GAP + 3 * (lengthClass - 1) + after;
    }
    return value;
  }

  /** Reads a token and its raw bits, and returns their number. */
  private symbol(context: number): number {
    const code = this.codes[context];
    const riceBits = code & 3;
    const window = wordAt(this.stream, this.bit);
    const quotient = lowestOne(window | (1 << MOST_QUOTIENT));
    const rank = (quotient << riceBits) | ((window >>> (quotient + 1)) & ((1 << riceBits) - 1));
    checkFormat((code >> 2) + rank < this.bytes.length, DAMAGED_LISTS);
    const token = (this.token = this.bytes[(code >> 2) + rank]);
    this.bit += quotient + 1 + riceBits;
    if (token <= 1 || token >= COPY) return Math.min(1, token);
    const raw = wordAt(this.stream, this.bit) & ~(-1 << (token - 1));
    this.bit += token - 1;
    return ((1 << (token - 1)) | raw) >>> 0;
  }
}

export const DAMAGED_LISTS = 'a page of lists does not decode';
