/** Which reader an input gets. Content decides, and the name only breaks ties. */
import { InputError } from '@k2graph/base';
import {
  looksLikeAdjacency,
  looksLikeGraphText,
  readAdjacency,
  readGraphText,
} from './adjacency/read-adjacency.js';
import { bvgraphBase, readBvgraph } from './bvgraph/read-bvgraph.js';
import { openInput, type Input } from './bytes/input.js';
import { firstLines } from './bytes/lines.js';
import { describeForeign } from './foreign.js';
import { looksLikeMatrixMarket, readMatrixMarket } from './matrix-market/read-matrix-market.js';
import type { InputFormat, InputSource } from './read-options.js';
import type { ReadContext, Reader, ReadResult } from './reader.js';
import { looksLikeKonect, readKonect } from './table/konect.js';
import { readTable } from './table/read-table.js';
import { looksLikeSnap, readSnap } from './table/snap.js';

const READERS: Record<InputFormat, Reader> = {
  edges: readTable,
  csv: (input, context) => readTable(input, context, 'comma'),
  tsv: (input, context) => readTable(input, context, 'tab'),
  snap: readSnap,
  konect: readKonect,
  mtx: readMatrixMarket,
  'graph-txt': readGraphText,
  adjacency: readAdjacency,
  json: async (input, context) => (await import('./json/read-json.js')).readJson(input, context),
  jsonl: async (input, context) => (await import('./json/read-json-lines.js')).readJsonLines(input, context),
  bvgraph: ({ name }) =>
    Promise.reject(new InputError('a BVGraph needs its .properties file beside it', name)),
};

/** Whether the first line is a whole JSON value that could be one edge, and so not a whole graph. */
function startsWithJsonEdge(input: Input): boolean {
  try {
    const first = JSON.parse(firstLines(input, 20).find((line) => line.trim() !== '') ?? '') as object;
    if (Array.isArray(first)) return first.length > 1 && typeof first[0] !== 'object';
    return (
      Object.keys(first).length > 1 &&
      !['nodes', 'edges', 'links', 'options', 'graph'].some((member) => member in first)
    );
  } catch {
    return false;
  }
}

function detectFormat(input: Input): InputFormat {
  const extension = /\.([\w-]+?)(?:\.gz|\.zst)?$/i.exec(input.name)?.[1].toLowerCase();
  const start = input.head.toString('latin1', 0, 4096);
  if (/^\s*(\{\s*["}]|\[\s*([[{"]|\]\s*$|-?[\d.]+\s*,))/.test(start))
    return startsWithJsonEdge(input) ? 'jsonl' : 'json';
  if (looksLikeKonect(input)) return 'konect';
  if (looksLikeMatrixMarket(input)) return 'mtx';
  const foreign = describeForeign(input);
  if (foreign !== undefined) throw new InputError(foreign, input.name);
  if (looksLikeSnap(input)) return 'snap';
  if (looksLikeGraphText(input)) return 'graph-txt';
  if (looksLikeAdjacency(input) || extension === 'adjlist') return 'adjacency';
  if (extension === 'graph-txt' && /^\s*\d+ *(\r|\n|$)/.test(start)) return extension;
  if (
    extension === 'mtx' &&
    /^\s*\d+\s+\d+\s+\d+\s*$/.test(firstLines(input, 500).find((line) => /^\s*[^%\s]/.test(line)) ?? '')
  )
    return extension;
  // JSON behind a comment or a code fence is better refused as JSON than read as a table.
  if (/^\s*(\/[/*].*|```.*)[\r\n]\s*[{[]/.test(start) || (extension === 'json' && /^\s*[{[]/m.test(start)))
    return 'json';
  return 'edges';
}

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
    const result = await READERS[options.format ?? detectFormat(input)](input, context);
    return {
      ...result,
      report: { ...result.report, compression: input.compression, encoding: input.encoding },
    };
  } finally {
    input.close();
  }
}
