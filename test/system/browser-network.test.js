/** The explorer's network picture. */
import { basename } from 'node:path';
import { range } from '@k2graph/testing';
import { PNG } from 'pngjs';
import { answer, fileWith, indexOf, rowsOf, SAMPLE } from '../helpers.js';
import { boxOf, checkCount, testOn, textOf } from './browser-helpers.js';

const namesIn = async (page) => (
  await textOf(page, '#network'),
  (await page.getAttribute('#network', 'aria-label')).split(', ').sort()
);

/** The middle and the area of what has the colour of an entry of the legend. */
async function discOf(page, label) {
  const clip = await boxOf(page, '#network');
  const fill = await page
    .locator('#network-legend span', { hasText: label })
    .locator('i')
    .evaluate((swatch) => swatch.style.background);
  const colour = fill.match(/\d+/g).map(Number);
  const { data, width, height } = PNG.sync.read(await page.screenshot({ clip }));
  const pixels = range(width * height).filter((at) =>
    colour.every((part, channel) => Math.abs(data[4 * at + channel] - part) < 3),
  );
  const mean = (of) => Math.round(pixels.reduce((sum, at) => sum + of(at), 0) / pixels.length);
  return {
    place: [clip.x + mean((at) => at % width), clip.y + mean((at) => Math.floor(at / width))],
    area: pixels.length,
  };
}

const friends = indexOf([
  fileWith('a b\na c\nb d\nb __proto__\nd e\n'),
  '--nodes',
  fileWith('id,name,team,age\na,Ann,red,30\nb,Bo,blue,20\nc,Cy,green,90\nd,Di,red,40\n', 'nodes.csv'),
]);

testOn(
  ['server', 'split site', 'Firefox'],
  'a click opens a node, a double click adds its neighbours, and attributes give colour and size',
  async (t, open) => {
    const page = await open(await friends, 'node=a');
    const fetched = async () =>
      (await page.evaluate(`performance.getEntriesByType('resource').map(({ name }) => name)`)).map((url) =>
        basename(url),
      );
    t.false((await fetched()).includes('network.js'));
    await page.click('#network-toggle');
    t.deepEqual(await namesIn(page), ['Ann', 'Bo', 'Cy']);
    t.true((await fetched()).includes('network.js'));

    await page.selectOption('#network-color', 'team');
    const [bo, cy] = [await discOf(page, 'blue'), await discOf(page, 'green')];
    t.true(bo.area > 2 * cy.area);
    await page.mouse.click(...bo.place);
    t.deepEqual(await textOf(page, '#node-name, #network-readout'), ['Bo (b)', 'Bo (b)']);
    t.deepEqual(await namesIn(page), ['Ann', 'Bo', 'Cy']);

    await page.selectOption('#network-size', 'age');
    t.true((await discOf(page, 'green')).area > 2 * cy.area);
    // On a busy machine the two clicks may come too far apart for sigma.js.
    for (let tries = 0; tries < 8 && (await namesIn(page)).length === 3; tries++)
      await page.mouse.dblclick(...bo.place);
    await page.waitForURL(/around=a%5Cnb/);
    await page.reload();
    t.deepEqual(await namesIn(page), ['Ann', 'Bo', 'Cy', 'Di', '__proto__']);
  },
);

testOn(
  ['site'],
  'a large neighbourhood is cut to its best-connected nodes, and a selection has its edges',
  async (t, open) => {
    const lines = [...range(300).map((at) => `0 ${1 + at}\n`), '299 300\n'];
    const page = await open(await indexOf([fileWith(lines.join(''))]), 'node=0&network=node&from=key:299');
    t.regex(
      (await textOf(page, '#network-status'))[0],
      /^The 150 best-connected of 301 nodes, with 150 edges/,
    );
    const names = await namesIn(page);
    t.true(['0', '299', '300'].every((key) => names.includes(key)));
    await page.selectOption('#network-kind', 'selection');
    t.deepEqual(await namesIn(page), ['299', '300']);
  },
);

testOn(['server'], 'a crawl opens with its hosts, and a click counts the links of one', async (t, open) => {
  const index = await indexOf([SAMPLE]);
  const page = await open(index, 'color=links');
  await page.click('#network-toggle');
  const blocks = rowsOf(await answer('blocks', index, '--by', 'host', '--no-header'));
  t.deepEqual(await namesIn(page), [...new Set(blocks.flatMap((row) => row.slice(0, 2)))].sort());
  const [largest] = await textOf(page, '#network-legend span');
  await page.mouse.click(...(await discOf(page, largest)).place);
  await page.waitForURL(/from=host:www.dice.example/);
  t.is(await checkCount(t, page, index), 541);
});

testOn(['server'], 'a network is drawn whatever the attributes are called', async (t, open) => {
  const nodes = fileWith('id,attribute:x,inDegree\na,1,2\nb,3,4\n', 'nodes.csv');
  const index = await indexOf([fileWith('a b\n'), '--no-header', '--nodes', nodes]);
  t.deepEqual(await namesIn(await open(index, 'node=a&network=node')), ['a', 'b']);
});

testOn(['server'], 'a browser without WebGL is told so', async (t, open) => {
  const page = await open(await friends);
  await page.evaluate(`{
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind) { return kind === '2d' ? getContext.call(this, kind) : null; };
  }`);
  await page.click('#network-toggle');
  t.regex((await textOf(page, '#network-status [role=alert]'))[0], /needs WebGL/);
});
