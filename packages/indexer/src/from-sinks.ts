import type { Sinks } from '../readers/reader.js';
import { runBuild } from './build-graph.js';
import { indexOptionsOf, type BuildOptions } from './options.js';
import { indexInputs } from './pipeline.js';
import { segmentSettings, type ParsedInput } from './read-inputs.js';
import type { BuildReport } from './report.js';
import { segmentSinks } from './segments.js';

/** Builds an index from edges that this process already has. `fill` may also say which nodes there are. */
export function buildFromSinks(
  output: string,
  options: BuildOptions,
  fill: (sinks: Sinks) => Pick<ParsedInput, 'nodes'>,
): Promise<BuildReport> {
  const indexOptions = indexOptionsOf(options);
  return runBuild(output, options, indexOptions.weighted ?? false, async (runner, path) => {
    const writers = segmentSinks(runner.store, segmentSettings(runner, indexOptions));
    const declared = fill(writers.sinks);
    const report = { name: output, format: 'edges', lines: 0, edges: 0, badLines: 0 };
    const input = { ...declared, report, notices: [], segments: writers.finish() };
    return { ...(await indexInputs(runner, [input], [], indexOptions, { path })), inputs: [] };
  });
}
