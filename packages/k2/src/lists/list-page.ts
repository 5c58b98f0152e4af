import { checkFormat, Heap, type LayoutReader, type LayoutWriter } from '@k2graph/storage';
import { Dac } from '@k2graph/succinct';
import { HeapKernels } from '../kernels/heap-kernels.js';
import { checkCoding, WeightCoding, type WeightSurvey } from '../weights/coding.js';
import { DAMAGED_LISTS, ListDecoder } from './list-decoder.js';
import {
  CODES_AT,
  CONTEXTS,
  DecodedLists,
  ENTRY_BITS,
  GROUPS,
  KEY_BITS,
  LAST_VALUE,
  MOST_PAGE_ENTRIES,
  OFFSET_BITS,
  RECORDS_AT,
  SLOT_SHIFT,
  SLOTS_AT,
  STREAM_AT,
  type ListQuery,
} from './list-format.js';

let plainOutput: DecodedLists | undefined;

/** The lists of some consecutive nodes, with their weights if the matrix has any. */
export class ListPage {
  readonly address: number;
  readonly kernels: HeapKernels | undefined;
  private reference?: ListDecoder;

  constructor(
    private readonly bytes: Uint8Array,
    readonly weights?: { readonly coding: WeightCoding; readonly codes: Dac },
  ) {
    this.address = bytes.byteOffset;
    this.kernels = HeapKernels.of(Heap.of(bytes));
  }

  static read(reader: LayoutReader, side: number, survey: WeightSurvey | undefined): ListPage {
    const bytes = reader.array(Uint8Array, reader.number(2 ** 24));
    checkFormat(bytes.length >= CODES_AT + 2 * CONTEXTS, DAMAGED_LISTS);
    const header = new Uint32Array(bytes.buffer, bytes.byteOffset, SLOTS_AT / 4);
    checkFormat(
      header[LAST_VALUE] === side - 1 &&
        header[GROUPS] > 0 &&
        header[GROUPS] <= MOST_PAGE_ENTRIES &&
        header[SLOT_SHIFT] < 32 &&
        header[KEY_BITS] <= 33 &&
        Math.max(header[OFFSET_BITS], header[ENTRY_BITS]) <= 27 &&
        [header[RECORDS_AT], header[STREAM_AT]].every((start) => start % 4 === 0 && start < bytes.length),
      DAMAGED_LISTS,
    );
    if (!survey) return new ListPage(bytes);
    const coding = WeightCoding.read(reader);
    checkCoding(coding, survey);
    return new ListPage(bytes, { coding, codes: Dac.read(reader) });
  }

  write(writer: LayoutWriter): void {
    writer.number(this.bytes.length);
    writer.array(this.bytes);
    this.weights?.coding.write(writer);
    this.weights?.codes.write(writer);
  }

  /** All pages share the result's memory, so it must be used at once. */
  decode(query: ListQuery): DecodedLists {
    return this.kernels?.readLists(this.address, query) ?? this.decodePlainly(query);
  }

  decodePlainly(query: ListQuery): DecodedLists {
    plainOutput ??= new DecodedLists(new Uint32Array(DecodedLists.WORDS));
    (this.reference ??= new ListDecoder(this.bytes)).read(query, plainOutput);
    return plainOutput;
  }

  /** Checks what decoding does not. `nodeBefore` has the last list of the page before. */
  verify(nodeBefore: number): void {
    const { weights } = this;
    const entries = new ListDecoder(this.bytes).verify(nodeBefore, weights !== undefined);
    if (!weights) return;
    weights.coding.verify();
    weights.codes.verify();
    checkFormat(weights.codes.length === entries, 'the weights do not match the lists');
    for (let entry = 0; entry < entries; entry++)
      checkFormat(weights.codes.getUnchecked(entry) <= weights.coding.largestCode, 'a weight has no value');
  }

  /** An entry's weight in the coding's units; 1 without weights. */
  unitsOf(entry: number): number {
    return this.weights ? this.weights.coding.unitsOf(this.weights.codes.getUnchecked(entry)) : 1;
  }

  weightOf(entry: number): number {
    return this.unitsOf(entry) / (this.weights?.coding.scale ?? 1);
  }
}
