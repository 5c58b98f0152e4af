import assert from 'node:assert/strict';
import { checkProperty } from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';
import { ManyNames, NameSorter } from '../dist/index.js';

test('names that fill many shards are sorted, ranked and kept as in a plain array', (t) => {
  const texts = fc.array(fc.string({ unit: fc.constantFrom('a', 'b', '.'), maxLength: 5 }), {
    maxLength: 80,
    size: 'max',
  });
  const property = fc.property(texts, fc.integer({ min: 1, max: 40 }), (given, shardBytes) => {
    const [sorter, names] = [new NameSorter(shardBytes), new ManyNames(shardBytes)];
    const numbers = given.map((text) => sorter.add(Buffer.from(text)));
    const ranks = sorter.finish((name) => names.add(name));
    const sorted = Array.from({ length: names.count }, (_, rank) => Buffer.from(names.at(rank)).toString());
    assert.deepEqual(sorted, [...new Set(given)].sort());
    assert.deepEqual(
      numbers.map((number) => sorted[ranks[number]]),
      given,
    );
  });
  t.notThrows(() => checkProperty(property, 200));
});
