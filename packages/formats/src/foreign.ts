/** Files that are recognised only in order to say what to do with them. */
import { flag } from '@k2graph/base';
import type { Input } from './bytes/input.js';

const EXPORT_EDGES =
  'export its edge table as CSV (in Gephi: Data Laboratory, Export table; in NetworkX: write_edgelist)';
const SAVE_AS_CSV = 'save its edge table as CSV or Parquet';
const pipeFrom = (command: string): string => `pipe it in: ${command} | k2graph build - -o OUT.k2g`;

type Signature = readonly [start: RegExp, what: string, remedy: string];

const BINARY_SIGNATURES: readonly Signature[] = [
  [
    /^\x89K2G\r\n/,
    'a k2graph index already',
    '"k2graph build" converts one that is a file and its only input, and "k2graph union" joins two',
  ],
  [/^(7z\xbc\xaf|Rar!\x1a)/, 'an archive', 'unpack it and give the graph file inside'],

  [/^\x04\x22\x4d\x18/, 'compressed with lz4', pipeFrom('lz4 -dc FILE')],
  [
    /^(ARROW1\0|SQLite format 3\0|\xd0\xcf\x11\xe0|\x93NUMPY|\x89HDF|MATLAB \d)/,
    'a binary table',
    SAVE_AS_CSV,
  ],
  [
    /^\xac\xed\0\x05/,
    'a serialised Java object',
    'give the .graph file, and the .urls.gz or .ids.gz list as labels',
  ],
];

/** These see the text without blank lines or indentation, which keeps them from backtracking. */
const TEXT_SIGNATURES: readonly Signature[] = [
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer and not the data', 'fetch the data with "git lfs pull"'],

  [/^<(!doctype html|html)/i, 'a web page, perhaps from a failed download', 'fetch the raw file'],
  [/^<\?xml/, 'XML', EXPORT_EDGES],

  [/^((\/\/|#).*\n)*(strict\s+)?(di)?graph\b[^\r\n{]{0,80}\s{0,4}\{\s/i, 'a Graphviz file', EXPORT_EDGES],
  [
    /^\([^()\n]+, [^()\n]+\) \(/,
    'an edge list whose nodes are tuples with spaces in them',
    "write it with tabs (in NetworkX: delimiter='\\t')",
  ],
  [/^\x1b\[[\d;]*m[%#]/, "text with a terminal's colour codes", 'save it again with colours turned off'],
  [/^(nodedef>|\(tlp |dl\s+n\s*=)/i, 'a GDF, Tulip or UCINET file', EXPORT_EDGES],
];

/** Why an input is no graph file that can be read, if that is plain from its start or its name. */
export function describeForeign({ head, extension }: Input): string | undefined {
  const start = head.toString('latin1', 0, 2048);
  const squeezed = start.replace(/\s*[\r\n]\s*/g, '\n').trimStart();
  const known =
    BINARY_SIGNATURES.find(([pattern]) => pattern.test(start)) ??
    TEXT_SIGNATURES.find(([pattern]) => pattern.test(squeezed));
  if (known) return `it is ${known[1]}; ${known[2]}`;
  const hasHeader = /^(#.*\n)?"?source"?[,\t]target/.test(start);
  const isBinary =
    !hasHeader && start.replace(/[^\0-\x08\x0e-\x19\x1c-\x1e]/g, '').length > Math.max(2, start.length / 50);
  if (extension === 'graph' && (isBinary || head.length < 64))
    return 'a BVGraph must be unpacked, with its .properties file beside it';
  return isBinary
    ? `it is a binary file of an unknown kind; give one of the formats in "k2graph build --help", or for UTF-16 without a byte-order mark pass ${flag('encoding', 'utf-16le')} or utf-16be`
    : undefined;
}
