/** Makes Node's files fail as Node's and libuv's manuals say that they do on Windows. Preloaded, it acts in workers too. */
const fs = require('node:fs');
const { syncBuiltinESMExports } = require('node:module');
const { basename, resolve } = require('node:path');

const { promises } = fs;
const failure = (code, syscall) => Object.assign(new Error(`${code}: ${syscall}`), { code, syscall });
const wrap = (owner, name, wrapper) => {
  const original = owner[name];
  owner[name] = Object.assign((...args) => wrapper(original, ...args), original);
};

/** What any thread of this process has open. */
const openFiles = () =>
  fs.readdirSync('/proc/self/fd').flatMap((descriptor) => {
    try {
      return fs.readlinkSync(`/proc/self/fd/${descriptor}`);
    } catch {
      return [];
    }
  });

function checkName(path, syscall) {
  if (typeof path === 'string' && /[<>:"|?*]|[^.][. ]$|^(con|prn|aux|nul)(\.|$)/i.test(basename(path)))
    throw failure('ENOENT', syscall);
}
for (const name of ['openSync', 'mkdirSync',  'writeFileSync'])
  wrap(fs, name, (call, path, ...rest) => (checkName(path, name), call(path, ...rest)));

wrap(promises, 'mkdtemp', async (call, path) => (checkName(`${path}XXXXXX`, 'mkdtemp'), call(path)));

// Only a handle that is open for writing can be flushed, which a folder's never is.
const checkFlush = (descriptor) => {
  const flags = /^flags:\s*(\d+)/m.exec(fs.readFileSync(`/proc/self/fdinfo/${descriptor}`, 'latin1'))[1];
  if ((parseInt(flags, 8) & 3) === 0) throw failure('EPERM', 'fsync');
};
wrap(fs, 'fsyncSync', (call, descriptor) => (checkFlush(descriptor), call(descriptor)));
wrap(promises, 'open', async (call, path, ...rest) => {
  checkName(path, 'open');
  const handle = await call(path, ...rest);
  const sync = handle.sync.bind(handle);
  return Object.assign(handle, { sync: async () => (checkFlush(handle.fd), sync()) });
});

// An open file can be moved, but not replaced; nor can a folder; and one with an open file in it stays put.
// A virus scanner also holds each new file for a moment.
const scanned = new Set();
function checkRename(from, to) {
  if (scanned.size < scanned.add(from).size && /\.tmp-|ready$/.test(from)) throw failure('EPERM', 'rename');
  const isBusy = openFiles().some((file) => file === resolve(to) || file.startsWith(`${resolve(from)}/`));
  if (isBusy || fs.statSync(to, { throwIfNoEntry: false })?.isDirectory()) throw failure('EPERM', 'rename');
}
wrap(fs, 'renameSync', (call, from, to) => (checkRename(from, to), call(from, to)));
wrap(promises, 'rename', async (call, from, to) => (checkRename(from, to), call(from, to)));

// A file's number has 64 bits, of which a JavaScript number keeps the top 53.
for (const name of ['statSync', 'fstatSync'])
  wrap(fs, name, (call, ...args) => {
    const stats = call(...args);
    const number = stats && (BigInt(stats.ino) % 2n ** 40n) + 2n ** 63n;
    return stats && Object.assign(stats, { ino: typeof stats.ino === 'bigint' ? number : Number(number) });
  });

wrap(fs, 'writeSync', (call, ...args) => {
  try {
    return call(...args);
  } catch (error) {
    throw error.code === 'EPIPE' ? failure('EOF', 'write') : error;
  }
});

syncBuiltinESMExports();
