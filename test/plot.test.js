import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { PNG } from 'pngjs';
import { HOSTILE_EDGES } from './explorer-helpers.js';
import { answer, fileWith, freshFolder, indexOf, k2graph, SAMPLE } from './helpers.js';

async function plot(name, ...args) {
  const output = join(freshFolder(), name);
  await answer('plot', ...args, '-o', output);
  return readFileSync(output);
}
const svgOf = async (...args) => String(await plot('x.svg', ...args));
const textsOf = (svg) =>
  [...svg.matchAll(/<text[^>]*>([^<]*)<\/text>/g)].map(([, text]) =>
    text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
  );
const matrixOf = (svg) => PNG.sync.read(Buffer.from(/base64,([^"]*)/.exec(svg)[1], 'base64'));

test('each edge is a pixel, darker for more weight, and the axes and legend name them', async (t) => {
  const index = await indexOf([fileWith('10 20 1\n20 30 100\n30 10 10\n'), '--weighted']);
  const svg = await svgOf(index, '--weights', '--title', 'Three');
  const { data, width, height } = matrixOf(svg);
  const lightness = Array.from({ length: 9 }, (_, at) =>
    data[4 * at + 3] ? data[4 * at] + data[4 * at + 1] + data[4 * at + 2] : undefined,
  );
  t.deepEqual([width, height], [3, 3]);
  t.deepEqual(
    lightness.flatMap((value, at) => (value === undefined ? [] : at)),
    [1, 5, 6],
  );
  t.true(lightness[1] > lightness[6] && lightness[6] > lightness[5]);
  t.is(
    textsOf(svg).join('|'),
    'Three|3 edges, 3 sources × 3 targets; a pixel is 1 × 1 nodes|10|20|30|10|20|30|Source|Target|Weight a pixel|1|10|100',
  );
  t.like(matrixOf(await svgOf(index, '--from', '20:')), { width: 3, height: 2 });
  t.true(textsOf(await svgOf(index, '--from', '99:')).includes('No edges here'));
});

test('a PNG has its text drawn, the largest hosts are marked, and degrees can be plotted', async (t) => {
  const index = await indexOf([SAMPLE]);
  const [plain, titled] = await Promise.all(
    [' ', 'A title'].map(async (title) => PNG.sync.read(await plot('x.png', index, '--title', title))),
  );
  t.true(plain.width > 600 && plain.height > 600);
  t.false(plain.data.equals(titled.data));
  const [, [largest]] = (await answer('blocks', index, '--by', 'host', '--top', '1'))
    .split('\n')
    .map((line) => line.split('\t'));
  t.true(textsOf(await svgOf(index)).includes(largest));

  const { outDegree, inDegree } = JSON.parse(await answer('stats', index, '--json'));
  const points = [...outDegree.distribution, ...inDegree.distribution].filter(([degree]) => degree > 0);
  t.is((await svgOf(index, '--degrees')).match(/r="2.5"/g).length, points.length);
});

test('keys and titles stay text', async (t) => {
  const svg = await svgOf(
    await indexOf([fileWith(HOSTILE_EDGES, 'edges.jsonl'), '--weighted']),
    '--weights',
    '--title',
    '<a>\x07',
  );
  t.deepEqual(
    [...new Set(svg.match(/<\w+/g))].sort().join(''),
    '<g<image<line<linearGradient<rect<stop<svg<text<title',
  );
  t.true(
    ['<a>\ufffd', 'javascript:alert(1)', '<img src=x onerror="alert(1)">', '-1.5'].every((text) =>
      textsOf(svg).includes(text),
    ),
  );
});

test('what cannot be drawn is refused', async (t) => {
  const index = await indexOf([SAMPLE]);
  const cases = [
    [['-o', 'x.jpg'], /\.png or \.svg/],
    [['-o', 'x.png', '--weights'], /no weights/],
    [['-o', 'x.png', '--size', '0'], /from 1 to 4096/],
  ];
  for (const [flags, message] of cases) {
    const { code, stderr } = await k2graph(['plot', index, ...flags], { cwd: freshFolder() });
    t.is(code, 2);
    t.regex(stderr, message);
  }
});

test('a long title widens the picture, and is not cut off', async (t) => {
  const index = await indexOf([fileWith('1 2 2004-05-01\n2 3 2004-05-02\n'), '--time']);
  for (const kind of [[], ['--degrees'], ['--timeline'], ['--network']]) {
    const { data, width } = PNG.sync.read(await plot('x.png', index, ...kind, '--title', 'Wide '.repeat(30)));
    const inked = Array.from({ length: 80 * width }, (_, at) => (data[4 * at] < 128 ? at % width : 0));
    const right = inked.reduce((most, column) => Math.max(most, column));
    t.true(right > 1500 && right < width - 20, `${kind}: ink to ${right} of ${width}`);
  }
});
