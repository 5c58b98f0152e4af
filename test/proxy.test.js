/** The commands and the library behind a proxy. It is on loopback, like the servers behind it. */
import { once } from 'node:events';
import { createServer, request as forward } from 'node:http';
import { rangeServer, smallCrawl, urlOf } from '@k2graph/testing';
import test from 'ava';
import { answer, fileWith, k2graph, outputOf, ROOT, run } from './helpers.js';

const bytes = smallCrawl();
const expected = await answer('degree', fileWith(bytes), urlOf(7));
const plainEnv = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/proxy/i.test(name)));
const degree = (url, env) => k2graph(['degree', url, urlOf(7)], { env: { ...plainEnv, ...env } });

/** Like many real ones, it passes plain requests on, and refuses a tunnel to an unusual port. */
async function proxyServer(t) {
  const asked = [];
  const server = createServer((request, response) => {
    const { url, headers } = request;
    asked.push({ url, credentials: headers['proxy-authorization'] });
    if (url.endsWith('/private.k2g')) return void response.writeHead(407).end('Who are you?');
    forward(url, { headers }, (reply) =>
      reply.pipe(response.writeHead(reply.statusCode, reply.headers)),
    ).end();
  }).on('connect', ({ url }, socket) => {
    asked.push({ tunnel: url });
    socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => server.close().closeAllConnections());
  return { asked, address: `127.0.0.1:${server.address().port}` };
}

test.serial(
  'a command goes through the proxy that the environment names, unless NO_PROXY has the host',
  async (t) => {
    const [site, { address, asked }] = [await rangeServer(t, bytes), await proxyServer(t)];
    for (const [env, isProxied, credentials] of [
      [{ HTTP_PROXY: `http://${address}`, http_proxy: '' }, true],
      [{ http_proxy: address, NO_PROXY: 'other.example' }, true],
      [{ http_proxy: `http://me:p%40ss@${address}` }, true, `Basic ${btoa('me:p@ss')}`],
      [{ HTTP_PROXY: address, NO_PROXY: 'other.example, 127.0.0.1' }, false],
      [{ HTTP_PROXY: address, no_proxy: '*' }, false],
      [{ HTTPS_PROXY: address }, false],
    ]) {
      asked.length = site.requests.length = 0;
      t.like(await degree(site.url, env), { stdout: expected, stderr: '' });
      t.deepEqual(
        asked,
        isProxied ? site.requests.map(() => ({ url: site.url, credentials })) : [],
        JSON.stringify(env),
      );
    }
  },
);

test.serial('https asks its proxy for a tunnel, and a message says what is wrong with a proxy', async (t) => {
  const [site, { address, asked }] = [await rangeServer(t, bytes), await proxyServer(t)];
  const refused = await degree(site.url.replace('http', 'https'), { https_proxy: address });
  t.regex(refused.stderr, /^error: cannot fetch https:.*Proxy response \(403\)/);
  t.deepEqual(asked[0], { tunnel: new URL(site.url).host });
  t.is(
    (await degree(site.url, { HTTP_PROXY: 'http://me:secret@[' })).stderr,
    `error: cannot fetch ${site.url}: HTTP_PROXY is not a valid URL\n`,
  );
  t.regex(
    (await degree(site.url.replace('graph', 'private'), { HTTP_PROXY: address })).stderr,
    /^error: cannot fetch http:.*Proxy Authentication Required \(407\)\n$/,
  );
  t.deepEqual(site.requests, []);
});

test.serial("the library goes through the proxy, and leaves the application's fetch as it was", async (t) => {
  const [site, { address, asked }] = [await rangeServer(t, bytes), await proxyServer(t)];
  const program = `import { openRemoteGraph } from 'k2graph';
    const remote = await openRemoteGraph('${site.url}');
    await remote.outNeighbors('${urlOf(7)}');
    await (await fetch('${site.url}', { headers: { range: 'bytes=0-1' } })).arrayBuffer();
    const { Agent } = await import('undici');
    console.log(globalThis[Symbol.for('undici.globalDispatcher.1')] instanceof Agent);`;
  const options = { cwd: ROOT, env: { ...plainEnv, HTTP_PROXY: address } };
  t.is(await outputOf(run(process.execPath, ['--input-type=module', '-e', program], options)), 'false\n');
  t.true(asked.length > 1);
  t.is(asked.length, site.requests.length - 1);
});
