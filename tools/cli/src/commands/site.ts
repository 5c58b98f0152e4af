import { statSync } from 'node:fs';
import { quote, UsageError } from '@k2graph/base';
import type { Command } from 'commander';
import { onIndex, type QueryFlags } from '../arguments.js';
import { isUrl } from '../is-url.js';
import { open } from '../open.js';
import { notice, warn } from '../output.js';
import { interruptible } from '../signals.js';

interface Flags extends QueryFlags {
  readonly output: string;
  readonly publishQuery?: boolean;
}

/** The URL as every visitor gets it. */
function publishedUrl(given: string, { publishQuery }: Flags): string {
  const [url] = given.split('#');
  if (url.includes('?') && !publishQuery)
    throw new UsageError(
      'the site would publish the query of this URL, which may be a signature; give a URL without one, ' +
        'or download the index and give the file, or add --publish-query if anyone may have it',
    );
  return url;
}

export function define(command: Command): void {
  onIndex(
    command,
    'write the explorer and the index as files for any static host',
    'site web.k2g -o public',
    'site https://data.example/web.k2g -o public',
  )
    .requiredOption('-o, --output <folder>', 'where they go; an index at a URL stays there')
    .option('--publish-query', 'allow a URL with a query, such as a signature, which every visitor then gets')
    .action(async (path: string, flags: Flags) => {
      const url = isUrl(path) ? publishedUrl(path, flags) : undefined;
      const { writeSite } = await import('@k2graph/explorer/site');
      const graph = open(path, flags);
      await interruptible((signal) => writeSite(graph, flags.output, { url, signal }));
      warn(
        `Wrote ${flags.output}. Publish it on a web server that answers range requests; it does not work from file://.`,
      );
      const attributes = graph.index.attributes.columns.map(({ name }) => quote(name)).join(', ');
      warn(
        `Visitors can download the whole index, with every key and edge${attributes && `, and all attributes: ${attributes}`}.`,
      );
      if (url === undefined && (statSync(path).mode & 0o004) === 0)
        notice(
          `not everyone may read ${path}, and the same holds for the site's data; ` +
            `if the web server runs as another user, allow it with "chmod -R a+rX" on ${flags.output}`,
        );
    });
}
