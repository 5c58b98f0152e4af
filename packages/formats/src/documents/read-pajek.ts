/** Pajek: sections that open with a star. The nodes are 1 to n, whatever their labels. */
import { InputError, quote } from '@k2graph/base';
import { MAX_SIDE } from '@k2graph/k2';
import { SPACE } from '../bytes/characters.js';
import type { Input } from '../bytes/input.js';
import { checkDeclared, LineTally, weightNotices } from '../parse-lines.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { separatorOfNumbers } from '../readings/separator.js';
import { forEachRecord } from '../table/text-table.js';
import { decimalGiven, parseWeight } from '../weights.js';

const EDGE_SECTIONS = /^(arcs|edges|arcslist|edgeslist|matrix)$/;

export async function readPajek(input: Input, context: ReadContext): Promise<ReadResult> {
  const { name } = input;
  const { options } = context;
  const tally = new LineTally(name, options.skipBadLines ?? false);
  const sink = context.sinks('edges');
  /** With two modes, a matrix has the first `rows` nodes down its side and the others along its top. */
  const seen = { section: '', nodes: -1, rows: 0, cells: 0, hasArcs: false, hasWeights: false };

  const closeSection = (): void => {
    if (seen.section === 'matrix')
      checkDeclared(name, 'cell', (seen.rows || seen.nodes) * (seen.nodes - seen.rows), seen.cells, context);
  };

  const openSection = ([heading, ...counts]: string[], line: number): void => {
    closeSection();
    const section = heading.slice(1).toLowerCase();
    const refuse = (problem: string): never => {
      throw new InputError(problem, name, line);
    };
    // A project file's partitions and vectors have vertices of their own.
    if (/^(partition|vector|permutation|cluster|hierarchy)$/.test(seen.section) && section !== 'network')
      return;
    if ((section === 'vertices' || section === 'network') && seen.nodes >= 0)
      refuse('it holds a second network; save each in a file of its own');
    if (section === 'vertices') {
      if (!/^\d+$/.test(counts.at(0) ?? '') || Number(counts[0]) >= MAX_SIDE)
        refuse('expected the number of vertices, below 2^32 − 1');
      Object.assign(seen, {
        nodes: Number(counts[0]),
        rows: /^\d+$/.test(counts.at(1) ?? '') ? Number(counts[1]) : 0,
      });
    } else if (
      EDGE_SECTIONS.test(section)
        ? seen.nodes < 0
        : !/^(network|partition|vector|permutation|cluster|hierarchy)$/.test(section)
    )
      refuse(
        `expected *Vertices and then *Arcs, *Edges, *Arcslist, *Edgeslist or *Matrix, found ${quote(heading)}`,
      );
    Object.assign(seen, { section, cells: 0 });
    sink.undirected = section.startsWith('edges') || (section === 'matrix' && seen.rows > 0);
  };

  const addEdge = (source: number, target: number, weight: number): string | undefined => {
    if (![source, target].every((id) => Number.isInteger(id) && id >= 1 && id <= seen.nodes))
      return `the ids must be integers from 1 to ${seen.nodes}`;
    if (Number.isNaN(weight) && (options.weighted || seen.section === 'matrix'))
      return 'a weight is not a finite number';
    sink.weight = weight;
    sink.addIds(source, target);
    seen.hasArcs ||= !sink.undirected;
    seen.hasWeights ||= weight !== 1;
    tally.edges++;
    return undefined;
  };

  const readEdges = ([first, ...rest]: string[]): (string | undefined)[] => {
    const weightOf = (text: string): number => parseWeight(text, decimalGiven(options.decimal));
    const { section, nodes, rows } = seen;
    if (section.endsWith('list'))
      return rest.map((target) => addEdge(Number(first), Math.abs(Number(target)), 1));
    // What follows the ends may be a way to draw the edge, as in `c Blue`.
    if (section !== 'matrix')
      return [
        addEdge(Number(first), Number(rest[0]), /^[-+.\d]/.test(rest.at(1) ?? '') ? weightOf(rest[1]) : 1),
      ];
    return [first, ...rest].map(weightOf).map((weight) => {
      const [row, column] = [Math.floor(seen.cells / (nodes - rows)), seen.cells++ % (nodes - rows)];
      return weight === 0 ? undefined : addEdge(row + 1, rows + column + 1, weight);
    });
  };

  const separator = separatorOfNumbers(options.separator ?? 'space');
  const syntax = { separator, quotes: false, commentMarks: [...Buffer.from('%#')], marksMayOpenKeys: false };
  tally.lines = await forEachRecord(
    input,
    { syntax, start: { offset: 0, lines: 0 } },
    context,
    (fields, line) => {
      const texts = fields.texts();
      if (texts[0].startsWith('*'))
        openSection(separator === SPACE ? texts : texts.join(' ').split(/\s+/), line);
      else if (seen.section === '') throw new InputError('expected *Vertices', name, line);
      else if (EDGE_SECTIONS.test(seen.section)) {
        const problem = readEdges(texts).find((found) => found !== undefined);
        if (problem !== undefined) tally.refuse(line, `${problem}: ${quote(texts.join(' '))}`);
      }
    },
  );
  if (seen.nodes < 0) throw new InputError('it has no *Vertices', name);
  closeSection();
  return {
    report: { ...tally.report('pajek'), directed: seen.hasArcs || (tally.edges === 0 && !sink.undirected) },
    notices: [
      ...tally.notices,
      ...weightNotices(name, options.weighted ?? false, seen.hasWeights ? 'its edges' : undefined),
    ],
    nodes: { first: 1, count: seen.nodes },
  };
}
