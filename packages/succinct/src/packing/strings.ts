import { doubled } from '@k2graph/base';
import { ByteBuffer, checkFormat } from '@k2graph/storage';
import { FrontCodedListBuilder, type FrontCodedList } from '../strings/front-coded-list.js';
import { compareBytes, MAX_KEY_BYTES } from '../strings/key-text.js';
import { DAMAGED_PACKING, mix, slotOf, type Coder } from './coder.js';
import { codeCount } from './numbers.js';

/** Of all the strings of a page, written out in full. */
const MOST_TEXT_BYTES = MAX_KEY_BYTES + (1 << 20);
/** The symbol after a string's last byte. */
const END = 256;
const SEEN_BITS = 16;
const NOTHING = new Uint8Array(0);

/** 0 for a letter or a byte of a longer character, 1 for a digit, and else the symbol. */
function classOf(symbol: number): number {
  if (symbol >= 0x30 && symbol <= 0x39) return 1;
  return ((symbol | 0x20) >= 0x61 && (symbol | 0x20) <= 0x7a) || symbol >> 7 === 1 ? 0 : symbol;
}

/** A hash of the letters and digits since the last mark, in any case. */
const wordAfter = (word: number, symbol: number): number =>
  classOf(symbol) < 2 ? mix(word, symbol | 0x20) : 0;

/**
 * Codes strings one after another: how much of the one before is cut off, and then the new symbols. A symbol is first
 * *guessed* to be the one that followed the same few symbols before, and is spelt out only if it is not.
 */
class StringModel {
  private readonly current = new ByteBuffer();
  /** All the strings so far, each with its END. */
  private text = new Uint16Array(1 << 12);
  private length = 8;
  private previousStart = 8;
  /** By a hash of two symbols, and of five: where they last ended. */
  private readonly seen = new Int32Array(2 << SEEN_BITS);
  /** For each place in the last string, how many strings have shared it, and how it was last cut. */
  private ages: number[] = [];
  private lastCut = 0;
  private cutBefore = 0;
  private readonly hashes = new Int32Array(8);

  constructor(private readonly coder: Coder) {}

  /** The string, until the next call. */
  code(given: Uint8Array = NOTHING): Uint8Array {
    const { current } = this;
    const shared = this.codeCut(given);
    const start = this.length;
    for (let at = 0; at < shared; at++) {
      this.append(current.bytes[at]);
      this.ages[at]++;
    }
    this.ages.length = current.length = shared;
    this.codeRest(given, this.previousStart + shared, start);
    this.previousStart = start;
    return current.view();
  }

  /** Goes back from the end of the last string, deciding at each place whether the new one parts from it there. */
  private codeCut(given: Uint8Array): number {
    const { coder, current, text, previousStart, lastCut, cutBefore } = this;
    const { contexts } = coder;
    let shared = 0;
    while (shared < current.length && shared < given.length && given[shared] === current.bytes[shared])
      shared++;
    let place = current.length;
    for (let marks = 0, tail = 0; place > 0; place--) {
      const at = previousStart + place;
      const [before, symbol] = [text[at - 1], text[at]];
      const shape = (classOf(before) << 18) | (classOf(symbol) << 9) | classOf(text[at + 1]);
      const age = place === current.length ? 33 : 32 - Math.clz32(this.ages[place]);
      const step = Math.sign(this.ages[place - 1] - (this.ages.at(place) ?? 0));
      const side = Math.max(-2, Math.min(2, place - lastCut));
      tail = mix(tail, symbol);
      contexts[0] = slotOf(mix(mix(20, shape), side));
      contexts[1] = slotOf(mix(mix(21, symbol), 2 * side + step));
      contexts[2] = slotOf(mix(mix(22, (before << 9) | symbol), text[at - 2]));
      contexts[3] = slotOf(mix(mix(23, tail), before));
      contexts[4] = slotOf(mix(mix(24, 4 * age + step), classOf(before)));
      contexts[5] = slotOf(mix(mix(25, Math.min(marks, 4)), shape));
      contexts[6] = slotOf(mix(mix(26, side), Math.max(-3, Math.min(3, place - cutBefore)) * 4 + step));
      contexts[7] = slotOf(mix(mix(27, tail), Math.min(current.length - lastCut, 40)));
      if (coder.code(Number(place === shared)) === 1) break;
      marks += Number(classOf(before) > 1);
    }
    this.cutBefore = lastCut;
    return (this.lastCut = place);
  }

