/** Which format an input has. Content decides, and the name only breaks ties. */
import { InputError } from '@k2graph/base';
import { looksLikeAdjacency, looksLikeColonLists, looksLikeGraphText } from './adjacency/read-adjacency.js';
import { looksLikeMetis } from './adjacency/read-metis.js';
import type { Input } from './bytes/input.js';
import { firstLines } from './bytes/lines.js';
import { describeForeign } from './foreign.js';
import { recordOn } from './json/json-line.js';
import { looksLikeMatrixMarket } from './matrix-market/read-matrix-market.js';
import type { InputFormat } from './read-options.js';
import { looksLikeDimacs } from './table/dimacs.js';
import { graphalyticsFiles } from './table/graphalytics.js';
import { looksLikeKonect } from './table/konect.js';
import { looksLikeSnap } from './table/snap.js';
import { archiveFormatOf } from './web/framing.js';

/** Whether the first line is a whole JSON value that could be one edge, and so not a whole graph. */
function startsWithJsonEdge(input: Input): boolean {
  const [line = '', ...others] = firstLines(input, 20).filter((text) => text.trim() !== '');
  const first = recordOn(line);
  if (/^\s*\[/.test(line)) return first?.has('1') === true && first.size > 1 && !/^\s*\[\s*[[{]/.test(line);
  const opensGraph =
    others.length > 0
      ? /"nodes"\s*:\s*[[{]/
      : /"(nodes|edges|options|graph)"\s*:\s*[[{]|"links"\s*:\s*\[\s*[[{\]]/;
  const hasScalar = [...(first?.values() ?? [])].some(
    (value) => typeof value !== 'string' || !value.startsWith('['),
  );
  return hasScalar && (first?.size ?? 0) + input.partition.length > 1 && !opensGraph.test(line);
}

/** The start of an input without blank lines or indentation, which keeps patterns from backtracking. */
const startOfText = ({ head }: Input): string =>
  head
    .toString('latin1', 0, 1 << 14)
    .replace(/\s+/g, (blanks) => (/[\r\n]/.test(blanks) ? '\n' : blanks))
    .trimStart();

const opensWith =
  (pattern: RegExp) =>
  (input: Input): boolean =>
    pattern.test(startOfText(input));
const hasXmlRoot =
  (root: string) =>
  (input: Input): boolean =>
    new RegExp(`^<(\\w+:)?${root}\\b`).test(
      startOfText(input)
        .replace(/<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^[>]*(\[[^]*?\]\s*)?>/g, '')
        .trimStart(),
    );
const isJson = opensWith(/^(\{\s*["}]|\[\s*([[{"]|\]\s*$|-?[\d.]+\s*,))/);

/** The first that fits is the format. These say what they are. */
const DECLARED: readonly (readonly [InputFormat, (input: Input) => boolean])[] = [
  ['parquet', ({ head }) => /^PAR1[\0-\x3f]/.test(head.toString('latin1', 0, 5)) && head.includes(0)],
  ['warc', ({ head }) => archiveFormatOf(head) === 'warc'],
  ['arc', ({ head }) => archiveFormatOf(head) === 'arc'],
  ['jsonl', (input) => isJson(input) && startsWithJsonEdge(input)],
  ['json', isJson],
  ['konect', looksLikeKonect],
  ['graphml', hasXmlRoot('graphml')],
  ['gexf', hasXmlRoot('gexf')],
  ['pajek', opensWith(/^([%#].*\n)*\*(vertices|network|partition|vector)\b/i)],
  ['gml', opensWith(/^((#|creator\b|version\b).*\n)*graph\s*\[/i)],
  ['dimacs', looksLikeDimacs],
  ['metis', looksLikeMetis],
  ['mtx', looksLikeMatrixMarket],
];

/** These are tried once the input is known to be text of no foreign kind. */
const INFERRED: typeof DECLARED = [
  ['snap', looksLikeSnap],
  ['sif', ({ extension }) => extension === 'sif'],
  ['graphalytics', ({ path }) => path !== undefined && graphalyticsFiles(path) !== undefined],
  [
    'graph-txt',
    (input) =>
      looksLikeGraphText(input) || (input.extension === 'graph-txt' && /^\d+(\n|$)/.test(startOfText(input))),
  ],
  [
    'adjacency',
    (input) => input.extension === 'adjlist' || looksLikeAdjacency(input) || looksLikeColonLists(input),
  ],
  [
    'mtx',
    (input) =>
      input.extension === 'mtx' &&
      /^\s*\d+\s+\d+\s+\d+\s*$/.test(firstLines(input, 500).find((line) => /^\s*[^%\s]/.test(line)) ?? ''),
  ],
  // JSON behind a comment or a code fence is better refused as JSON than read as a table.
  [
    'json',
    (input) =>
      /^(\/[/*].*|```.*)\n[{[]/.test(startOfText(input)) ||
      (input.extension === 'json' && /^[{[]/m.test(startOfText(input))),
  ],
];

export function detectFormat(input: Input): InputFormat {
  if (input.separator !== undefined) return 'edges';
  const declared = DECLARED.find(([, fits]) => fits(input));
  const foreign = declared ? undefined : describeForeign(input);
  if (foreign !== undefined) throw new InputError(foreign, input.name);
  return (declared ?? INFERRED.find(([, fits]) => fits(input)))?.[0] ?? 'edges';
}
