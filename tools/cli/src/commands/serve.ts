import { once } from 'node:events';
import { causeOf } from '@k2graph/base';
import type { Graph } from '@k2graph/graph';
import type { Command } from 'commander';
import { onIndex, wholeNumber, type QueryFlags } from '../arguments.js';
import { isUrl } from '../is-url.js';
import { collect } from '../flags.js';
import { openForQueries } from '../open.js';
import { notice, print, warn } from '../output.js';
import { interruptible } from '../signals.js';

interface Flags extends QueryFlags {
  readonly host: string;
  readonly port: number;
  readonly allowHost?: readonly string[];
  readonly timeout: number;
  readonly threads?: number;
}

export function define(command: Command): void {
  onIndex(command, 'explore an index in a browser, and answer queries over HTTP', 'serve web.k2g')
    .option('--port <n>', 'the port; 0 picks a free one', wholeNumber, 8642)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .option('--allow-host <name>', 'a name besides localhost by which the server may be reached', collect)
    .option('--timeout <seconds>', 'stop a query that takes longer', Number, 60)
    .option(
      '--threads <n>',
      'threads for heavy queries (default: one for each core, and at least 2)',
      wholeNumber,
    )
    .action(async (path: string, flags: Flags) => {
      const { host, port, allowHost = [], timeout, threads } = flags;
      const { serve } = await import('@k2graph/explorer/server');
      const source = {
        open: (): Graph => openForQueries(path, flags),
        path: isUrl(path) ? undefined : path,
        onNotice: notice,
      };
      const explorer = await serve(source, {
        host,
        port,
        allowedHosts: allowHost,
        timeoutSeconds: timeout,
        threads,
        onFailure: (error) => warn(`error: ${causeOf(error)}`),
      });
      await interruptible(async (signal) => {
        if (!explorer.isLocal)
          notice(
            'there is no password: anyone who can reach this address can read the graph and its attributes',
          );
        print(explorer.url);
        warn('Open that address in a browser. Ctrl-C stops the server.');
        await once(signal, 'abort');
      }).finally(() => explorer.close());
    });
}
