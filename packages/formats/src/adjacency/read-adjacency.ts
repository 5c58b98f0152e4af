/** Adjacency lists: WebGraph's `.graph-txt`, SIF, and the kind whose lines start with their node. */
import { flag, InputError, UsageError } from '@k2graph/base';
import { MAX_SIDE } from '@k2graph/k2';
import { TAB } from '../bytes/characters.js';
import { countLines, recordChunks } from '../bytes/chunks.js';
import type { Input } from '../bytes/input.js';
import { firstLines, headLines, type Place } from '../bytes/lines.js';
import { checkDeclared, tallyLines, type LineTally } from '../parse-lines.js';
import type { ReadOptions } from '../read-options.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { filtersOf } from '../table/filters.js';
import { nameOfSeparator, separatorNamed, separatorOfNumbers } from '../readings/separator.js';
import { lastRecordEnd, RecordScanner, type Syntax } from '../table/records.js';
import { findStart } from '../table/text-table.js';
import { chooseListSyntax } from './list-syntax.js';
import { type AdjacencyJob, type ListDialect } from './parse-adjacency.js';

const idsIn = (line: string): number[] => line.split(/\s+/).filter(Boolean).map(Number);

/** A count of nodes, then increasing lists that could not as well be pairs of ends. */
export function looksLikeGraphText(input: Input): boolean {
  const [first = '', ...rest] = firstLines(input, input.headIsAll ? Infinity : 200);
  if (!/^\d+\s*$/.test(first) || (input.headIsAll && rest.length !== Number(first)) || rest.length === 0)
    return false;
  const increase = rest
    .map(idsIn)
    .every((ids) => ids.every((id, at) => id > (at > 0 ? ids[at - 1] : -1) && id < Number(first)));
  return increase && rest.some((line) => idsIn(line).length !== 2);
}

/** The Rust edition of WebGraph starts line `i` with `i`, and lines differ in length. */
export function looksLikeAdjacency(input: Input): boolean {
  const lines = firstLines(input, 200).map((line) => line.trimEnd().split('\t'));
  const numbered = lines.every(
    (fields, index) => fields[0] === String(index) && fields.every((field) => /^\d+$/.test(field)),
  );
  return numbered && new Set(lines.map((fields) => fields.length)).size > 2;
}

/** Lines such as `1: 2 3`. */
export function looksLikeColonLists(input: Input): boolean {
  const lines = firstLines(input, 200).filter((line) => /^[^#\s]/.test(line));
  return lines.length > 1 && lines.every((line) => /^[^\s:,]+:(\s|$)/.test(line));
}

function countLists(syntax: Syntax, bytes: Buffer): number {
  if (!syntax.commentMarks.some((mark) => bytes.includes(mark))) return countLines(bytes);
  let lists = 0;
  for (let at = 0, scanner = new RecordScanner(syntax, bytes); at < bytes.length; at = scanner.next) {
    scanner.scan(at);
    if (scanner.kind !== 'comment') lists += scanner.lines;
  }
  return lists;
}

/** Parses the lists from `start` on, on the workers. Only numbered ones are counted. */
export async function parseLists(
  input: Input,
  context: ReadContext,
  start: Place,
  dialect: ListDialect,
): Promise<{ tally: LineTally; lists: number }> {
  let lists = 0;
  async function* jobs(): AsyncIterable<AdjacencyJob> {
    for await (const bytes of recordChunks(input.bytes(start.offset), context.buffers, (chunk) =>
      lastRecordEnd(dialect, chunk),
    )) {
      const listsBefore = lists;
      if (dialect.numbered) lists += countLists(dialect, bytes);
      yield {
        kind: 'adjacency',
        bytes,
        dialect,
        skipBadLines: context.options.skipBadLines ?? false,
        listsBefore,
      };
    }
  }
  const tally = await tallyLines(input.name, start.lines, context.parse(jobs()), context);
  return { tally, lists };
}

/** With no quotes, and with any blank for a separator unless the user names another. */
export const plainSyntax = ({ separator = 'space' }: ReadOptions, comments: string): Syntax => ({
  separator: separatorOfNumbers(separator),
  quotes: false,
  commentMarks: [...Buffer.from(comments)],
  marksMayOpenKeys: false,
});

async function readNamed(
  input: Input,
  context: ReadContext,
  format: string,
  start: Place,
  dialect: ListDialect,
): Promise<ReadResult> {
  const { tally } = await parseLists(input, context, start, dialect);
  return {
    report: { ...tally.report(format), separator: nameOfSeparator(dialect.separator) },
    notices: tally.notices,
    firstText: tally.firstText,
  };
}

export async function readAdjacency(input: Input, context: ReadContext): Promise<ReadResult> {
  if (firstLines(input, 50).some((line) => /^\S+ \{(\}|'.*': .*\})$/.test(line)))
    throw new InputError(
      "it is NetworkX's multiline adjacency list; save the graph with write_edgelist",
      input.name,
    );
  const { separator, quotes = true, comments = '#', header, skipLines = 0 } = context.options;
  const { start } = findStart(input, { skipLines: skipLines + Number(header === true) });
  const marks = { ...plainSyntax({}, comments), quotes };
  return readNamed(
    input,
    context,
    'adjacency',
    start,
    chooseListSyntax(input, start, marks, separator === undefined ? undefined : separatorNamed(separator)),
  );
}

/** In a file with any tab, only tabs separate, and names may have spaces. */
export async function readSif(input: Input, context: ReadContext): Promise<ReadResult> {
  const { options } = context;
  const relations = filtersOf(input.name, ['source', 'relation', 'target'], options);
  if (relations.some(({ column }) => column !== 1))
    throw new UsageError(`in a SIF file, ${flag('where')} can test only the column "relation"`);
  const separator = separatorNamed(options.separator ?? (input.head.includes(TAB) ? 'tab' : 'space'));
  return readNamed(input, context, 'sif', findStart(input, options).start, {
    ...plainSyntax({}, options.comments ?? ''),
    separator,
    relations,
  });
}

export async function readGraphText(input: Input, context: ReadContext): Promise<ReadResult> {
  const [first = { text: '', end: { offset: 0, lines: 0 } }] = headLines(input);
  const nodes = /^\s*\d+\s*$/.test(first.text) ? Number(first.text) : Infinity;
  if (nodes >= MAX_SIDE)
    throw new InputError(
      `expected the number of nodes, below 2^32 − 1 (or try ${flag('format', 'adjacency')})`,
      input.name,
      1,
    );
  const { tally, lists } = await parseLists(input, context, first.end, {
    ...plainSyntax(context.options, ''),
    numbered: { firstId: 0, nodes },
  });
  checkDeclared(input.name, 'list', nodes, Math.min(nodes, lists), context);
  return { report: tally.report('graph-txt'), notices: tally.notices, nodes: { first: 0, count: nodes } };
}
