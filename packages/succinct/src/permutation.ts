import { checkBelow, countingUp, doubled } from '@k2graph/base';
import {
  checkFormat,
  Pages,
  type LayoutReader,
  type LayoutWriter,
  type PageList,
  type PageSink,
} from '@k2graph/storage';
import { BitVector } from './bit-vector.js';
import { bitLength, bitsFrom, setBit } from './bits.js';
import { PackedArray } from './packed-array.js';
import { codeSteps, valuesOf } from './packing/numbers.js';
import type { Packing } from './packing/packing.js';

/** Steps between shortcuts: an inverse costs up to this many accesses, the shortcuts 1/STRIDE in space. */
const STRIDE = 16;

/** What a permutation stores for some consecutive elements. */
class PermutationSlice {
  constructor(
    readonly images: PackedArray,
    readonly marked: BitVector,
    readonly shortcuts: PackedArray,
  ) {}

  static read(reader: LayoutReader): PermutationSlice {
    const images = PackedArray.read(reader);
    const marked = BitVector.read(reader);
    const shortcuts = PackedArray.read(reader);
    checkFormat(
      marked.length === images.length && marked.ones === shortcuts.length,
      'the parts of a permutation disagree on its length',
    );
    return new PermutationSlice(images, marked, shortcuts);
  }

  write(writer: LayoutWriter): void {
    for (const part of [this.images, this.marked, this.shortcuts]) part.write(writer);
  }

  /** The part for the elements [start, end). */
  slice(start: number, end: number): PermutationSlice {
    const { images, marked, shortcuts } = this;
    const part = (array: PackedArray, from: number, to: number): PackedArray =>
      PackedArray.from(Float64Array.from({ length: to - from }, (_, at) => array.getUnchecked(from + at)));
    const ones = countingUp(end - start).filter((at) => marked.getUnchecked(start + at));
    return new PermutationSlice(
      part(images, start, end),
      BitVector.fromOnes(ones, end - start),
      part(shortcuts, marked.rank1(start), marked.rank1(end)),
    );
  }
}

/**
 * A permutation of 0…n−1 and its inverse, in about 1.06 × log2(n) + 1.1 bits an element (Munro, Raman,
 * Raman and Rao 2003).
 *
 * Layout: the images, packed. Along each cycle longer than 16, every 16th element is marked and keeps a
 * shortcut to the marked element before it. The inverse walks the cycle, taking one shortcut back.
 */
export class Permutation {
  readonly length: number;

  /** Each slice but the last has `sliceLength` elements. */
  private constructor(
    length: number,
    private readonly sliceLength: number,
    private readonly sliceAt: (slice: number) => PermutationSlice,
  ) {
    this.length = length;
  }

  private static whole(slice: PermutationSlice): Permutation {
    return new Permutation(slice.images.length, slice.images.length, () => slice);
  }

  static from(images: ArrayLike<number>): Permutation {
    const { length } = images;
    const markedWords = BitVector.allocateWords(length);
    forEachShortcut(images, (element) => {
      setBit(markedWords, element);
    });
    const marked = BitVector.fromWords(markedWords, length);
    const shortcuts = PackedArray.create(marked.ones, bitLength(Math.max(0, length - 1)));
    forEachShortcut(images, (element, earlier) => {
      shortcuts.fillUnchecked(marked.rank1Unchecked(element), earlier);
    });
    return Permutation.whole(new PermutationSlice(PackedArray.from(images), marked, shortcuts));
  }

  static read(reader: LayoutReader): Permutation {
    return Permutation.whole(PermutationSlice.read(reader));
  }

  /** @internal The pages that `writePages` made. */
  static paged(list: PageList, perPage: number): Permutation {
    checkFormat(list.length === Math.ceil(list.end / perPage), 'a part of a permutation is missing');
    const pages = new Pages(list, (reader, page) => {
      const slice = PermutationSlice.read(reader);
      const fits = slice.images.length === Math.min(perPage, list.end - page * perPage);
      checkFormat(fits, 'the parts of a permutation disagree on its length');
      return slice;
    });
    return new Permutation(list.end, perPage, (page) => pages.get(page));
  }

