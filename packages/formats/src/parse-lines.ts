import { flag, counted, InputError } from '@k2graph/base';
import { EndOfPreview } from './bytes/decompress.js';
import { blameInput } from './bytes/input.js';
import type { InputReport } from './read-options.js';
import type { ReadContext } from './reader.js';
import { addRun, type KindRun } from './readings/shapes.js';
import { noticesOf } from './remarks.js';
import type { ParseResult, Remark } from './sinks.js';

/** The running totals of one input, with lines counted from its start. */
export class LineTally implements ParseResult {
  edges = 0;
  badLines = 0;
  readonly remarks: NonNullable<ParseResult['remarks']> = {};
  readonly runs: KindRun[] = [];
  firstBad: ParseResult['firstBad'];
  firstText: ParseResult['firstText'];
  conditions: ParseResult['conditions'];
  timeClues: ParseResult['timeClues'];

  constructor(
    private readonly name: string,
    private readonly skipBadLines: boolean,
    public lines: number = 0,
  ) {}

  /** Stops the build, unless bad lines are to be skipped. */
  refuse(line: number, problem: string): void {
    if (!this.skipBadLines) throw new InputError(problem, this.name, line);
    this.firstBad ??= { line, problem };
    this.badLines++;
  }

  add(result: ParseResult): void {
    if (result.firstBad) this.refuse(this.lines + result.firstBad.line, result.firstBad.problem);
    if (result.firstText)
      this.firstText ??= { ...result.firstText, line: this.lines + result.firstText.line };
    this.addRemarks(this.remarks, result.remarks);
    if (result.timeClues) this.addRemarks((this.timeClues ??= {}), result.timeClues);
    for (const { integers, line = 0, rows } of result.runs ?? [])
      addRun(this.runs, integers, this.lines + line, rows);
    result.conditions?.forEach(({ isMet }, at, all) => ((this.conditions ??= all)[at].isMet ||= isMet));
    this.badLines += Math.max(0, result.badLines - 1);
    this.lines += result.lines;
    this.edges += result.edges;
  }

  private addRemarks<Kind extends string>(
    totals: Partial<Record<Kind, Remark>>,
    more: typeof totals = {},
  ): void {
    for (const [kind, { count, line, text }] of Object.entries(more) as [Kind, Remark][])
      (totals[kind] ??= { count: 0, line: this.lines + line, text }).count += count;
  }

  /** False if each edge lacked the weight that it might have had. */
  get foundWeights(): boolean {
    return (this.remarks.weightless?.count ?? 0) < this.edges;
  }

  get notices(): string[] {
    const { name, firstBad, badLines } = this;
    const skipped =
      firstBad &&
      `${name}: skipped ${counted(badLines, 'bad line')}; the first is line ${firstBad.line}: ${firstBad.problem}`;
    return [...(skipped ? [skipped] : []), ...noticesOf(name, this)];
  }

  report(format: string): InputReport {
    const { name, lines, edges, badLines } = this;
    return { name, format, lines, edges, badLines, filtered: this.remarks.filtered?.count };
  }
}

/** Adds up the results of an input's jobs. They come in order, so the first bad line is the one reported. */
export async function tallyLines(
  name: string,
  linesBefore: number,
  results: AsyncIterable<ParseResult>,
  context: ReadContext,
): Promise<LineTally> {
  const tally = new LineTally(name, context.options.skipBadLines ?? false, linesBefore);
  try {
    for await (const result of results) tally.add(result);
  } catch (error) {
    if (!(error instanceof EndOfPreview)) throw blameInput(error, name, tally.lines + 1);
  }
  return tally;
}

/** Refuses an input whose data does not meet a count that it declares. */
export function checkDeclared(
  name: string,
  noun: string,
  declared: number,
  found: number,
  context: ReadContext,
): void {
  if (found === declared || context.options.ignoreCounts) return;
  throw new InputError(
    `it declares ${counted(declared, noun)} but holds ${counted(found, noun)}` +
      `${found < declared ? ', so it may be cut short' : ''}; ${flag('ignoreCounts', true)} reads it as it is`,
    name,
  );
}

/** The rows that a report says were meant as edges. */
export const rowsIn = ({ edges, badLines, filtered = 0 }: InputReport): number => edges + badLines + filtered;
