/** Debian's nginx on loopback, for the length of a test. */
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { userInfo } from 'node:os';
import { delimiter, join } from 'node:path';
import { fileWith, freshFolder, start, until } from '../helpers.js';

export const NGINX = [...process.env.PATH.split(delimiter), '/usr/sbin']
  .map((folder) => join(folder, 'nginx'))
  .find(existsSync);

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Serves a folder, and again under `/NAME/` for each of `variants` with those directives. Returns the address. */
export async function nginx(t, root, variants = {}) {
  const [port, home] = [await freePort(), freshFolder()];
  const locations = Object.entries(variants).map(
    ([name, lines]) => `location /${name}/ { alias ${root}/; ${lines} }`,
  );
  const config = `daemon off; master_process off; user ${userInfo().username}; pid ${home}/pid; events {}
    http {
      access_log off;
      ${['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((kind) => `${kind}_temp_path ${home};`).join(' ')}
      types { text/html html; text/css css; text/javascript js; application/json json; image/svg+xml svg; }
      default_type application/octet-stream;
      server { listen 127.0.0.1:${port}; root ${root}; ${locations.join('\n')} }
    }`;
  const { child, ended } = start(NGINX, ['-e', 'stderr', '-c', fileWith(config, 'nginx.conf', home)]);
  t.teardown(() => child.kill() && ended);
  const isUp = () =>
    new Promise((done) => {
      const socket = connect(port, '127.0.0.1', () => done(socket.end()));
      socket.on('error', () => done(false));
    });
  await until(async () => child.exitCode !== null || (await isUp()));
  if (child.exitCode !== null) throw new Error((await ended).stderr);
  return `http://127.0.0.1:${port}/`;
}
