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

test('local-brokers.js gives the betweenness that counting shortest paths gives', async (t) => {
  const within = (pages) => new Set(links.filter((ends) => ends.some((end) => pages.has(end))).flat());
  const nearby = [...within(within(new Set([links[0][0]])))];
  const successors = nearby.map((page) =>
    links
      .flatMap(([source, target]) => (source === page ? nearby.indexOf(target) : []))
      .filter((at) => at >= 0),
  );
  const searches = nearby.map((_, start) => {
    const [hops, paths] = [nearby.map(() => Infinity), nearby.map(() => 0)];
    [hops[start], paths[start]] = [0, 1];
    const queue = [start];
    for (const page of queue) {
      for (const next of successors[page]) {
        if (hops[next] === Infinity) hops[queue[queue.push(next) - 1]] = hops[page] + 1;
        if (hops[next] === hops[page] + 1) paths[next] += paths[page];
      }
    }
    return { hops, paths };
  });
  const scores = searches.map((onward, via) => {
    let sum = 0;
    searches.forEach(({ hops, paths }, from) =>
      hops.forEach((distance, to) => {
        if (via !== from && via !== to && distance < Infinity && hops[via] + onward.hops[to] === distance)
          sum += (paths[via] * onward.paths[to]) / paths[to];
      }),
    );
    return (sum / (nearby.length - 1) / (nearby.length - 2)).toFixed(4);
  });
  const printed = await example('local-brokers.js', [links[0][0]]);
  t.deepEqual(
    printed.map(([score]) => score),
    scores.toSorted().reverse().slice(0, 5),
  );
  for (const [score, url] of printed) t.is(score, scores[nearby.indexOf(url)]);
});
