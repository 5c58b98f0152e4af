import { readFileSync } from 'node:fs';
import test from 'ava';
import { edgeBlocks, edgeText, WebModel } from '../dist/index.js';

const model = new WebModel({ pages: 30_000, seed: 5 });
const edgesOf = (shuffled) =>
  [...edgeBlocks(model, shuffled)].flatMap((pairs) => [...new BigUint64Array(pairs.buffer)]);

test('the sample is what the generator makes', (t) => {
  const made = [...edgeText(new WebModel({ pages: 200, seed: 1 }), { urls: true })].join('');
  t.true(readFileSync(new URL('../sample-web.tsv', import.meta.url), 'utf8') === made);
});

test('shuffling changes the order of the edges and nothing else', (t) => {
  const [plain, shuffled] = [edgesOf(false), edgesOf(true)];
  t.not(plain.slice(0, 9).join(), shuffled.slice(0, 9).join());
  t.is(new Set(plain).size, plain.length);
  t.true(plain.sort().join() === shuffled.sort().join());
});

test('URLs are distinct, and links are mostly local', (t) => {
  const urls = Array.from({ length: model.pages }, (_, page) => model.url(page));
  t.is(new Set(urls).size, model.pages);
  let [links, local] = [0, 0];
  urls.forEach((url, page) =>
    model.forEachLink(page, (target) => {
      links++;
      if (urls[target].split('/')[2] === url.split('/')[2]) local++;
    }),
  );
  t.true(local / links > 0.85 && local / links < 0.95, `${local / links}`);
  t.true(Math.abs(links / model.pages - 10) < 1, `${links / model.pages}`);
});
