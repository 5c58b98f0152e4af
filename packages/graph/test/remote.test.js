/** Reading over HTTP, from a server on loopback that misbehaves on request. */
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import {
  backlinks,
  countBlocks,
  IndexError,
  NotFoundError,
  openGraph,
  openRemoteGraph,
  UsageError,
} from '@k2graph/library';
import { range, rangeServer, smallCrawl, urlOf } from '@k2graph/testing';
import test from 'ava';

const bytes = smallCrawl({ pages: 6000 });
const loaded = await openGraph(bytes);
const HUB = urlOf(7);
const neighbors = loaded.outNeighbors(HUB);
const bytesIn = (requests) =>
  requests.reduce(
    (sum, range) =>
      sum +
      1 -
      /(\d+)-(\d+)/
        .exec(range)
        .slice(1)
        .reduce((start, end) => start - end),
    0,
  );

test('a query fetches a small part, in few requests that go together, and only once', async (t) => {
  const site = Object.assign(await rangeServer(t, bytes), { delay: 30 });
  const remote = await openRemoteGraph(site.url);
  t.deepEqual({ ...(await remote.info()) }, loaded.info());
  t.is(site.requests.length, 1);
  const selection = { from: { host: 'h9.d1.org' }, to: { domain: 'd4.org' } };
  const counts = await Promise.all(range(5).map(() => remote.countEdges(selection)));
  t.deepEqual(counts, Array(5).fill(loaded.countEdges(selection)));
  t.true(site.requests.length <= 8 && bytesIn(site.requests) < bytes.length / 2, site.requests.join());
  t.is(new Set(site.requests).size, site.requests.length);

  site.requests.length = 0;
  t.deepEqual(await remote.outNeighbors(HUB), neighbors);
  t.true(site.requests.length <= 6, `a hub's keys are on a hundred pages: ${site.requests}`);

  const fresh = await openRemoteGraph(site.url);
  await fresh.edges({ to: { positions: [2990, 3000] } });
  await fresh.topEdges({ k: 500 });
  t.true(site.mostAtOnce > 1);
  site.requests.length = 0;
  await remote.outNeighbors(HUB);
  t.deepEqual(site.requests, []);
  await t.throwsAsync(remote.outNeighbors('nowhere'), { instanceOf: NotFoundError });
});

test('backlinks over HTTP are those of the loaded graph', async (t) => {
  const remote = await openRemoteGraph((await rangeServer(t, bytes)).url);
  for (const by of ['key', 'domain']) {
    const query = { to: [{ host: 'h9.d1.org' }, { keys: [HUB] }], by };
    const rows = await remote.backlinks(query);
    t.deepEqual(rows, [...backlinks(loaded, query)]);
    t.true(rows.length > 0);
  }
});

const PASSING_FAULTS = {
  'a dropped connection': (request) => request.socket.destroy(),
  'a body that is cut short': (request, response) => {
    response.writeHead(206, { 'content-range': `bytes ${request.headers.range.slice(6)}/${bytes.length}` });
    response.write('abc', () => request.socket.destroy());
    return true;
  },
  'a 429': (_, response) => response.writeHead(429, { 'retry-after': '0' }).end(),
  'a 503': (_, response) => response.writeHead(503).end('Slow Down'),
};
for (const [name, fault] of Object.entries(PASSING_FAULTS)) {
  test(`${name} is tried again, a few times`, async (t) => {
    const site = await rangeServer(t, bytes);
    site.fault = (request, response, number) => [0, 2, 3].includes(number) && fault(request, response);
    t.deepEqual(await (await openRemoteGraph(site.url)).outNeighbors(HUB), neighbors);
    Object.assign(site, { fault, requests: [] });
    await t.throwsAsync(openRemoteGraph(site.url), {
      instanceOf: IndexError,
      message: /graph.k2g in 5 attempts/,
    });
    t.is(site.requests.length, 5);
  });
}

test('a redirect is followed once, and again when it has expired; part of a range is enough', async (t) => {
  const site = Object.assign(await rangeServer(t, bytes), { mostBytes: 10_000 });
  let [token, redirects] = [1, 0];
  site.fault = ({ url }, response) => {
    if (url === '/graph.k2g')
      return ++redirects && response.writeHead(302, { location: `/signed?${token}` }).end();
    return url !== `/signed?${token}` && response.writeHead(403).end();
  };
  const remote = await openRemoteGraph(site.url);
  t.deepEqual([await remote.outNeighbors(HUB), redirects], [neighbors, 1]);
  token++;
  t.deepEqual(await remote.topEdges({ k: 3 }), [...loaded.topEdges({ k: 3 })]);
});

