/** DIMACS: a `p` line of counts, and then lines that open with `a` for an arc or `e` for an edge. */
import { InputError, quote } from '@k2graph/base';
import { MAX_SIDE } from '@k2graph/k2';
import type { Input } from '../bytes/input.js';
import { headLines } from '../bytes/lines.js';
import { checkDeclared, rowsIn } from '../parse-lines.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { readFixedTable } from './fixed-table.js';

const PROBLEM = /^p[\s,;]+([a-z]+)[\s,;]+(\d+)[\s,;]+(\d+)\b/;
/** An arc of a minimum-cost flow has its two bounds before its cost. */
const COST_COLUMN = 6;

/** The lines of the head that are no comments. */
function* linesOf(input: Input): ReturnType<typeof headLines> {
  for (const line of headLines(input)) if (!/^(c\b|\s*$)/.test(line.text)) yield line;
}

export function looksLikeDimacs(input: Input): boolean {
  const [first] = linesOf(input) as Iterable<{ text: string } | undefined>;
  return PROBLEM.test(first?.text ?? '');
}

export async function readDimacs(input: Input, context: ReadContext): Promise<ReadResult> {
  const { name } = input;
  const lines = [...linesOf(input)];
  const [, problem, ...counts] = PROBLEM.exec(lines.at(0)?.text ?? '') ?? ([] as undefined[]);
  const [nodes, edges] = counts.map(Number);
  if (problem === undefined || nodes >= MAX_SIDE)
    throw new InputError(
      'expected "p", the problem, and the numbers of nodes and edges',
      name,
      lines.at(0)?.end.lines,
    );
  if (/cnf|sat/.test(problem))
    throw new InputError(
      `it is a DIMACS file of the kind ${quote(problem)}, which is no graph`,
      name,
      lines[0].end.lines,
    );
  const sample = lines
    .map(({ text }) => text.trim().split(/[\s,;]+/))
    .find(([tag]) => /^([ae]|\d+)$/.test(tag));
  // The PACE challenges write their edges with no letter.
  const tags = sample === undefined || /^[ae]$/.test(sample[0]) ? 1 : 0;
  const otherTag = sample?.[0] === 'a' ? 'e' : 'a';
  const other = sample && lines.find(({ text }) => text.startsWith(otherTag));
  if (other) throw new InputError('it has both arcs ("a") and edges ("e")', name, other.end.lines);
  const result = await readFixedTable(input, context, {
    format: 'dimacs',
    start: lines[0].end,
    directed: sample ? sample[0] === 'a' : /^(sp|max|min|asn)$/.test(problem),
    values: (sample?.length ?? 0) > tags + 2 || context.options.weighted ? 'optional' : 'none',
    tags,
    // The other letters give nodes' values and places. A late line of the other kind is missed in the count.
    comments: sample ? `cndvx${otherTag}` : 'cndvx',
    weightColumn: problem === 'min' ? COST_COLUMN : undefined,
    mostFields: 6,
    matrix: { rows: nodes, columns: nodes, targetOffset: 0, skew: false },
  });
  // Some files of colouring problems list each edge twice, and some count each twice.
  const found = rowsIn(result.report);
  const isDoubled = !result.report.directed && (found === 2 * edges || 2 * found === edges);
  if (!isDoubled) checkDeclared(name, 'edge', edges, found, context);
  // Parallel arcs carry the sum of their capacities. Of lengths and costs, only the least matters.
  const areCapacities =
    problem === 'max' || (problem === 'min' && result.report.columns?.weight !== String(COST_COLUMN));
  return { ...result, nodes: { first: 1, count: nodes }, duplicates: areCapacities ? undefined : 'min' };
}
