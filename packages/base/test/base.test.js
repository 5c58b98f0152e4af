import { checkProperty, range } from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';
import { countingUp } from '../dist/arrays.js';
import { InputError, OverflowError, UsageError } from '../dist/errors.js';
import { mapInOrder } from '../dist/flow.js';
import { checkSendable } from '../dist/index.js';
import { cpuQuota } from '../dist/machine.js';
import { Pool } from '../dist/node.js';
import { sortBy } from '../dist/sort-by.js';
import { errorOf, packFailure } from '../dist/threads/outcome.js';

test('sortBy is a stable sort, for keys up to 2^53', (t) => {
  const key = fc.oneof(fc.nat(3), fc.maxSafeNat());
  const property = fc.property(fc.array(key, { maxLength: 60 }), (keys) =>
    t.deepEqual(
      [...sortBy(countingUp(keys.length), Float64Array.from(keys))],
      range(keys.length).sort((a, b) => keys[a] - keys[b]),
    ),
  );
  checkProperty(property);
});

test('mapInOrder keeps the order, and its limit', async (t) => {
  let [working, most] = [0, 0];
  const work = async (item) => {
    most = Math.max(most, ++working);
    for (let turn = 0; turn < (item * 7) % 5; turn++) await new Promise(setImmediate);
    working--;
    return item;
  };
  const results = [];
  for await (const result of mapInOrder(range(40), 3, work)) results.push(result);
  t.deepEqual([results, most], [range(40), 3]);
});

test('an error keeps its class and its fields on the way out of a worker', (t) => {
  for (const error of [
    new InputError('bad', 'a.txt', 7),
    new OverflowError('big', 2n ** 60n),
    new UsageError('no'),
  ])
    t.deepEqual(errorOf(structuredClone(packFailure(error)).failure), error);
});

test('an array that would arrive cut short is not sent to a thread', (t) => {
  const buffer = new SharedArrayBuffer(2 ** 32 + 16);
  for (const array of [new Float64Array(buffer), new Uint8Array(buffer, 2 ** 32, 8)]) {
    const message = { job: [new Map([[1, { array }]])] };
    t.throws(() => checkSendable(message), { message: /4 GiB or more/ });
    t.throws(() => new Pool({ file: 'base.test.js', beside: import.meta.url }, 1, message), {
      message: /4 GiB or more/,
    });
  }
  t.notThrows(() =>
    checkSendable({ buffer, byteLength: buffer.byteLength, small: new Uint8Array(buffer, 8, 8) }),
  );
});

test("a container's share of the cores is the least quota of its groups", (t) => {
  const quotaIn = (files) => cpuQuota((path) => files[path.replace('/sys/fs/cgroup', '')] ?? '');
  const nested = { '/proc/self/cgroup': '0::/jobs/one\n', '/jobs/one/cpu.max': 'max 100000\n' };
  t.is(quotaIn(nested), Infinity);
  t.is(quotaIn({ ...nested, '/jobs/cpu.max': '250000 100000\n', '/cpu.max': '800000 100000\n' }), 3);
  const first = {
    '/proc/self/cgroup': '5:cpuset:/\n4:cpu,cpuacct:/docker/abc\n',
    '/cpu/cpu.cfs_period_us': '100000\n',
  };
  t.deepEqual(
    ['50000\n', '-1\n'].map((quota) => quotaIn({ ...first, '/cpu/cpu.cfs_quota_us': quota })),
    [1, Infinity],
  );
});
