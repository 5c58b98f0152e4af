import assert from 'node:assert/strict';
import { listInMemory, toBytes } from '@k2graph/storage';
import { anyValue, checkProperty, range, reopened, seededRandom } from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';
import { DacPlan } from '../dist/dac-plan.js';
import { Dac } from '../dist/dac.js';
import { EliasFano } from '../dist/elias-fano.js';
import { PackedArray } from '../dist/packed-array.js';
import { PagedIntegers } from '../dist/paged-integers.js';
import { Permutation } from '../dist/permutation.js';

const check = (property, numRuns = 200) => checkProperty(property, numRuns);

const contents = (list) => range(list.length).map((index) => list.get(index));
const values = fc.array(anyValue, { maxLength: 400, size: 'max' });

test('a packed array keeps values of every width, also when overwritten', (t) => {
  const random = seededRandom(3);
  for (let width = 0; width <= 53; width++) {
    const packed = PackedArray.create(70, width);
    const model = range(70).map(() => 2 ** width - 1);
    model.forEach((value, index) => packed.set(index, value));
    for (let index = 0; index < 70; index += 2) {
      packed.set(index, (model[index] = Math.floor(random() * (2 ** width - 1))));
    }
    t.deepEqual(contents(reopened(packed)), model);
    t.throws(() => packed.set(0, 2 ** width), { instanceOf: RangeError });
  }
});

test('a packed array is right past 2^32 bits', (t) => {
  const packed = PackedArray.create(2 ** 27, 53);
  const indices = [2 ** 31, 2 ** 32, 53 * (2 ** 27 - 1)].map((bit) => Math.floor(bit / 53));
  for (const index of indices) packed.set(index, 2 ** 53 - 1 - index);
  t.deepEqual(
    indices.map((index) => 2 ** 53 - 1 - packed.get(index)),
    indices,
  );
  t.is(packed.get(0), 0);
});

test('a DAC returns its values one by one and in stretches', (t) => {
  const property = fc.property(values, fc.nat(), fc.nat(), (model, a, b) => {
    const dac = reopened(Dac.from(model));
    dac.verify();
    assert.deepEqual(contents(dac), model);
    const [start, end] = [a, b].map((at) => at % (model.length + 1)).sort((x, y) => x - y);
    const out = new Float64Array(end - start);
    dac.decode(start, end, out);
    assert.deepEqual([...out], model.slice(start, end));
  });
  t.notThrows(() => check(property));
});

test('no choice of chunk widths beats the planned one', (t) => {
  const counts = fc.array(fc.nat(100_000), { minLength: 2, maxLength: 9 });
  const property = fc.property(counts, (byBitLength) => {
    byBitLength.push(1);
    const longest = byBitLength.length - 1;
    const plan = new DacPlan();
    byBitLength.forEach((count, bits) => plan.add(2 ** bits - 1, count));
    const cost = (cuts) =>
      [...cuts, longest].reduce((sum, end, level) => {
        const start = cuts[level - 1] ?? 0;
        const reaching = byBitLength.slice(level === 0 ? 0 : start + 1).reduce((a, b) => a + b);
        return sum + 448 + reaching * (end - start + (end < longest ? 1.126 : 0));
      }, 0);
    const everyCut = range(2 ** longest).map((set) => range(longest).filter((bit) => (set >> bit) & 1));
    assert.ok(Math.abs(plan.optimize().bits - Math.min(...everyCut.map(cost))) < 1e-6);
  });
  t.notThrows(() => check(property, 100));
});

test('a DAC of mostly zeros starts with flags alone', (t) => {
  const model = range(10_000).map((index) => (index % 100 === 0 ? 2 ** 40 + index : 0));
  const dac = Dac.from(model);
  t.deepEqual(dac.widths, [0, 41]);
  t.deepEqual(contents(dac), model);
});

test('Elias-Fano matches a sorted array', (t) => {
  const lists = fc.oneof(values, fc.array(fc.nat(300), { maxLength: 400, size: 'max' }));
  const property = fc.property(lists, anyValue, (model, probe) => {
    model.sort((a, b) => a - b);
    const list = reopened(EliasFano.from(model));
    assert.deepEqual(contents(list), model);
    for (const value of [
      probe,
      -1,
      0.5,
      Infinity,
      ...model.slice(-20).flatMap((at) => [at - 1, at, at + 1]),
    ]) {
      assert.equal(list.countBelow(value), model.filter((other) => other < value).length);
      assert.equal(list.indexOf(value), model.indexOf(value));
    }
  });
  t.notThrows(() => check(property));
});

test('values that do not fit are refused', (t) => {
  for (const type of [PackedArray, Dac, EliasFano]) {
    for (const value of [-1, 0.5, 2 ** 53, NaN])
      t.throws(() => type.from([value]), { instanceOf: RangeError });
  }
  t.throws(() => EliasFano.from([2, 1, 3]), { instanceOf: RangeError });
  t.throws(() => Permutation.from([1, 1]), { instanceOf: RangeError });
});

test('a permutation inverts, whatever its cycle lengths', (t) => {
  const shuffles = fc.nat(200).chain((n) => fc.shuffledSubarray(range(n), { minLength: n }));
  const cycles = fc.nat(70).map((n) => range(n).map((element) => (element + 1) % n));
  const property = fc.property(fc.oneof(shuffles, cycles), (images) => {
    const permutation = reopened(Permutation.from(images));
    assert.deepEqual(contents(permutation), images);
    assert.deepEqual(
      images.map((image) => permutation.inverse(image)),
      range(images.length),
    );
  });
  t.notThrows(() => check(property, 400));
});

test('integers in pages match a sorted array, whether they come in runs, close together or far apart', (t) => {
  const gaps = fc
    .constantFrom(0.001, 0.5, 1)
    .chain((odds) => fc.tuple(fc.constant(odds), fc.constantFrom(3, 2 ** 20, 2 ** 27, 2 ** 40)));
  const property = fc.property(
    fc.nat(),
    gaps,
    fc.nat(900),
    fc.constantFrom(0, 4, 9),
    (seed, [odds, widest], length, pageBits) => {
      const random = seededRandom(seed);
      let value = seed % 2 === 0 ? -1 : 2 ** 31 - 300;
      const model = range(length).map(
        () => (value += 1 + (random() < 8 * odds ? Math.floor(random() * widest) : 0)),
      );
      const [firsts, pages] = [[], []];
      const sink = { add: (first, page) => firsts.push(first) + pages.push(toBytes(page)) };
      PagedIntegers.write(sink, pageBits, (push) => model.forEach((member) => push(member)));
      const list = new PagedIntegers(
        listInMemory(firsts, value, 'test', (page) => pages[page]),
        length,
        pageBits,
        length % 2 === 0,
      );
      list.verify();
      assert.deepEqual(contents(list), model);
      for (const step of [1, 7]) {
        const indexes = Uint32Array.from(range(length).filter((index) => index % step === 0));
        assert.deepEqual(
          list.getAll(indexes, indexes.length),
          Array.from(indexes, (index) => model[index]),
        );
      }
      model.forEach((member, index) => {
        assert.deepEqual([list.indexOf(member), list.countBelow(member + 0.5)], [index, index + 1]);
        assert.equal(list.indexOf(member + 1), model[index + 1] === member + 1 ? index + 1 : -1);
      });
    },
  );
  t.notThrows(() => check(property));
});
