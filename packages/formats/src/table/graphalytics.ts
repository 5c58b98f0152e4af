/** Graphalytics: NAME.v has a node a line, NAME.e the edges, and NAME.properties may say whether they are directed. */
import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { parseLists, plainSyntax } from '../adjacency/read-adjacency.js';
import type { Input } from '../bytes/input.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { readTable } from './read-table.js';

const PART = /\.[ve](?=(\.(gz|zst|bz2|xz))?$)/;

/** The files of the nodes and of the edges, if the path is one of two such. */
export function graphalyticsFiles(path: string): [nodes: string, edges: string] | undefined {
  const [nodes, edges] = ['.v', '.e'].map((extension) => path.replace(PART, extension));
  return nodes !== edges && existsSync(nodes) && existsSync(edges) ? [nodes, edges] : undefined;
}

function directionIn(path: string): boolean | undefined {
  const base = path.slice(0, path.search(PART));
  const text = existsSync(`${base}.properties`) ? readFileSync(`${base}.properties`, 'latin1') : '';
  const line = text.split('\n').find((found) => found.startsWith(`graph.${basename(base)}.directed`));
  return line === undefined ? undefined : /true\s*$/.test(line);
}

export async function readGraphalytics(input: Input, context: ReadContext): Promise<ReadResult> {
  const directed = input.path === undefined ? undefined : directionIn(input.path);
  if (input.extension === 'v') {
    const { tally } = await parseLists(
      input,
      context,
      { offset: 0, lines: 0 },
      { ...plainSyntax(context.options, '#'), onlyNodes: true },
    );
    return {
      report: { ...tally.report('graphalytics'), directed },
      notices: tally.notices,
      firstText: tally.firstText,
    };
  }
  const result = await readTable(input, {
    ...context,
    options: { ...context.options, sourceColumn: 1, targetColumn: 2, header: false },
  });
  return { ...result, report: { ...result.report, format: 'graphalytics', directed } };
}
