import { once } from 'node:events';
import { createServer } from 'node:http';

// A developer's own proxy cannot reach the servers of tests.
process.env.no_proxy = [process.env.no_proxy ?? process.env.NO_PROXY ?? '', '127.0.0.1']
  .join()
  .replace(/^\*,.*/, '*');

/**
 * Serves `site.bytes` by ranges on loopback until the test ends. `site.fault(request, response, number)` may answer in
 * its place, and says so by returning true. `site.requests` has the range of each request.
 */
export async function rangeServer(t, bytes) {
  const site = { bytes, etag: '"1"', requests: [], fault: () => false, mostAtOnce: 0, delay: 0 };
  let atOnce = 0;
  site.reply = (request, response, headers = {}) => {
    const [start, asked] = /(\d+)-(\d+)/.exec(request.headers.range).slice(1).map(Number);
    const end = Math.min(site.bytes.length, asked + 1, start + (site.mostBytes ?? Infinity));
    if (start >= end) return response.writeHead(416).end();
    const all = {
      'content-range': `bytes ${start}-${end - 1}/${site.bytes.length}`,
      etag: site.etag,
      ...headers,
    };
    return response
      .writeHead(206, Object.fromEntries(Object.entries(all).filter(([, value]) => value !== undefined)))
      .end(site.bytes.subarray(start, end));
  };
  const server = createServer((request, response) => {
    const number = site.requests.push(request.headers.range) - 1;
    site.mostAtOnce = Math.max(site.mostAtOnce, ++atOnce);
    setTimeout(() => {
      atOnce--;
      if (!site.fault(request, response, number)) site.reply(request, response);
    }, site.delay);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.teardown(() => server.close().closeAllConnections());
  site.url = `http://127.0.0.1:${server.address().port}/graph.k2g`;
  return site;
}
