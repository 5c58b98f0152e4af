import { harmonic, type HarmonicOptions, type HarmonicPlan } from '@k2graph/analytics/node';
import { WAYS } from '@k2graph/graph';
import { Option, type Command } from 'commander';
import {
  analyseIndex,
  analysis,
  printFacts,
  printValues,
  withSeed,
  withThreads,
  withTop,
  type AnalysisFlags,
} from '../analysis.js';
import { wholeNumber } from '../arguments.js';
import { byteSize, notice } from '../output.js';
import { printTable } from '../rows.js';
import { withSelection } from '../selection-flags.js';

type Flags = AnalysisFlags &
  HarmonicOptions &
  Partial<Record<'closeness' | 'summary' | 'distribution', boolean>>;

function announce({ bytes, standardError }: HarmonicPlan): void {
  const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
  const error =
    standardError === undefined
      ? '; scaled up from the samples'
      : standardError > 0
        ? `; the standard error is ${percent(standardError)}, so 19 estimates in 20 are within ${percent(2 * standardError)}`
        : '';
  notice(`this needs ${byteSize(bytes)} of memory beside the index${error}`);
}

export function define(command: Command): void {
  withTop(
    analysis(
      command,
      'rank the nodes by harmonic centrality, the sum of 1 / distance: key, harmonic',
      'harmonic web.k2g --top 20',
      'harmonic web.k2g --summary --json',
    ),
  )
    .addOption(
      new Option('--direction <way>', 'count the paths that come in, or those that go out')
        .choices(WAYS)
        .default('in'),
    )
    .option('--closeness', 'also print 1 over the mean distance')
    .addOption(
      new Option('--summary', 'print the reachable pairs, the average distance and two diameters').conflicts([
        'top',
        'closeness',
      ]),
    )
    .addOption(
      new Option('--distribution', 'print the pairs at each distance').conflicts([
        'top',
        'closeness',
        'summary',
      ]),
    )
    .option(
      '--log2m <n>',
      'estimate with counters; a node takes 2 × 2^n bytes, and two more halve the error; 4 to 12 (default: 8)',
      wholeNumber,
    )
    .option('--exact', 'search from every node, and estimate nothing (default: if that takes only seconds)')
    .option('--samples <n>', 'search from only this many random nodes', wholeNumber);
  withSelection(withThreads(withSeed(command))).action(async (path: string, flags: Flags) => {
    const { direction, log2m, exact, samples, seed, threads } = flags;
    const [graph, found] = await analyseIndex(path, flags, (opened, options) =>
      harmonic(opened, { ...options, direction, log2m, exact, samples, seed, threads, onPlan: announce }),
    );
    const {
      scores: score,
      closeness,
      reachablePairs,
      averageDistance,
      effectiveDiameter,
      harmonicDiameter,
    } = found;
    if (flags.summary)
      printFacts(
        { reachablePairs: Math.round(reachablePairs), averageDistance, effectiveDiameter, harmonicDiameter },
        flags,
      );
    else if (flags.distribution)
      printTable(
        ['distance', 'pairs'],
        found.distribution.map(([distance, pairs]) => ({ distance, pairs: Math.round(pairs) })),
        { header: false, ...flags },
      );
    else printValues(graph, flags.closeness ? { harmonic: score, closeness } : { harmonic: score }, flags);
  });
}
