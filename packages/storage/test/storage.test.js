import { crc32 } from 'node:zlib';
import { checkProperty } from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';
import { portableCrc32 } from '../dist/checksum.js';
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
