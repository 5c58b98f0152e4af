import { WeightCoding } from '@k2graph/k2';
import { checkFormat, LayoutReader, toBytes, type LayoutWriter } from '@k2graph/storage';
import {
  codeNumber,
  codeNumbers,
  codeSortedStrings,
  Dac,
  DAMAGED_PACKING,
  decodeKey,
  encodeKey,
  FrontCodedList,
  FrontCodedListBuilder,
  sortNames,
  valuesOf,
  type Names,
  type Packing,
} from '@k2graph/succinct';

/** The code of a node without a value. */
export const NO_VALUE = 0;

/** The codes from `start` up to but not including `end`. */
export type CodeRange = readonly [start: number, end: number];

/** Without it, the widest range of integers would have a code of 2^53. */
function codingOf(values: Float64Array): WeightCoding {
  const coding = WeightCoding.of(values);
  return coding.largestCode < Number.MAX_SAFE_INTEGER
    ? coding
    : WeightCoding.of(values, { ...coding.survey, decimals: Infinity });
}

/**
 * One attribute of some consecutive nodes. Codes keep the order of the values, so a condition is a range of them.
 *
 * Layout: 1 and the page's distinct texts, or 0 and a coding of its numbers; then for each node, 1 more than its value's
 * place in that. A boolean is the number 0 or 1.
 */
export class AttributePage {
  private constructor(
    private readonly values: FrontCodedList | WeightCoding,
    readonly codes: Dac,
  ) {}

  /** NaN is a missing value. */
  static ofNumbers(numbers: Float64Array): AttributePage {
    const coding = codingOf(numbers.filter((value) => !Number.isNaN(value)));
    return new AttributePage(
      coding,
      Dac.from(numbers.map((value) => (Number.isNaN(value) ? NO_VALUE : coding.codeOf(value) + 1))),
    );
  }

  /** A node has 1 more than its text's number among the `distinct` ones, or `NO_VALUE`. */
  static ofTexts(distinct: Names, numbers: Uint32Array): AttributePage {
    const [texts, codes] = [new FrontCodedListBuilder(), new Uint32Array(distinct.count + 1)];
    sortNames(distinct).forEach((text, rank) => {
      texts.push(distinct.bytes.subarray(distinct.offsets[text], distinct.offsets[text + 1]));
      codes[text + 1] = rank + 1;
    });
    return new AttributePage(texts.finish(), Dac.from(numbers.map((number) => codes[number])));
  }

  static read(reader: LayoutReader): AttributePage {
    const values = reader.number(1) === 1 ? FrontCodedList.read(reader) : WeightCoding.read(reader);
    return new AttributePage(values, Dac.read(reader));
  }

  static readonly packing: Packing = (coder, plain) => {
    const given = plain && AttributePage.read(plain);
    const known = given?.values;
    let values: FrontCodedList | WeightCoding;
    if (codeNumber(coder, Number(given?.isText ?? false), 1) === 1)
      values = codeSortedStrings(coder, known as FrontCodedList | undefined);
    else {
      const stored = known && toBytes(known);
      const words = codeNumbers(
        coder,
        2,
        stored && new Uint32Array(stored.buffer, stored.byteOffset, stored.length / 4),
      );
      checkFormat(words.length % 2 === 0, DAMAGED_PACKING);
      values = WeightCoding.read(new LayoutReader(Uint32Array.from(words)));
    }
    return new AttributePage(values, Dac.from(codeNumbers(coder, 3, given && valuesOf(given.codes))));
  };

  get isText(): boolean {
    return this.values instanceof FrontCodedList;
  }

  write(writer: LayoutWriter): void {
    writer.number(Number(this.isText));
    this.values.write(writer);
    this.codes.write(writer);
  }

  verify(): void {
    this.values.verify();
    this.codes.verify();
  }

  valueOf(code: number): string | number | undefined {
    const { values } = this;
    if (code === NO_VALUE) return undefined;
    checkFormat(
      code > 0 && code <= (values instanceof FrontCodedList ? values.length : values.largestCode + 1),
      'an attribute has a code without a value',
    );
    return values instanceof FrontCodedList
      ? decodeKey(values.peek(code - 1).view())
      : values.weightOf(code - 1);
  }

  /** The codes of the values from `least` to `most`. A bound that is left out is no bound. */
  codesBetween(least?: string | number, most?: string | number): CodeRange {
    const { values } = this;
    const below = (bound: string | number): number =>
      1 +
      (values instanceof FrontCodedList
        ? values.countBelow(encodeKey(String(bound)))
        : values.codesBelow(Number(bound)));
    const all = 1 + (values instanceof FrontCodedList ? values.length : values.largestCode + 1);
    const end = most === undefined ? all : below(most);
    return [least === undefined ? 1 : below(least), end + Number(end < all && this.valueOf(end) === most)];
  }
}
