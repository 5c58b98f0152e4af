import type { Command } from 'commander';
import { isUrl, onIndex, type QueryFlags } from '../arguments.js';
import { open } from '../open.js';
import { warn } from '../output.js';
import { interruptible } from '../signals.js';

export function define(command: Command): void {
  onIndex(
    command,
    'write the explorer and the index as files for any static host',
    'site web.k2g -o public',
    'site https://data.example/web.k2g -o public',
  )
    .requiredOption('-o, --output <folder>', 'where they go; an index at a URL stays there')
    .action(async (path: string, flags: QueryFlags & { output: string }) => {
      const { writeSite } = await import('@k2graph/explorer/site');
      const graph = open(path, flags);
      await interruptible((signal) => writeSite(graph, flags.output, { copiesIndex: !isUrl(path), signal }));
      warn(
        `Wrote ${flags.output}. Publish it on a web server that answers range requests; it does not work from file://.`,
      );
    });
}