  /** `aligned` is the same place in the string before, which ends at `start`. */
  private codeRest(given: Uint8Array, alignedAt: number, start: number): void {
    const { current, hashes, seen } = this;
    let [aligned, match, matched, word, agreed] = [alignedAt, 0, 0, 0, 0];
    for (let at = Math.max(start, this.length - 16); at < this.length; at++)
      word = wordAfter(word, this.text[at]);
    for (let isFirst = 1; ; isFirst = 0) {
      const { text, length } = this;
      const above = aligned < start ? text[aligned] : END;
      hashes[0] = mix(isFirst, isFirst === 1 ? above : 0);
      hashes[1] = mix(10 + isFirst, text[length - 1]);
      hashes[2] = mix(hashes[1], text[length - 2]);
      hashes[3] = mix(hashes[2], text[length - 3]);
      hashes[4] = mix(mix(hashes[3], text[length - 4]), text[length - 5]);
      const [short, long] = [
        hashes[2] >>> (32 - SEEN_BITS),
        (1 << SEEN_BITS) + (hashes[4] >>> (32 - SEEN_BITS)),
      ];
      if (matched < 8) {
        const found = seen[long] || (matched === 0 ? seen[short] : 0);
        if (found > 0) [match, matched] = [found, this.lengthOfMatch(found)];
      }
      seen[short] = seen[long] = length;
      const guess = matched > 0 ? text[match] : isFirst === 1 ? (above + 1) & 255 : above;
      hashes[5] = mix(mix(12, word), isFirst === 1 ? above : 0);
      hashes[6] = mix(mix(13, above), (agreed & 7) * 2 + isFirst);
      hashes[7] = mix(14, guess);
      const symbol = this.codeSymbol(
        current.length < given.length ? given[current.length] : END,
        guess,
        Math.min(matched, 15) * 4 + Number(guess === above) * 2 + isFirst,
        (agreed & 15) * 4 + Number(guess === above) * 2 + isFirst,
      );
      this.append(symbol);
      if (symbol === END) return;
      current.push(symbol);
      this.ages.push(0);
      matched = matched > 0 && symbol === guess ? matched + 1 : 0;
      match++;
      word = wordAfter(word, symbol);
      agreed = (agreed << 1) | Number(symbol === above);
      // The string before waits at a mark for this one to reach it, and skips to the mark that this one has reached.
      if (classOf(symbol) > 1)
        for (let skipped = 0; skipped < 32 && aligned < start && classOf(text[aligned]) < 2; skipped++)
          aligned++;
      if (classOf(symbol) > 1 || classOf(above) < 2) aligned++;
    }
  }

  private lengthOfMatch(end: number): number {
    const { text, length } = this;
    let same = 0;
    while (same < 16 && same < end && text[end - 1 - same] === text[length - 1 - same]) same++;
    return same;
  }

  private codeSymbol(given: number, guess: number, confidence: number, agreement: number): number {
    const { coder, hashes } = this;
    const { contexts } = coder;
    for (let at = 0; at < 6; at++) contexts[at] = slotOf(mix(hashes[at], 1024 + guess));
    contexts[6] = slotOf(mix(15, agreement));
    contexts[7] = slotOf(mix(16, confidence));
    if (coder.code(Number(given === guess)) === 1) return guess;
    let node = 1;
    for (let place = 8; place >= 0 && node !== 3; place--) {
      for (let at = 0; at < 8; at++) contexts[at] = slotOf(mix(hashes[at], node));
      node = 2 * node + coder.code((given >> place) & 1);
    }
    return node === 3 ? END : node & 255;
  }

  private append(symbol: number): void {
    checkFormat(this.length < MOST_TEXT_BYTES, DAMAGED_PACKING);
    if (this.length + 1 === this.text.length) this.text = doubled(this.text);
    this.text[this.length++] = symbol;
  }
}

/** Codes increasing strings. A decoder is given none. */
export function codeSortedStrings(coder: Coder, given?: FrontCodedList): FrontCodedList {
  const [model, builder, last] = [new StringModel(coder), new FrontCodedListBuilder(), new ByteBuffer()];
  for (let index = 0, count = codeCount(coder, given?.length ?? 0); index < count; index++) {
    const string = model.code(given?.peek(index).view());
    checkFormat(index === 0 || compareBytes(last.view(), string) < 0, 'the strings are out of order');
    last.length = 0;
    last.append(string);
    builder.push(string);
  }
  return builder.finish();
}
