/** What this process can do. In a browser, nothing here refuses. */
import { K2GraphError } from './errors.js';
import { grouped } from './messages.js';

const host = globalThis as {
  process?: Partial<
    Pick<NodeJS.Process, 'availableMemory' | 'features' | 'getBuiltinModule' | 'platform' | 'version'>
  >;
  WebAssembly?: { Memory: new (limits: { initial: number; maximum: number }) => object };
};

/** The command and the workers are CommonJS, and some of the packages that they load are ES modules. */
export function checkNode(): void {
  if (host.process?.features?.require_module !== true)
    throw new K2GraphError(
      `k2graph needs Node 20.19 or a later 20, or 22.12 or later, with require(esm) on; this is ${host.process?.version ?? 'no Node'}`,
    );
}

/** A file of Linux's about this process or its group; empty where there is none. */
export function systemFile(path: string): string {
  try {
    return host.process?.platform === 'linux'
      ? (host.process.getBuiltinModule?.('node:fs').readFileSync(path, 'latin1') ?? '')
      : '';
  } catch {
    return '';
  }
}

let limit: number | undefined;

/** The bytes of addresses that `ulimit -v` allows, and those not yet reserved. Both are usually Infinity. */
export function addressSpace(): { limit: number; free: number } {
  limit ??= Number(/^Max address space +(\d+)/m.exec(systemFile('/proc/self/limits'))?.[1] ?? Infinity);
  if (limit === Infinity) return { limit, free: limit };
  return {
    limit,
    free: limit - 1024 * Number(/^VmSize:\s*(\d+)/m.exec(systemFile('/proc/self/status'))?.[1] ?? 0),
  };
}

/** Infinity where that is not known, as in a browser. */
export const freeMemory = (): number =>
  Math.min(host.process?.availableMemory?.() ?? Infinity, addressSpace().free / 2);

export const megabytes = (bytes: number): string => `${grouped(Math.ceil(bytes / 1e6))} MB`;

/** Refuses work at once, where it would otherwise fill the memory first and then fail. */
export function checkMemory(
  work: string,
  bytes: number,
  remedy: string = 'select a part of the graph',
): void {
  const free = freeMemory();
  if (bytes > free)
    throw new K2GraphError(
      `${work} needs ${megabytes(bytes)} of memory, and ${megabytes(free)} are free; ${remedy}`,
    );
}

/** For work whose package would end the process, or blame the input, if it got no WebAssembly memory. */
export function checkWebAssembly(work: string): void {
  if (!host.WebAssembly) throw new K2GraphError(`${work} needs WebAssembly, which is turned off`);
  try {
    if (addressSpace().limit < Infinity) new host.WebAssembly.Memory({ initial: 1, maximum: 1 });
  } catch {
    throw new K2GraphError(
      `${work} needs WebAssembly, for which "ulimit -v" leaves no room; run "node --disable-wasm-trap-handler --wasm-max-mem-pages=4096"`,
    );
  }
}
