import { crc32 } from 'node:zlib';
import { checkProperty, range } from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';
import { portableCrc32 } from '../dist/checksum.js';
import { PageCache } from '../dist/pages/page-cache.js';
import { listInMemory, Pages } from '../dist/pages/pages.js';
import { Heap, kernelRegion } from '../dist/wasm/heap.js';
import { receiveArray, sendRegion } from '../dist/wasm/sending.js';

test("the CRC for browsers is Node's", (t) => {
  checkProperty(
    fc.property(fc.uint8Array(), fc.nat(), (bytes, previous) =>
      t.is(portableCrc32(bytes, previous), crc32(bytes, previous)),
    ),
  );
});

test('a heap knows its arrays after it has grown, and reuses what comes back', (t) => {
  const heap = Heap.create();
  const before = new Uint8Array(heap.buffer, 0, 8);
  const start = heap.borrow(1 << 20);
  const after = new Uint8Array(heap.buffer, start, 1 << 20);
  t.deepEqual(
    [before, after, new Uint8Array(8)].map((array) => Heap.of(array) === heap),
    [true, true, false],
  );
  heap.giveBack(start);
  t.is(heap.borrow(1 << 19), start);
  t.true(heap.borrow(1 << 19) >= start + (1 << 20));
});

test('regions of one heap arrive in one heap, and other regions in shared memory', (t) => {
  const { buffer } = kernelRegion(64);
  const [first, second] = [8, 16].map((start) =>
    receiveArray(structuredClone(sendRegion(new Uint8Array(buffer, start, 8))), Uint8Array),
  );
  t.truthy(Heap.of(first));
  t.is(Heap.of(first), Heap.of(second));
  first[0] = 5;
  t.is(new Uint8Array(buffer)[8], 5);
  const copy = receiveArray(sendRegion(Uint8Array.of(1, 2, 3).subarray(1)), Uint8Array);
  t.deepEqual(
    [[...copy], copy.buffer instanceof SharedArrayBuffer, Heap.of(copy)],
    [[2, 3], true, undefined],
  );
});

test('a cache gives each page its own bytes, keeps those that are held, and stays within its memory', (t) => {
  const sizes = fc.array(
    fc.integer({ min: 1, max: 12 }).map((words) => 8 * words),
    { minLength: 1, maxLength: 20 },
  );
  const property = fc.property(
    sizes,
    fc.nat(40),
    fc.array(fc.tuple(fc.nat(), fc.nat()), { size: 'medium' }),
    (lengths, words, uses) => {
      const memory = new Uint8Array(8 * words + 8);
      const cache = new PageCache(
        { size: 0, fill: (into, page) => into.fill(page + 1) },
        memory.subarray(0, 8 * words),
      );
      const list = listInMemory(range(lengths.length), lengths.length, 'test', (page, lease) =>
        cache.lend(page, lengths[page], lease),
      );
      const pages = new Pages(list, (reader, page) => reader.array(Uint8Array, lengths[page]));
      const check = (page, bytes) => t.true(bytes.every((byte) => byte === page + 1));
      for (const [held, other] of uses.map((pair) => pair.map((page) => page % lengths.length))) {
        pages.hold(held, (bytes) => {
          check(other, pages.get(other));
          check(held, bytes);
        });
      }
      t.false(memory.subarray(8 * words).some(Boolean));
    },
  );
  checkProperty(property);
});
