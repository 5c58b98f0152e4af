import test from 'ava';
import { widenerOf } from '../dist/parquet/short-floats.js';

test('a FLOAT16 is the shortest decimal that gives it, and no two become one', (t) => {
  const widen = widenerOf({ type: 'FIXED_LEN_BYTE_ARRAY', logical_type: { type: 'FLOAT16' } });
  t.deepEqual([0.0999755859375, -3.140625, 2 ** -24, 65504].map(widen), [0.1, -3.14, 6e-8, 65504]);
  const all = Array.from({ length: 0x7c00 }, (_, bits) =>
    widen(bits < 1024 ? bits * 2 ** -24 : (1024 + (bits & 1023)) * 2 ** ((bits >> 10) - 25)),
  );
  t.true(all.every((value, at) => at === 0 || value > all[at - 1]));
});

test('a FLOAT of any size reads back as itself, in at most nine digits', (t) => {
  const widen = widenerOf({ type: 'FLOAT' });
  const floats = new Float32Array(Uint32Array.from({ length: 50_000 }, (_, at) => at * 42_773).buffer);
  const isShort = (wide) => Number.isSafeInteger(wide) || Number(wide.toPrecision(9)) === wide;
  t.deepEqual(
    [...floats].filter((value) => Math.fround(widen(value)) !== value || !isShort(widen(value))),
    [],
  );
});
