import assert from 'node:assert/strict';
import { checkProperty, range, reopened } from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';
import { FrontCodedList } from '../dist/strings/front-coded-list.js';

const check = (property, numRuns = 200) => checkProperty(property, numRuns);

const bytesOf = (text) => Buffer.from(text, 'latin1');
const strings = fc
  .array(fc.constantFrom('\0', 'a', 'b', '\xff', 'long'.repeat(50)), { maxLength: 6 })
  .map((parts) => parts.join(''));

test('a front-coded list matches a sorted array', (t) => {
  const lists = fc.uniqueArray(strings, { maxLength: 200, size: 'max' });
  const property = fc.property(lists, fc.array(strings), (model, probes) => {
    const shuffled = [...model];
    model.sort();
    const list = reopened(FrontCodedList.from(model.map(bytesOf)));
    list.verify();
    for (const text of shuffled)
      assert.equal(Buffer.from(list.get(model.indexOf(text))).toString('latin1'), text);
    for (const probe of [...probes, ...shuffled.slice(0, 20)]) {
      const below = model.filter((text) => text < probe).length;
      const matching = model.filter((text) => text.startsWith(probe)).length;
      assert.equal(list.indexOf(bytesOf(probe)), model.indexOf(probe));
      assert.deepEqual(list.prefixRange(bytesOf(probe)), [below, below + matching]);
    }
  });
  t.notThrows(() => check(property));
});

test('searches cross page boundaries', (t) => {
  const name = (index) => bytesOf(String(index).padStart(7, '0'));
  const list = reopened(FrontCodedList.from(range(2 ** 18 + 40).map(name)));
  for (const index of [2 ** 18 - 1, 2 ** 18, 2 ** 18 + 39]) t.is(list.indexOf(name(index)), index);
  t.deepEqual(list.prefixRange(bytesOf('02621')), [262_100, 2 ** 18 + 40]);
});

test('repeated or unordered strings are refused', (t) => {
  for (const texts of [
    ['a', 'a'],
    ['b', 'a'],
    ['ab', 'a'],
  ]) {
    t.throws(() => FrontCodedList.from(texts.map(bytesOf)), { instanceOf: RangeError });
  }
});
