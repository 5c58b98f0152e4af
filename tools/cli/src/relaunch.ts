/** Under `ulimit -v`, WebAssembly gets memory only with some flags, which Node must have from its start. */
import { addressSpace } from '@k2graph/base';

/** Without it, each memory reserves 10 GiB of addresses. */
const NO_GUARDS = '--disable-wasm-trap-handler';
const AMPLE_ADDRESSES = 2 ** 40;
const PAGE_BYTES = 2 ** 16;

export const lacksAddressSpace = (): boolean =>
  addressSpace().limit < AMPLE_ADDRESSES && !process.execArgv.includes(NO_GUARDS);

/** A parent that is killed outright passes no signal on, but its channel closes. */
export function endWithParent(): void {
  if (!process.execArgv.includes(NO_GUARDS)) return;
  process.once('disconnect', () => process.kill(process.pid, 'SIGTERM')).channel?.unref();
}

/** Runs the same command in a Node with those flags, and ends as that does. */
export function relaunch(): void {
  const pages = Math.max(2 ** 12, Math.min(2 ** 16, Math.floor(addressSpace().limit / 32 / PAGE_BYTES)));
  const flags = [...process.execArgv, NO_GUARDS, `--wasm-max-mem-pages=${pages}`];
  const { spawn } = process.getBuiltinModule('node:child_process');
  // An input such as <(zcat FILE) is a descriptor of this process.
  const named = process.argv.map((arg) =>
    Number(/(?:^|[=:])\/(?:dev|proc\/self)\/fd\/(\d{1,3})$/.exec(arg)?.[1] ?? 0),
  );
  const stdio = Array.from({ length: Math.max(2, ...named) + 1 }, (_, fd) =>
    fd < 3 || named.includes(fd) ? fd : 'ignore',
  );
  const child = spawn(process.execPath, [...flags, ...process.argv.slice(1)], {
    stdio: [...stdio, 'ipc'],
  });
  for (const signal of ['SIGHUP', 'SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  child.on('exit', (code, signal) => {
    if (signal) process.removeAllListeners(signal).kill(process.pid, signal);
    process.exitCode = code ?? 1;
  });
}
