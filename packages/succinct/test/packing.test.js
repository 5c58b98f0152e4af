import assert from 'node:assert/strict';
import { FormatError } from '@k2graph/storage';
import { checkProperty, range, seededRandom } from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';
import {
  codeNumbers,
  codeSortedStrings,
  decode,
  encode,
  FrontCodedList,
  MAX_KEY_BYTES,
} from '../dist/index.js';

const stringsOf = (list) => range(list.length).map((at) => Buffer.from(list.get(at)));
const packStrings = (strings) => encode((coder) => codeSortedStrings(coder, FrontCodedList.from(strings)));
const unpackStrings = (stream) => stringsOf(decode(stream, codeSortedStrings));
const packNumbers = (numbers) => encode((coder) => codeNumbers(coder, 1, numbers));
const unpackNumbers = (stream) => [...decode(stream, (coder) => codeNumbers(coder, 1))];

test('numbers of any size come back', (t) => {
  const number = fc.oneof(
    fc.nat(3),
    fc.nat(),
    fc.maxSafeNat(),
    fc.constantFrom(2 ** 32 - 1, 2 ** 32, 2 ** 53 - 1),
  );
  const property = fc.property(fc.array(number, { maxLength: 200 }), (numbers) =>
    assert.deepEqual(unpackNumbers(packNumbers(numbers)), numbers),
  );
  t.notThrows(() => checkProperty(property, 100));
});

test('strings of any bytes come back, up to the longest key', (t) => {
  const bytes = fc.array(fc.oneof(fc.constantFrom(0, 47, 48, 97, 255), fc.nat(255)), { maxLength: 12 });
  const property = fc.property(fc.uniqueArray(bytes, { maxLength: 60, selector: String }), (given) => {
    const strings = given.map((string) => Buffer.from(string)).sort(Buffer.compare);
    assert.deepEqual(unpackStrings(packStrings(strings)), strings);
  });
  t.notThrows(() => checkProperty(property, 100));
  const long = [...range(32).map((at) => Buffer.alloc(15_000 + at, 'a')), Buffer.alloc(MAX_KEY_BYTES, 'bc')];
  t.true(Buffer.concat(unpackStrings(packStrings(long))).equals(Buffer.concat(long)));
});

test('what repeats costs little, and what is random little more than it did', (t) => {
  const random = seededRandom(1);
  const urls = range(2000).map((page) => Buffer.from(`http://a.org/archive/${1000 + page}/index.html`));
  t.true(packStrings(urls).length < urls.length / 2);
  t.true(packNumbers(range(9000).map((at) => [5, 70_000, 3][at % 3])).length < 90);
  t.true(packNumbers(range(9000).map(() => Math.floor(random() * 2 ** 16))).length < 9000 * 2 * 1.06);
});

test('a changed stream is refused, or is that of other contents', (t) => {
  const random = seededRandom(2);
  const below = (bound) => Math.floor(random() * bound);
  const cases = [
    [packStrings(range(50).map((page) => Buffer.from(`page/${100 + 7 * page}.html`))), unpackStrings],
    [packNumbers(range(100).map((at) => at * at)), unpackNumbers],
  ];
  let refused = 0;
  for (const round of range(400)) {
    const [stream, unpack] = cases[round % 2];
    const changed = round % 5 === 0 ? stream.slice(0, below(stream.length)) : stream.slice();
    changed[below(changed.length - 4)] ^= 1 + below(255);
    try {
      assert.notDeepEqual(unpack(changed), unpack(stream));
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      refused++;
    }
  }
  t.true(refused > 380);
});
