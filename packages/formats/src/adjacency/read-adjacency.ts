/** Adjacency lists: WebGraph's `.graph-txt`, and the kind whose lines start with their node. */
import { InputError } from '@k2graph/base';
import { MAX_SIDE } from '@k2graph/k2';
import { countLines, recordChunks } from '../bytes/chunks.js';
import type { Input } from '../bytes/input.js';
import { firstLines, headLines, type Place } from '../bytes/lines.js';
import { checkDeclared, tallyLines } from '../parse-lines.js';
import type { ReadContext, ReadResult } from '../reader.js';
import type { AdjacencyJob } from './parse-adjacency.js';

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

async function readLists(
  input: Input,
  context: ReadContext,
  start: Place,
  nodes?: number,
): Promise<ReadResult> {
  async function* jobs(): AsyncIterable<AdjacencyJob> {
    let firstNode = 0;
    for await (const bytes of recordChunks(input.bytes(start.offset), context.buffers)) {
      const numbered = nodes === undefined ? undefined : { firstNode, nodes };
      if (numbered) firstNode += countLines(bytes);
      yield { kind: 'adjacency', bytes, skipBadLines: context.options.skipBadLines ?? false, numbered };
    }
  }
  const { name } = input;
  const { lines, edges, badLines, notices, firstText } = await tallyLines(
    name,
    start.lines,
    context.parse(jobs()),
    context,
  );
  return {
    report: { name, format: nodes === undefined ? 'adjacency' : 'graph-txt', lines, edges, badLines },
    notices,
    firstText,
  };
}

export async function readAdjacency(input: Input, context: ReadContext): Promise<ReadResult> {
  if (firstLines(input, 50).some((line) => /^\S+ \{(\}|'.*': .*\})$/.test(line)))
    throw new InputError(
      "it is NetworkX's multiline adjacency list; save the graph with write_edgelist",
      input.name,
    );
  return readLists(input, context, { offset: 0, lines: 0 });
}

export async function readGraphText(input: Input, context: ReadContext): Promise<ReadResult> {
  const [first = { text: '', end: { offset: 0, lines: 0 } }] = headLines(input);
  const nodes = /^\s*\d+\s*$/.test(first.text) ? Number(first.text) : Infinity;
  if (nodes >= MAX_SIDE)
    throw new InputError(
      'expected the number of nodes, below 2^32 − 1 (or try --format adjacency)',
      input.name,
      1,
    );
  const result = await readLists(input, context, first.end, nodes);
  checkDeclared(input.name, 'list', nodes, Math.min(nodes, result.report.lines - 1), context);
  return { ...result, nodes: { first: 0, count: nodes } };
}
