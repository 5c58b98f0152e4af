/** The commands on an index that they do not load. */
import { chmodSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { rangeServer, smallCrawl, urlOf } from '@k2graph/testing';
import test from 'ava';
import { answer, CLI, fileWith, freshFolder, indexOf, k2graph, outputOf, start } from './helpers.js';

const bytes = smallCrawl();
const index = fileWith(bytes, 'graph.k2g');

test.serial('a URL and the least cache give what the file does', async (t) => {
  const { url } = await rangeServer(t, bytes);
  const input = `${JSON.stringify({ query: 'neighbors', key: urlOf(7), in: true })}\n`;
  for (const [name, ...flags] of [
    ['neighbors', urlOf(7)],
    ['top', '--from-domain', 'd1.org', '--cache', '64K'],
    ['edges', '--cache', '64K'],
    ['blocks', '--by', 'host', '--memory', '64K', '--sort', 'name'],
    ['components', '--strong'],
    ['pagerank', '--top', '3', '--threads', '2', '--tolerance', '0.01', '--cache', '1M'],
    ['query', '--threads', '1'],
  ]) {
    const [remote, local] = await Promise.all(
      [url, index].map((source) => outputOf(k2graph([name, source, ...flags], { input }))),
    );
    t.true(remote.length > 20);
    t.is(remote, local, name);
  }
});

test.serial('a look-up reads only its pages, and says what is wrong with a server', async (t) => {
  const damaged = Uint8Array.from(bytes).fill(0, -999);
  const site = await rangeServer(t, damaged);
  const expected = await answer('degree', index, urlOf(7));
  for (const source of [site.url, fileWith(damaged)]) {
    t.is(await answer('degree', source, urlOf(7)), expected);
    t.regex((await k2graph(['verify', source])).stderr, /is damaged: section "lightest" fails its checksum/);
  }
  site.fault = (_, response) => response.end(bytes);
  const { code, stderr } = await k2graph(['count', site.url]);
  t.is(code, 1);
  t.regex(stderr, /^error: cannot fetch http:.*ignores Range requests/);
});

test.serial('a site replaces an earlier one, and no other file', async (t) => {
  const folder = join(freshFolder(), 'new/public');
  for (let round = 0; round < 2; round++) await answer('site', index, '-o', folder);
  t.true(readFileSync(join(folder, 'graph.k2g')).equals(bytes));
  await answer('site', fileWith(bytes, 'other.k2g'), '-o', folder);
  t.deepEqual(
    readdirSync(folder).filter((name) => name.endsWith('.k2g')),
    ['other.k2g'],
  );
  // An index that was there first is the user's own.
  await answer('site', fileWith(bytes, 'graph.k2g', folder), '-o', folder);
  t.is((await k2graph(['site', index, '-o', folder])).code, 2);

  for (const name of ['index.html', 'graph.k2g']) {
    const theirs = freshFolder();
    fileWith('theirs', name, theirs);
    const { code, stderr } = await k2graph(['site', index, '-o', theirs]);
    t.deepEqual([code, readdirSync(theirs), stderr.includes(name)], [2, [name], true]);
  }
  const unwritten = join(freshFolder(), 'public');
  t.is((await k2graph(['site', fileWith(Uint8Array.from(bytes).fill(0, -999)), '-o', unwritten])).code, 1);
  t.false(existsSync(unwritten));
});

test.serial('neither a site nor a plot shows the query of a URL, unless that is asked for', async (t) => {
  const { url } = await rangeServer(t, bytes);
  const folder = join(freshFolder(), 'public');
  const published = () => JSON.parse(readFileSync(join(folder, 'site.json'), 'utf8'));
  const { code, stderr } = await k2graph(['site', `${url}?sig=secret`, '-o', folder]);
  t.deepEqual([code, existsSync(folder)], [2, false]);
  t.regex(stderr, /would publish the query/);
  await answer('site', `${url}#secret?`, '-o', folder);
  t.like(published(), { index: url, name: 'graph.k2g' });
  await answer('site', `${url}?raw=true`, '-o', folder, '--publish-query');
  t.like(published(), { index: `${url}?raw=true`, name: 'graph.k2g' });

  await answer('plot', `${url}?sig=secret`, '-o', join(folder, 'plot.svg'));
  t.regex(readFileSync(join(folder, 'plot.svg'), 'utf8'), />graph\.k2g</);
});

test.serial('a site says what it publishes, and its data is as private as the index', async (t) => {
  const nodes = [
    { id: 'a', salary: 1 },
    { id: 'b', salary: 2 },
  ];
  const graph = JSON.stringify({ nodes, links: [{ source: 'a', target: 'b' }] });
  const source = await indexOf([fileWith(graph, 'graph.json')]);
  const folder = freshFolder();
  const modeOf = (name) => statSync(join(folder, name)).mode & 0o777;
  // Each site but the first replaces one with other permissions.
  for (const mode of [0o600, 0o644, 0o640, 0o400]) {
    chmodSync(source, mode);
    const { stderr } = await k2graph(['site', source, '-o', folder]);
    t.regex(stderr, /all attributes: "salary"/);
    t.is(stderr.includes('not everyone may read'), mode !== 0o644);
    const data = readdirSync(folder).filter((name) => /^answer-|\.k2g$/.test(name));
    t.true(data.length > 2);
    for (const name of data) t.is(modeOf(name), (mode | 0o600) & modeOf('index.html'), name);
  }
});

test.serial('Ctrl-C ends a command that waits for a server, and leaves nothing behind', async (t) => {
  const site = await rangeServer(t, bytes);
  const stalled = new Promise(
    (done) => (site.fault = (_request, _response, number) => number > 0 && (done() ?? true)),
  );
  const folder = freshFolder();
  const { child, ended } = start(process.execPath, [
    CLI,
    'export',
    site.url,
    '--cache',
    '1M',
    '-o',
    join(folder, 'out.tsv'),
  ]);
  await stalled;
  child.kill('SIGINT');
  t.deepEqual([(await ended).code, readdirSync(folder)], [130, []]);
});
