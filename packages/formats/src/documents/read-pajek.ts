/** Pajek: sections that open with a star. The nodes are 1 to n, whatever their labels. */
import { InputError, quote } from '@k2graph/base';
import { MAX_SIDE } from '@k2graph/k2';
import { decodeKey } from '@k2graph/succinct';
import { CR, LF, SPACE } from '../bytes/characters.js';
import type { Input } from '../bytes/input.js';
import { cellOfText } from '../nodes/cells.js';
import { NESTED, NodeRecords, type NodeRecord } from '../nodes/node-rows.js';
import { checkDeclared, LineTally } from '../parse-lines.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { separatorOfNumbers } from '../readings/separator.js';
import type { Fields } from '../table/fields.js';
import { forEachRecord } from '../table/text-table.js';
import { decimalGiven, readWeight } from '../weights.js';
import { ignoredWeightNotices } from '../weight-notices.js';

const EDGE_SECTIONS = /^(arcs|edges|arcslist|edgeslist|matrix)$/;

/** After a vertex's number come its label, up to three coordinates, and how to draw it. */
function vertexOf({ bytes, ends }: Fields): NodeRecord {
  let end = ends[0];
  while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
  const [, quoted, bare, rest = ''] =
    /^[\s,;]*(?:"(.*?)"(?=\s|$)|(\S+))(.*)$/s.exec(decodeKey(bytes.subarray(ends[0], end))) ??
    ([] as undefined[]);
  const label = quoted ?? bare;
  const words = rest.split(/\s+/).filter(Boolean).map(cellOfText);
  const numbers = [...words, { kind: 'text' }].findIndex(
    ({ kind }, at) => at === 3 || (kind !== 'integer' && kind !== 'number'),
  );
  return [
    ['label', label === undefined ? label : { kind: 'text', text: label }],
    ...words.slice(0, numbers).map(({ text }, axis) => ['xyz'[axis], { kind: 'number', text }] as const),
    ['drawing', words.length > numbers ? NESTED : undefined],
  ];
}

export async function readPajek(input: Input, context: ReadContext): Promise<ReadResult> {
  const { name } = input;
  const { options } = context;
  const tally = new LineTally(name, options.skipBadLines ?? false);
  const sink = context.sinks('edges');
  /** With two modes, a matrix has the first `rows` nodes down its side and the others along its top. */
  const seen = { section: '', nodes: -1, rows: 0, cells: 0, hasArcs: false, hasWeights: false };

  const records = new NodeRecords(context.nodeSink);
  /** The partition or vector being read, and how many of its values. */
  const list = { name: '', length: 0, names: new Set(['label', 'x', 'y', 'z']) };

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
    if (/^(partition|vector)$/.test(section)) {
      const title = counts.join(' ').replace(/^"(.*)"$/, '$1') || section;
      Object.assign(list, { name: list.names.has(title) ? `${title} ${list.names.size}` : title, length: 0 });
      list.names.add(list.name);
    } else if (/^(permutation|cluster|hierarchy)$/.test(section)) records.leave('nodes', section);
    if (section !== 'vertices' && !/^(partition|vector)$/.test(section)) list.name = '';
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

  const readEdges = ([first, ...rest]: string[], line: number): (string | undefined)[] => {
    const weightOf = (text: string): number => readWeight(text, tally, line, decimalGiven(options.decimal));
    const { section, nodes, rows } = seen;
    if (section.endsWith('list'))
      return rest.map((target) => addEdge(Number(first), Math.abs(Number(target)), 1));
    // What follows the ends may be a way to draw the edge, as in `c Blue`.
    if (section !== 'matrix')
      return [
        addEdge(Number(first), Number(rest[0]), /^[-+−.\d]/.test(rest.at(1) ?? '') ? weightOf(rest[1]) : 1),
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
      else if (list.name !== '')
        records.add(String(++list.length), [[list.name, cellOfText(texts[0])]], line);
      else if (seen.section === 'vertices') records.add(texts[0], vertexOf(fields), line);
      else if (EDGE_SECTIONS.test(seen.section)) {
        const problem = readEdges(texts, line).find((found) => found !== undefined);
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
      ...ignoredWeightNotices(name, options, seen.hasWeights ? 'its edges' : undefined),
    ],
    hasWeights: seen.hasWeights,
    nodeColumns: records.result(),
    nodes: { first: 1, count: seen.nodes },
  };
}
