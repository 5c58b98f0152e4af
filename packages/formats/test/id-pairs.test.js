import assert from 'node:assert/strict';
import { Scratch, threadScratch } from '@k2graph/storage';
import { checkProperty } from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';
import { IdPairReader } from '../dist/table/id-pairs.js';

test.serial('the kernel reads the lines of ids that the reference does', (t) => {
  const id = fc.oneof(
    { weight: 30, arbitrary: fc.nat(9).chain((digits) => fc.nat(10 ** digits - 1)) },
    fc.constantFrom('', '01', '1234567890', '1x', '\xb1', ':', '/'),
  );
  const line = fc
    .tuple(id, fc.constantFrom(' ', '\t', ' ', ' ', '  '), id, fc.constantFrom('\n', '\r\n', '\r'))
    .map((parts) => parts.join(''));
  const property = fc.property(fc.array(line, { maxLength: 60, size: 'max' }), (lines) => {
    const bytes = Buffer.from('1 2\n'.repeat(32) + lines.join(''), 'latin1');
    const [fast, reference] = [threadScratch(), new Scratch()].map((scratch) => {
      const reader = new IdPairReader(bytes, 32, scratch);
      const found = [];
      for (let at = 0; at < bytes.length;) {
        const count = reader.read(at);
        found.push(...reader.pairs.subarray(0, 2 * count), ...(count === 0 ? [`not at ${at}`] : []));
        at = reader.next + Number(count === 0);
      }
      return found;
    });
    assert.deepEqual(fast, reference);
  });
  t.notThrows(() => checkProperty(property));
});