test('after any failure where a redirect led, the first URL is asked again', async (t) => {
  const faults = {
    ...PASSING_FAULTS,
    'a 416': (_, response) => response.writeHead(416).end(),
    'a page that asks to log in': (_, response) => response.end('<!doctype html>'),
  };
  for (const [name, fault] of Object.entries(faults)) {
    const site = await rangeServer(t, bytes);
    let token = 1;
    site.fault = (request, response) =>
      request.url === '/graph.k2g'
        ? response.writeHead(302, { location: `/signed?${token}` }).end()
        : request.url !== `/signed?${token}` && fault(request, response);
    const remote = await openRemoteGraph(site.url);
    token++;
    t.deepEqual(await remote.outNeighbors(HUB), neighbors, name);
  }
});

test('a stray 200 is tried again, even a compressed one', async (t) => {
  for (const stray of [
    (response) => response.end(bytes),
    (response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(bytes)),
  ]) {
    const site = await rangeServer(t, bytes);
    site.fault = (_, response, number) => [0, 1, 3, 4].includes(number) && stray(response);
    t.deepEqual(await (await openRemoteGraph(site.url)).outNeighbors(HUB), neighbors);
  }
});

test('a Content-Encoding that compresses nothing is accepted', async (t) => {
  const site = await rangeServer(t, bytes);
  const openWith = (coding) => {
    site.fault = (request, response) => site.reply(request, response, { 'content-encoding': coding });
    return openRemoteGraph(site.url);
  };
  for (const coding of ['', 'aws-chunked', 'Identity', 'identity, aws-chunked', 'UTF-8'])
    t.deepEqual(await (await openWith(coding)).outNeighbors(HUB), neighbors, coding);
  for (const coding of ['aws-chunked,gzip', 'BR', 'x-gzip', 'zstd'])
    await t.throwsAsync(openWith(coding), { message: /turn compression off/ }, coding);
});

test('a request waits for the time in Retry-After, and a 404 is not tried again', async (t) => {
  const [busy, missing, dropping] = await Promise.all(range(3).map(() => rangeServer(t, bytes)));
  busy.fault = (_, response) => response.writeHead(503, { 'retry-after': '3600' }).end();
  missing.fault = (_, response) => response.writeHead(404).end();
  dropping.fault = PASSING_FAULTS['a dropped connection'];
  const stopper = new AbortController();
  const waiting = openRemoteGraph(busy.url, { signal: stopper.signal });
  // The third goes through all of its back-off meanwhile.
  for (const { url } of [missing, dropping]) await t.throwsAsync(openRemoteGraph(url));
  stopper.abort('enough');
  t.is(await waiting.catch((reason) => reason), 'enough');
  t.deepEqual(
    [busy, missing, dropping].map(({ requests }) => requests.length),
    [1, 1, 5],
  );
});

test('no message repeats the query or the password of a URL', async (t) => {
  const site = await rangeServer(t, bytes);
  const signed = `${site.url}?sig=secret`;
  const remote = await openRemoteGraph(signed);
  const errors = [await t.throwsAsync(remote.outNeighbors('nowhere'))];
  site.bytes = Buffer.from('1 2\n');
  errors.push(await t.throwsAsync(remote.nodes()), await t.throwsAsync(openRemoteGraph(signed)));
  site.fault = (_, response) => response.writeHead(403).end();
  for (const url of [signed, signed.replace('http', 'ftp'), site.url.replace('//', '//me:secret@')])
    errors.push(await t.throwsAsync(openRemoteGraph(url)));
  for (const { message } of errors) t.regex(message, /^(?!.*secret).*127\.0\.0\.1/);
});

