import { quote, UsageError } from '@k2graph/base';
import { readPrefixFile } from '@k2graph/formats/node';
import { HOST_GROUPINGS } from '@k2graph/graph';
import type { Grouping } from '@k2graph/graph/blocks';

const GROUPINGS = `${HOST_GROUPINGS.join(', ')}, path:N, grid:N, attribute:NAME or prefixes:FILE`;

/** What `--by` says. */
export async function groupingOf(text: string): Promise<Grouping> {
  const ofHosts = HOST_GROUPINGS.find((grouping) => grouping === text);
  if (ofHosts) return ofHosts;
  if (/^path:\d+$/.test(text)) return { path: Number(text.slice('path:'.length)) };
  if (/^grid:\d+$/.test(text)) return { grid: Number(text.slice('grid:'.length)) };
  if (text.startsWith('attribute:')) return { attribute: text.slice('attribute:'.length) };
  if (text.startsWith('prefixes:')) return { prefixes: await readPrefixFile(text.slice('prefixes:'.length)) };
  throw new UsageError(`--by takes ${GROUPINGS}; found ${quote(text)}`);
}
