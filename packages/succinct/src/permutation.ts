import { checkBelow } from '@k2graph/base';
import { checkFormat, type LayoutReader, type LayoutWriter } from '@k2graph/storage';
import { BitVector } from './bit-vector.js';
import { bitLength, bitsFrom, setBit } from './bits.js';
import { PackedArray } from './packed-array.js';

/** Steps between shortcuts: an inverse costs up to this many accesses, the shortcuts 1/STRIDE in space. */
const STRIDE = 16;

/**
 * A permutation of 0…n−1 and its inverse, in about 1.06 × log2(n) + 1.1 bits an element (Munro, Raman,
 * Raman and Rao 2003).
 *
 * Layout: the images, packed. Along each cycle longer than 16, every 16th element is marked and keeps a
 * shortcut to the marked element before it. The inverse walks the cycle, taking one shortcut back.
 */
export class Permutation {
  readonly length: number;

  private constructor(
    private readonly images: PackedArray,
    private readonly marked: BitVector,
    private readonly shortcuts: PackedArray,
  ) {
    this.length = images.length;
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
    return new Permutation(PackedArray.from(images), marked, shortcuts);
  }

  static read(reader: LayoutReader): Permutation {
    const images = PackedArray.read(reader);
    const marked = BitVector.read(reader);
    const shortcuts = PackedArray.read(reader);
    checkFormat(
      marked.length === images.length && marked.ones === shortcuts.length,
      'the parts of a permutation disagree on its length',
    );
    return new Permutation(images, marked, shortcuts);
  }

  write(writer: LayoutWriter): void {
    this.images.write(writer);
    this.marked.write(writer);
    this.shortcuts.write(writer);
  }

  /** Throws a FormatError unless every element has an inverse. */
  verify(): void {
    this.marked.verify();
    for (let image = 0; image < this.length; image++) this.inverse(image);
  }

  get(element: number): number {
    const image = this.images.get(element);
    checkFormat(image < this.length, 'a stored permutation is not one');
    return image;
  }

  /** The element whose image is `image`. */
  inverse(image: number): number {
    checkBelow('the image', image, this.length);
    let element = image;
    let mayJump = true;
    for (let steps = 0; steps <= STRIDE + 1 && element < this.length; steps++) {
      const next = this.images.getUnchecked(element);
      if (next === image) return element;
      if (mayJump && this.marked.getUnchecked(element)) {
        element = this.shortcuts.getUnchecked(this.marked.rank1Unchecked(element));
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