  /** @internal A packed page has the images, the marked elements and their shortcuts. */
  static readonly packing: Packing = (coder, plain) => {
    const given = plain && PermutationSlice.read(plain);
    const images = codeSteps(coder, 1, given && valuesOf(given.images));
    const marked = codeSteps(
      coder,
      2,
      given && countingUp(images.length).filter((at) => given.marked.get(at)),
    );
    const shortcuts = codeSteps(coder, 3, given && valuesOf(given.shortcuts));
    checkFormat(
      marked.every((element, at) => element < (marked.at(at + 1) ?? images.length)),
      'the parts of a permutation disagree on its length',
    );
    return new PermutationSlice(
      PackedArray.from(images),
      BitVector.fromOnes(marked, images.length),
      PackedArray.from(shortcuts),
    );
  };

  write(writer: LayoutWriter): void {
    this.sliceAt(0).write(writer);
  }

  /** @internal For one that is whole. */
  writePages(sink: PageSink, perPage: number): void {
    for (let start = 0; start < this.length; start += perPage)
      sink.add(start, this.sliceAt(0).slice(start, Math.min(this.length, start + perPage)));
  }

  /** Throws a FormatError unless every element has an inverse. */
  verify(): void {
    for (let slice = 0; slice * this.sliceLength < this.length; slice++) this.sliceAt(slice).marked.verify();
    // Cycles lead from page to page at random, which no cache smaller than all of them could serve.
    const whole = this.sliceLength < this.length ? Permutation.whole(this.joined()) : this;
    for (let image = 0; image < this.length; image++) whole.inverse(image);
  }

  private joined(): PermutationSlice {
    const { length, sliceLength } = this;
    const [images, words] = [
      PackedArray.create(length, bitLength(length - 1)),
      BitVector.allocateWords(length),
    ];
    let [shortcuts, count] = [new Uint32Array(16), 0];
    for (let element = 0; element < length; element++) {
      images.fillUnchecked(element, this.get(element));
      const [slice, at] = [this.sliceAt(Math.floor(element / sliceLength)), element % sliceLength];
      if (!slice.marked.getUnchecked(at)) continue;
      setBit(words, element);
      if (count === shortcuts.length) shortcuts = doubled(shortcuts);
      shortcuts[count++] = Math.min(length, slice.shortcuts.getUnchecked(slice.marked.rank1Unchecked(at)));
    }
    return new PermutationSlice(
      images,
      BitVector.fromWords(words, length),
      PackedArray.from(shortcuts.subarray(0, count)),
    );
  }

  get(element: number): number {
    checkBelow('the index', element, this.length);
    const slice = Math.floor(element / this.sliceLength);
    const image = this.sliceAt(slice).images.getUnchecked(element - slice * this.sliceLength);
    checkFormat(image < this.length, 'a stored permutation is not one');
    return image;
  }

  /** The element whose image is `image`. */
  inverse(image: number): number {
    checkBelow('the image', image, this.length);
    let element = image;
    let mayJump = true;
    for (let steps = 0; steps <= STRIDE + 1 && element < this.length; steps++) {
      const slice = Math.floor(element / this.sliceLength);
      const at = element - slice * this.sliceLength;
      const { images, marked, shortcuts } = this.sliceAt(slice);
      const next = images.getUnchecked(at);
      if (next === image) return element;
      if (mayJump && marked.getUnchecked(at)) {
        element = shortcuts.getUnchecked(marked.rank1Unchecked(at));
        mayJump = false;
      } else element = next;
    }
    checkFormat(false, 'a stored permutation is not one');
  }
}

function forEachShortcut(images: ArrayLike<number>, visit: (element: number, earlier: number) => void): void {
  const seen = new Int32Array(Math.ceil(images.length / 32));
  for (let first = 0; first < images.length; first++) {
    if (bitsFrom(seen, first) & 1) continue;
    let earlier = first;
    let steps = 0;
    let element = first;
    do {
      checkBelow('an image', element, images.length);
      if (bitsFrom(seen, element) & 1) throw new RangeError(`${element} is the image of two elements`);
      setBit(seen, element);
      if (steps > 0 && steps % STRIDE === 0) {
        visit(element, earlier);
        earlier = element;
      }
      element = images[element];
      steps++;
    } while (element !== first);
    if (earlier !== first) visit(first, earlier);
  }
}
