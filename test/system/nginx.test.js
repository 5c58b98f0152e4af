import { renameSync, utimesSync } from 'node:fs';
import { dirname } from 'node:path';
import { gzipSync } from 'node:zlib';
import { smallCrawl, urlOf } from '@k2graph/testing';
import ava from 'ava';
import { openGraph, openRemoteGraph } from 'k2graph';
import { answer, fileWith, requiring } from '../helpers.js';
import { NGINX, nginx } from './nginx.js';

const test = requiring(ava, 'nginx', NGINX !== undefined);

test('an index is queried from nginx, whose wrong settings are named, and whose new file is noticed', async (t) => {
  const bytes = smallCrawl();
  const index = fileWith(bytes, 'web.k2g');
  fileWith(gzipSync(bytes), 'web.k2g.gz', dirname(index));
  const address = await nginx(t, dirname(index), {
    moved: 'return 302 /web.k2g;',
    zipping: 'gzip on; gzip_types *;',
    zipped: 'gzip_static always;',
    whole: 'max_ranges 0;',
  });
  const expected = (await openGraph(bytes)).inNeighbors(urlOf(70));
  for (const folder of ['', 'moved/', 'zipping/']) {
    t.deepEqual(await (await openRemoteGraph(`${address}${folder}web.k2g`)).inNeighbors(urlOf(70)), expected);
    t.deepEqual(
      JSON.parse(await answer('neighbors', `${address}${folder}web.k2g`, urlOf(70), '--in', '--json')),
      expected,
    );
  }
  t.is(await answer('verify', `${address}web.k2g`, '--cache', '64K'), 'ok\n');
  await t.throwsAsync(openRemoteGraph(`${address}zipped/web.k2g`), { message: /turn compression off/ });
  await t.throwsAsync(openRemoteGraph(`${address}whole/web.k2g`), { message: /ignores Range requests/ });

  const remote = await openRemoteGraph(`${address}web.k2g`);
  utimesSync(index, 1, 1);
  t.deepEqual(await remote.inNeighbors(urlOf(70)), expected);
  renameSync(fileWith(smallCrawl({ keyOf: (page) => urlOf(page).replace('org', 'net') })), index);
  await t.throwsAsync(remote.topEdges({ k: 1 }), {
    message: /was replaced after it was opened; open it again/,
  });
});