test('a server that cannot serve ranges is told what to set', async (t) => {
  const site = await rangeServer(t, bytes);
  for (const [fault, message] of [
    [(_, response) => response.end(bytes), /ignores Range requests; use one that/],
    [
      (_, response) => response.writeHead(206, { 'content-encoding': 'gzip' }).end(gzipSync(bytes)),
      /turn compression off/,
    ],
    [
      (request, response) => site.reply(request, response, { 'content-range': undefined }),
      /Access-Control-Expose-Headers: Content-Range/,
    ],
    [
      (request, response) => site.reply(request, response, { 'content-range': 'bytes 8-15/99' }),
      /does not fit/,
    ],
    [(_, response) => response.writeHead(404).end(), /graph.k2g: the server answered 404/],
  ]) {
    site.fault = fault;
    await t.throwsAsync(openRemoteGraph(site.url), { instanceOf: IndexError, message });
  }
  await t.throwsAsync(openRemoteGraph((await rangeServer(t, Buffer.from('1 2\n'))).url), {
    message: /not a k2graph index/,
  });
  await t.throwsAsync(openRemoteGraph('web.k2g'), {
    instanceOf: UsageError,
    message: /openGraph opens files/,
  });
});

test('a replaced file is noticed with or without an ETag, and a new ETag alone is no replacement', async (t) => {
  const sameSize = smallCrawl({ pages: 6000, keyOf: (page) => urlOf(page).replace('org', 'net') });
  t.is(sameSize.length, bytes.length);
  for (const [etag, replacement] of [
    ['"2"', sameSize],
    [undefined, sameSize],
    [undefined, smallCrawl({ pages: 2000 })],
  ]) {
    const site = Object.assign(await rangeServer(t, bytes), { etag: etag && '"1"' });
    const remote = await openRemoteGraph(site.url);
    Object.assign(site, { etag, bytes: replacement });
    await t.throwsAsync(remote.nodes(), {
      instanceOf: IndexError,
      message: /was replaced after it was opened/,
    });
    Object.assign(site, { etag: etag && '"3"', bytes });
    // Each failure drops just the page that it found at fault.
    let found;
    for (let tries = 0; !found && tries < 100; tries++)
      found = await remote.outNeighbors(HUB).catch(() => undefined);
    t.deepEqual(found, neighbors);
  }
});

test('aborting a query ends its requests and no other query, and closing ends all', async (t) => {
  const site = await rangeServer(t, bytes);
  const remote = await openRemoteGraph(site.url);
  const hang = () =>
    new Promise((done) => (site.fault = (request, response) => done([request, response]) ?? true));

  let [stopper, hanging] = [new AbortController(), hang()];
  const [aborted, kept] = [remote.outNeighbors(HUB, { signal: stopper.signal }), remote.outNeighbors(HUB)];
  const held = await hanging;
  stopper.abort();
  await t.throwsAsync(aborted, { any: true, name: 'AbortError' });
  site.fault = () => false;
  site.reply(...held);
  t.deepEqual(await kept, neighbors);

  [stopper, hanging] = [new AbortController(), hang()];
  const alone = remote.topEdges({ k: 1 }, { signal: stopper.signal });
  const [, response] = await hanging;
  stopper.abort();
  await Promise.all([
    t.throwsAsync(alone, { any: true, name: 'AbortError' }),
    new Promise((done) => response.on('close', done)),
  ]);

  hanging = hang();
  const last = remote.topEdges({ k: 1 });
  await hanging;
  remote.close();
  for (const query of [last, remote.info()])
    await t.throwsAsync(query, { instanceOf: UsageError, message: /is closed/ });
});

test('an index of format 1 is fetched whole', async (t) => {
  const old = readFileSync(new URL('../../library/test/golden/format-1/urls.k2g', import.meta.url));
  const remote = await openRemoteGraph((await rangeServer(t, old)).url);
  t.deepEqual(await remote.edges(), [...(await openGraph(old)).edges()]);
});

test('a query takes its arguments as they were at the call, however often it runs', async (t) => {
  const remote = await openRemoteGraph(new Blob([bytes]));
  const prefixes = new Map([
    ['one', 'http://h1'],
    ['two', 'http://h2'],
  ]);
  const [selection, keys] = [{ from: { host: 'h9.d1.org' } }, [HUB]];
  const expected = [
    loaded.countEdges(selection),
    [neighbors],
    [...countBlocks(loaded, { by: { prefixes } })],
  ];
  const asked = [
    remote.countEdges(selection),
    remote.outNeighborsOf(keys),
    remote.countBlocks({ by: { prefixes: prefixes.entries() } }).then((pairs) => [...pairs]),
  ];
  [selection.from.host, keys.length] = ['h1.d0.org', 0];
  t.deepEqual(await Promise.all(asked), expected);
});
