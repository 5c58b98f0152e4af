import { counted, InputError } from '@k2graph/base';
import { blameInput } from './bytes/input.js';
import type { ReadContext } from './reader.js';
import type { ParseResult } from './sinks.js';

/** The running totals of one input, with lines counted from its start. */
export class LineTally implements ParseResult {
  edges = 0;
  badLines = 0;
  markedEdges = 0;
  doubtfulEdges = 0;
  repeatedHeaders = 0;
  firstSpanning: ParseResult['firstSpanning'];
  firstBad: ParseResult['firstBad'];
  firstText: ParseResult['firstText'];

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
    if (result.firstSpanning) this.firstSpanning ??= this.lines + result.firstSpanning;
    this.repeatedHeaders += result.repeatedHeaders ?? 0;
    this.badLines += Math.max(0, result.badLines - 1);
    this.lines += result.lines;
    this.edges += result.edges;
    this.markedEdges += result.markedEdges ?? 0;
    this.doubtfulEdges += result.doubtfulEdges ?? 0;
  }

  get notices(): string[] {
    if (!this.firstBad) return [];
    const { line, problem } = this.firstBad;
    return [
      `${this.name}: skipped ${counted(this.badLines, 'bad line')}; the first is line ${line}: ${problem}`,
    ];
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
    throw blameInput(error, name, tally.lines + 1);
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
      `${found < declared ? ', so it may be cut short' : ''}; --ignore-counts reads it as it is`,
    name,
  );
}

/** `weights` says where an input has weights, if it has any. */
export function weightNotices(name: string, weighted: boolean, weights: string | undefined): string[] {
  if (weighted) return weights === undefined ? [`${name}: found no weights, so each line weighs 1`] : [];
  return weights === undefined ? [] : [`${name}: ignored the weights in ${weights}; --weighted keeps them`];
}
