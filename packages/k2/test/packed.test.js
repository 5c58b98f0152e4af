import assert from 'node:assert/strict';
import { FormatError, Scratch, threadScratch } from '@k2graph/storage';
import {
  byRow,
  checkProperty,
  clusteredCells,
  distinct,
  matrices,
  range,
  seededRandom,
} from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';
import { BuildKernels } from '../dist/kernels/build-kernels.js';
import { decodeCells, encodeCells } from '../dist/packed/cell-coding.js';

const [kernel, reference] = [threadScratch(), new Scratch()].map((scratch) => new BuildKernels(scratch));

function checkCoding(cells, side) {
  const given = Uint32Array.from(cells.flat());
  const stream = encodeCells(given, side, kernel);
  assert.deepEqual(stream, encodeCells(given, side, reference));
  for (const buildKernels of [kernel, reference])
    assert.deepEqual(
      [...decodeCells(stream, cells.length, side, buildKernels)],
      cells.toSorted(byRow).flat(),
    );
  return stream;
}

const withMirrors = (cells, every) =>
  distinct([...cells, ...cells.filter((_, at) => at % every === 0).map(([row, column]) => [column, row])]);

test('the kernel and the reference write the same stream, and each reads it back', (t) => {
  t.truthy(kernel.kernelsFor());
  const property = fc.property(
    matrices,
    fc.constantFrom(1, 3, Infinity),
    ({ rows, columns, cells }, every) => {
      fc.pre(cells.length > 0);
      checkCoding(withMirrors(cells, every), Math.max(rows, columns));
    },
  );
  t.notThrows(() => checkProperty(property, 150));
  checkCoding(withMirrors(clusteredCells().slice(0, 20_000), 2), 150_000);
  checkCoding(
    range(150 * 150).map((at) => [Math.floor(at / 150), at % 150]),
    150,
  );
});

test('a mirror image, or a copy of an earlier row, costs little', (t) => {
  const random = seededRandom(1);
  const scattered = distinct(range(5000).map(() => [0, 1].map(() => Math.floor(random() * 4000))));
  const { length } = checkCoding(scattered, 4000);
  t.true(checkCoding(withMirrors(scattered, 1), 4000).length < 1.15 * length);
  const repeating = range(600).flatMap((row) =>
    scattered.slice(20 * (row % 7), 20 * (row % 7) + 20).map(([, column]) => [row, column]),
  );
  t.true(8 * checkCoding(distinct(repeating), 4000).length < 2 * repeating.length);
});

test('both decoders refuse the same forged streams, and agree on the others', (t) => {
  const random = seededRandom(2);
  const below = (bound) => Math.floor(random() * bound);
  const outcomes = new Set();
  for (const round of range(600)) {
    const side = [9, 300, 2 ** 32 - 1][round % 3];
    const cells = distinct(range(1 + below(40)).map(() => [below(side), below(side)]));
    const stream = encodeCells(Uint32Array.from(cells.flat()), side, kernel);
    const forged = round % 7 === 0 ? new Uint8Array(below(200)).fill([0, 255][below(2)]) : stream;
    forged[forged.length - 1 - below(round % 2 ? 5 : forged.length)] ^= below(256);
    const count = round % 11 === 0 ? 1 + below(3000) : cells.length;
    const [ofKernel, ofReference] = [kernel, reference].map((buildKernels) => {
      try {
        return [...decodeCells(forged, count, side, buildKernels)];
      } catch (error) {
        return error instanceof FormatError ? 'refused' : assert.fail(error);
      }
    });
    assert.deepEqual(ofKernel, ofReference);
    outcomes.add(ofKernel === 'refused');
  }
  t.is(outcomes.size, 2);
});
