/** Analyses beside graphology's. */
import { ok } from 'node:assert';
import { summarize } from '../measure.js';
import { figure, megabytes, printTable, ratio, time } from '../report.js';
import { indexOf, runNode, textOf } from '../workspace.js';

interface Analysed {
  readonly results: Record<string, { answer: number; seconds: number[] }>;
  readonly peakBytes: number;
}

export async function run(): Promise<void> {
  const inputs = { k2graph: await indexOf('cnr-2000'), graphology: await textOf('cnr-2000') };
  const [ours, theirs] = Object.entries(inputs).map(
    (args) => JSON.parse(runNode('processes/analyse.js', ...args)) as Analysed,
  );
  const rows = Object.entries({ pagerank: 'PageRank', components: 'Weak components' }).map(
    ([name, label]) => {
      // The two stop within the tolerance of the limit, by different ways.
      ok(
        Math.abs(ours.results[name].answer / theirs.results[name].answer - 1) < 1e-5,
        `the libraries disagree on ${label}`,
      );
      const [fast, slow] = [ours, theirs].map(({ results }) => summarize(results[name].seconds));
      return [label, time(fast), time(slow), ratio(slow, fast)];
    },
  );
  rows.push([
    'Peak memory',
    megabytes(ours.peakBytes),
    megabytes(theirs.peakBytes),
    `${figure(theirs.peakBytes / ours.peakBytes)}×`,
  ]);
  printTable('Analytics on cnr-2000', ['Work', 'k2graph', 'graphology', 'Ratio'], rows);
}
