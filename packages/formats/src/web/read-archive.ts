/** Web archives: WARC, ARC and WAT. */
import { counted, flag, mapped, UsageError } from '@k2graph/base';
import { gunzip } from '../bytes/decompress.js';
import { blameInput, type Input } from '../bytes/input.js';
import { spanBytes } from '../bytes/spans.js';
import { setCell } from '../nodes/node-rows.js';
import { LineTally } from '../parse-lines.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { attributeColumns } from '../readings/attribute-columns.js';
import { filtersOf } from '../table/filters.js';
import { memberSpans, recordChunksOf } from './archive-jobs.js';
import { BadRecord, type ArchiveFormat } from './framing.js';
import { LINK_COLUMNS, USUAL_ATTRIBUTES } from './link-columns.js';
import type { ArchiveJob, ArchiveResult, ArchiveRules } from './parse-archive.js';

const FOR_TABLES = [
  'sourceColumn',
  'targetColumn',
  'weightColumn',
  'timeColumn',
  'timeFormat',
  'listSeparator',
  'separator',
  'skipLines',
] as const;

function rulesOf(name: string, format: ArchiveFormat, { options }: ReadContext): ArchiveRules {
  const unused = FOR_TABLES.find((option) => options[option] !== undefined);
  if (unused)
    throw new UsageError(`${name} is a web archive and no table, so ${flag(unused)} does not apply to it`);
  const filters = filtersOf(name, LINK_COLUMNS, options);
  const lacking = filters.find(({ column }) => column >= LINK_COLUMNS.length);
  if (lacking) throw new UsageError(`${name} has no column ${lacking.name}`);
  const attributes = attributeColumns(name, LINK_COLUMNS, LINK_COLUMNS.length, USUAL_ATTRIBUTES, options);
  return {
    kind: 'archive',
    format,
    filters,
    attributes,
    describesLinks: filters.length + attributes.length > 0,
    keepsTimes: options.time ?? false,
    normalizesUrls: options.normalizeUrls ?? false,
    encoding: options.encoding,
  };
}

/** The results of an archive's jobs, in order. */
async function* resultsOf(
  input: Input,
  rules: ArchiveRules,
  context: ReadContext,
): AsyncIterable<ArchiveResult> {
  const { buffers, signal } = context;
  const parse = (jobs: Parameters<ReadContext['parse']>[0]): AsyncIterable<ArchiveResult> =>
    context.parse(jobs) as AsyncIterable<ArchiveResult>;
  const gzip = context.isPreview ? undefined : input.gzip;
  let [position, offset] = [gzip?.span.start ?? 0, 0];
  // Where a job declines, its members are tried one by one, so that the stream starts at the very one that is wrong.
  let end = gzip?.span.end ?? 0;
  for (const size of [buffers.chunkBytes >> 1, 1]) {
    if (!gzip) break;
    const { span: whole, reach } = gzip;
    const ends: number[] = [];
    const jobs = mapped(memberSpans({ ...whole, start: position, end }, size), (span): ArchiveJob => {
      ends.push(span.end);
      return { ...rules, span };
    });
    for await (const result of parse(jobs)) {
      signal.throwIfAborted();
      if (result.declined) break;
      const { firstBad } = result;
      yield { ...result, firstBad: firstBad && { ...firstBad, line: offset + firstBad.line } };
      offset += result.unpackedBytes;
      reach((position = ends.shift() as number));
    }
    if (position === whole.end) return;
    end = ends.at(0) ?? position;
  }
  const stream =
    gzip && offset > 0 ? gunzip(spanBytes({ ...gzip.span, start: position }, gzip.reach)) : input.bytes();
  async function* jobs(): AsyncIterable<ArchiveJob> {
    for await (const chunk of recordChunksOf(rules.format, stream, offset, buffers)) {
      signal.throwIfAborted();
      yield { ...rules, ...chunk };
    }
  }
  yield* parse(jobs());
}

export async function readArchive(
  input: Input,
  context: ReadContext,
  format: ArchiveFormat,
): Promise<ReadResult> {
  const { name } = input;
  const { options, nodeSink } = context;
  const rules = rulesOf(name, format, context);
  const tally = new LineTally(name, false);
  const notices: string[] = [];
  let [pages, redirects, badLines] = [0, 0, 0];
  try {
    for await (const { firstBad, captures, ...result } of resultsOf(input, rules, context)) {
      const refusal = firstBad && new BadRecord(firstBad.line, firstBad.problem);
      if (refusal && !options.skipBadLines) throw refusal;
      if (refusal && badLines === 0)
        notices.push(`${name}: skipped bad records; the first is ${refusal.message}`);
      tally.add({ ...result, badLines: 0 });
      [pages, redirects, badLines] = [
        pages + result.pages,
        redirects + result.redirects,
        badLines + result.badLines,
      ];
      for (const { key, moment, status, title } of captures) {
        nodeSink.addRow(moment);
        setCell(nodeSink, 0, { kind: 'text', text: key });
        if (status !== undefined) setCell(nodeSink, 1, { kind: 'integer', text: String(status) });
        if (title !== undefined) setCell(nodeSink, 2, { kind: 'text', text: title });
      }
    }
  } catch (error) {
    throw blameInput(error, name);
  }
  if (pages + redirects === 0 && !context.isPreview)
    notices.push(
      `${name}: found no page or redirect in its ${counted(tally.lines, 'record')}; revisits and the text of a WET file have no links`,
    );
  const { undecodable, oversized } = tally.remarks;
  const attributes = rules.attributes.map((column) => column.name);
  const ignored = USUAL_ATTRIBUTES.map((column) => LINK_COLUMNS[column]).filter(
    (column) => !attributes.includes(column),
  );
  return {
    report: {
      ...tally.report(format),
      badLines,
      captures: { pages, redirects, unread: (undecodable?.count ?? 0) + (oversized?.count ?? 0) },
      columns: {
        source: 'page',
        target: 'link',
        time: options.time ? 'date' : undefined,
        attributes: attributes.length > 0 ? attributes : undefined,
        ignored: options.time ? ignored : ['date', ...ignored],
        ignoresTimes: !options.time,
      },
    },
    notices: [...tally.notices, ...notices],
    hasTextKeys: true,
    // An edge weighs as much as its link was found.
    hasWeights: true,
    timeClues: tally.timeClues,
    edgeColumns: { names: attributes },
    nodeColumns: { names: [null, 'status', 'title'], ids: 0, leftBehind: [], isDated: true },
  };
}
