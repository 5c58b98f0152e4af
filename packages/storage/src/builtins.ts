/** Node's own modules, fetched when they are needed. An import would keep their users out of browsers. */
import type * as fs from 'node:fs';
import type * as threads from 'node:worker_threads';
import type * as zlib from 'node:zlib';
import { K2GraphError } from '@k2graph/base';

const host = globalThis as { process?: Partial<Pick<NodeJS.Process, 'getBuiltinModule'>> };

/** Undefined in a browser. */
export const nodeZlib = (): typeof zlib | undefined => host.process?.getBuiltinModule?.('node:zlib');

function needed<Module>(found: Module | undefined): Module {
  if (!found) throw new K2GraphError('files can be opened only in Node, from 20.19 or 22.12 on');
  return found;
}

export const fileSystem = (): typeof fs => needed(host.process?.getBuiltinModule?.('node:fs'));
export const workerThreads = (): typeof threads =>
  needed(host.process?.getBuiltinModule?.('node:worker_threads'));
