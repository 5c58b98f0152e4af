import { InputError } from '../errors.js';
import { bvgraphBase, readBvgraph } from './bvgraph/read-bvgraph.js';
import { openInput } from './bytes/input.js';
import type { InputSource } from './read-options.js';
import type { ReadContext, ReadResult } from './reader.js';
import { readTable } from './table/read-table.js';

export const FORMATS = ['edges', 'bvgraph'];

export async function readInput(
  source: InputSource,
  context: ReadContext,
  advance: (bytes: number) => void,
): Promise<ReadResult> {
  const { options, signal } = context;
  const base =
    typeof source === 'string' && (options.format ?? 'bvgraph') === 'bvgraph'
      ? bvgraphBase(source)
      : undefined;
  if (base !== undefined) return readBvgraph(base, context);
  const input = await openInput(source, { encoding: options.encoding, signal, advance });
  try {
    if (options.format === 'bvgraph')
      throw new InputError('a BVGraph needs its .properties file beside it', input.name);
    const result = await readTable(input, context);
    return {
      ...result,
      report: { ...result.report, compression: input.compression, encoding: input.encoding },
    };
  } finally {
    input.close();
  }
}
