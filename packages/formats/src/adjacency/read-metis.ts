/** METIS: a line of counts, and then line i has the neighbours of node i. */
import { flag, counted, InputError } from '@k2graph/base';
import { MAX_SIDE } from '@k2graph/k2';
import type { Input } from '../bytes/input.js';
import { headLines, type Place } from '../bytes/lines.js';
import { checkDeclared } from '../parse-lines.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { ignoredWeightNotices } from '../weight-notices.js';
import { parseLists, plainSyntax } from './read-adjacency.js';

interface Heading {
  readonly nodes: number;
  readonly edges: number;
  /** The numbers about a node, before its neighbours. */
  readonly skip: number;
  readonly hasWeights: boolean;
  readonly end: Place;
  /** The lines of the head below it. */
  readonly lines: readonly string[];
}

function headingOf(input: Input): Heading | undefined {
  const lines: { text: string; end: Place }[] = [];
  for (const line of headLines(input)) if (!line.text.startsWith('%') && lines.push(line) > 2000) break;
  const [, nodes, edges, flags = '0', constraints = '1'] =
    /^\s*(\d+)[\s,;]+(\d+)(?:[\s,;]+([01]{1,3})(?:[\s,;]+(\d+))?)?\s*$/.exec(lines.at(0)?.text ?? '') ??
    ([] as undefined[]);
  if (nodes === undefined) return undefined;
  const [hasSizes, hasNodeWeights, hasWeights] = Array.from(flags.padStart(3, '0'), (flag) => flag === '1');
  const skip = Number(hasSizes) + (hasNodeWeights ? Math.max(1, Number(constraints)) : 0);
  return {
    nodes: Number(nodes),
    edges: Number(edges),
    skip,
    hasWeights,
    end: lines[0].end,
    lines: lines.slice(1).map(({ text }) => text),
  };
}

/** By its name; or by lists of several lengths that agree with each other, and with the counts. */
export function looksLikeMetis(input: Input): boolean {
  const heading = headingOf(input);
  if (!heading || /^(graph|metis)$/.test(input.extension)) return heading !== undefined;
  const { nodes, edges, skip, hasWeights, lines } = heading;
  const lists = lines.map((line) =>
    line
      .split(/\s+/)
      .filter(Boolean)
      .slice(skip)
      .filter((_, at) => !hasWeights || at % 2 === 0)
      .map(Number),
  );
  const isAll = input.headIsAll && lines.length < 2000;
  return (
    new Set(lists.slice(0, nodes).map((list) => list.length)).size > 1 &&
    (isAll ? lists.flat().length === 2 * edges : lists.some((list) => list.length > 2)) &&
    lists.every((list, at) =>
      list.every(
        (id) => id >= 1 && id <= nodes && (id > lists.length ? !isAll : lists[id - 1].includes(at + 1)),
      ),
    )
  );
}

export async function readMetis(input: Input, context: ReadContext): Promise<ReadResult> {
  const { name } = input;
  const heading = headingOf(input);
  if (!heading || heading.nodes >= MAX_SIDE)
    throw new InputError('expected the numbers of nodes and of edges, as METIS has them', name, 1);
  const { nodes, edges, skip, hasWeights, end } = heading;
  try {
    const numbered = { firstId: 1, nodes, mirrored: { skip, hasWeights } };
    const { tally } = await parseLists(input, context, end, {
      ...plainSyntax(context.options, '%'),
      numbered,
    });
    const mirrors = tally.remarks.mirrored?.count ?? 0;
    if (mirrors !== tally.edges && tally.badLines === 0 && !context.isPreview)
      throw new InputError(
        `it lists ${counted(tally.edges, 'edge')} from their lower ends and ${mirrors} from their higher ones, which must be the same`,
        name,
      );
    checkDeclared(name, 'edge', edges, tally.badLines > 0 ? edges : tally.edges, context);
    return {
      report: { ...tally.report('metis'), directed: false },
      notices: [
        ...tally.notices,
        ...(skip > 0 ? [`${name}: left behind the weights and sizes of its nodes`] : []),
        ...ignoredWeightNotices(name, context.options, hasWeights ? 'its lists' : undefined),
      ],
      hasWeights,
      nodes: { first: 1, count: nodes },
    };
  } catch (error) {
    if (!(error instanceof InputError) || context.options.format !== undefined) throw error;
    throw new InputError(
      `${error.problemWording} (it was read as METIS; ${flag('format', 'edges')} reads an edge list)`,
      name,
      error.line,
    );
  }
}
