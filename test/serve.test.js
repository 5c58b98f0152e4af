import { once } from 'node:events';
import { truncateSync } from 'node:fs';
import { request } from 'node:http';
import { basename, dirname } from 'node:path';
import { text } from 'node:stream/consumers';
import { rangeServer, smallCrawl } from '@k2graph/testing';
import test from 'ava';
import { served } from './explorer-helpers.js';
import { answer, fileWith, indexOf, k2graph, SAMPLE } from './helpers.js';

async function send(url, { body, ...options } = {}) {
  const [response] = await once(request(url, options).end(body), 'response');
  return { status: response.statusCode, headers: response.headers, text: await text(response) };
}

async function ask(url, query, type = 'application/json') {
  const body = typeof query === 'string' ? query : JSON.stringify(query);
  const { status, text } = await send(`${url}api/query`, {
    method: 'POST',
    headers: { 'content-type': type },
    body,
  });
  return { status, ...JSON.parse(text) };
}

test('the API answers as the commands do, and says what is wrong with a request', async (t) => {
  const index = await indexOf([SAMPLE]);
  const { url, stop } = await served(t, index, ['--allow-host', 'Graphs.example']);
  t.regex(url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
  t.like(JSON.parse((await send(`${url}api/info`)).text).result, { path: basename(index), edges: 1816 });
  const selection = { from: { prefix: 'https' }, to: { positions: [10, 200] } };
  const count = Number(await answer('count', index, '--from-prefix', 'https', '--to-positions', '10:200'));
  t.deepEqual(await ask(url, { query: 'count', ...selection }), { status: 200, result: count });
  const { values } = (await ask(url, { query: 'density', size: 16, ...selection })).result;
  t.is(
    values.reduce((a, b) => a + b),
    count,
  );

  const refused = [
    [{ query: 'degree', key: 'none' }, 404, /no node "none"/],
    [{ query: 'count', form: {} }, 400, /"form" is no property/],
    [{ query: 'density', size: 5000 }, 400, /1024/],
    [{ query: 'keys', positions: Array(10_001).fill(0) }, 400, /more than 10000 items/],
    ['null', 400, /must be an object/],
    ['{', 400, /not valid JSON/],
    [`{"query": "count", "from": ${'['.repeat(50_000)}${']'.repeat(50_000)}}`, 400, /nested/],
    [' '.repeat(1 << 20), 413, /at most/],
  ];
  for (const [query, status, message] of refused) {
    const reply = await ask(url, query);
    t.is(reply.status, status);
    t.regex(reply.error, message);
  }
  t.is((await ask(url, { query: 'info' }, 'text/plain')).status, 415);
  t.is((await send(`${url}api/query`)).status, 405);
  for (const path of ['/../cli.cjs', '/%2e%2e/cli.cjs', '/page/index.html', index, '/constructor'])
    t.is((await send(url, { path })).status, 404);
  const hosts = {
    'localhost:1': 200,
    '[::1]': 200,
    'graphs.example': 200,
    'other.example': 403,
    '127.0.0.1.other.example': 403,
  };
  for (const [host, status] of Object.entries(hosts))
    t.is((await send(url, { headers: { host } })).status, status, host);
  t.regex((await send(url)).headers['content-security-policy'], /^default-src 'none'; script-src 'self';/);

  const second = await k2graph(['serve', index, '--port', new URL(url).port]);
  t.is(second.code, 1);
  t.regex(second.stderr, /port is in use/);
  t.is((await stop()).code, 0);
});

test('clients learn the name of the index, and nothing of where it is', async (t) => {
  const bytes = smallCrawl();
  const [site, file] = [await rangeServer(t, bytes), fileWith(bytes, 'graph.k2g')];
  for (const [index, spoil, cause] of [
    [
      site.url.replace('graph.k2g', 'secret/graph.k2g?sig=a/secret'),
      () => (site.fault = (_, response) => response.writeHead(403).end()),
      `${new URL(site.url).origin}/secret/graph.k2g: the server answered 403`,
    ],
    [file, () => truncateSync(file, 100), `${dirname(file)}/graph.k2g became shorter`],
  ]) {
    const { url, stop } = await served(t, index, ['--cache', '1M']);
    const { text: info } = await send(`${url}api/info`);
    t.is(JSON.parse(info).result.path, 'graph.k2g');
    t.notRegex(info, /secret|\//);
    t.regex((await ask(url, { query: 'degree', key: 'none' })).error, /^graph\.k2g has no node/);
    t.regex((await ask(url, { query: 'rows', columns: ['none'] })).error, /^graph\.k2g has no column/);
    spoil();
    t.deepEqual(await ask(url, { query: 'top', k: 5 }), {
      status: 500,
      error: 'cannot answer from graph.k2g; the output of k2graph serve says why',
    });
    const { stderr } = await stop();
    t.true(stderr.includes(cause), stderr);
  }
});

test('an answer is bounded in its text, and a query in its time', async (t) => {
  const index = await indexOf([fileWith(`${'a'.repeat(100_000)}\tb\n`)]);
  const { url } = await served(t, index);
  t.regex(
    (await ask(url, { query: 'keys', positions: Array(100).fill(0) })).error,
    /more than 4000000 characters/,
  );
  const hasty = await served(t, index, ['--timeout', '0.001']);
  t.like(await ask(hasty.url, { query: 'density', size: 1024 }), { status: 504 });
});
