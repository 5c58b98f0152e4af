import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { indexOf, outputOf, ROOT, rowsOf, run, SAMPLE } from './helpers.js';

const index = await indexOf([SAMPLE]);
const links = rowsOf(readFileSync(SAMPLE, 'utf8'));
const hostOf = (url) => new URL(url).host;
const example = async (name, args = [], input = '') =>
  rowsOf(await outputOf(run(process.execPath, [join(ROOT, 'examples', name), index, ...args], { input })));

test('top-pages.js names one page of each host', async (t) => {
  t.deepEqual(
    (await example('top-pages.js')).map(([, url]) => hostOf(url)).sort(),
    [...new Set(links.flat().map(hostOf))].sort(),
  );
});

test('outside-links.js gives the share of links that leave a host', async (t) => {
  const [[host, share]] = await example('outside-links.js');
  const own = links.filter(([source]) => hostOf(source) === host);
  t.is(
    share,
    `${((100 * own.filter(([, target]) => hostOf(target) !== host).length) / own.length).toFixed(1)}%`,
  );
});

test('batch-degrees.js answers each key', async (t) => {
  const [, key] = links[0];
  const degree = String(links.filter(([, target]) => target === key).length);
  t.deepEqual(await example('batch-degrees.js', [], `${key}\nnone\n`), [
    [key, degree],
    ['none', 'NotFoundError'],
  ]);
});

test('local-brokers.js ranks five pages', async (t) => {
  const scores = (await example('local-brokers.js', [links[0][0]])).map(([score]) => Number(score));
  t.true(scores.length === 5 && scores[4] > 0 && scores[0] >= scores[4]);
});
