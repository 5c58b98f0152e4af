import { FormatError, LayoutReader, toBytes } from '@k2graph/storage';
import { range, reopened, seededRandom } from '@k2graph/testing';
import test from 'ava';
import { BitVector } from '../dist/bit-vector.js';

/** The first disagreement with a plain running count, if any. */
function disagreement(bits) {
  const vector = reopened(
    BitVector.fromOnes(
      range(bits.length).filter((at) => bits[at]),
      bits.length,
    ),
  );
  vector.verify();
  let ones = 0;
  for (let at = 0; at <= bits.length; at++) {
    if (vector.rank1(at) !== ones || vector.rank0(at) !== at - ones) return `rank at ${at}`;
    if (at === bits.length) break;
    if (vector.get(at) !== bits[at]) return `bit ${at}`;
    if ((bits[at] ? vector.select1(ones++) : vector.select0(at - ones)) !== at) return `select of ${at}`;
  }
  return vector.ones === ones ? undefined : 'the total';
}

for (const density of [0, 0.0001, 0.03, 0.5, 0.999, 1]) {
  test(`rank and select match a running count at density ${density}`, (t) => {
    const random = seededRandom(1);
    for (const length of [...range(300), 65_471, 65_535, 65_536, 65_537, 200_000]) {
      t.is(disagreement(range(length).map(() => random() < density)), undefined, `length ${length}`);
    }
  });
}

test('positions and ranks are right past 2^32', (t) => {
  const length = 2 ** 32 + 200_000;
  const zeros = [5, 2 ** 31, 2 ** 32 - 1, 2 ** 32, 2 ** 32 + 70_001];
  const words = BitVector.allocateWords(length).fill(-1);
  for (const zero of zeros) words[Math.floor(zero / 32)] &= ~(1 << (zero % 32));
  const vector = BitVector.fromWords(words, length);
  t.is(vector.ones, length - zeros.length);
  zeros.forEach((zero, rank) => {
    t.false(vector.get(zero));
    t.is(vector.select0(rank), zero);
    t.is(vector.rank1(zero + 1), zero - rank);
  });
  t.is(vector.select1(vector.ones - 1), length - 1);
  t.is(vector.select1(2 ** 32), 2 ** 32 + 4);
});

test('ones past the length are not counted', (t) => {
  const vector = BitVector.fromWords(BitVector.allocateWords(37).fill(-1), 37);
  t.is(vector.ones, 37);
  t.notThrows(() => vector.verify());
});

test('the directory takes under 13%', (t) => {
  t.true(toBytes(BitVector.fromOnes([], 8_000_000)).length < 1_130_000);
});

test('arguments out of range are refused', (t) => {
  const vector = BitVector.fromOnes([1], 3);
  const calls = [
    ['get', 3],
    ['get', 0.5],
    ['rank1', 4],
    ['rank0', -1],
    ['select1', 1],
    ['select0', 2],
  ];
  for (const [method, argument] of calls)
    t.throws(() => vector[method](argument), { instanceOf: RangeError });
});

test('cut or altered bytes are found out', (t) => {
  const bytes = toBytes(BitVector.fromOnes([1, 700], 1000));
  t.throws(() => BitVector.read(new LayoutReader(bytes.subarray(0, 64))), { instanceOf: FormatError });
  bytes[20] ^= 1;
  t.throws(() => BitVector.read(new LayoutReader(bytes)).verify(), { instanceOf: FormatError });
});
