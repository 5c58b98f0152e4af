import { setImmediate } from 'node:timers/promises';
import type { Sinks } from '@k2graph/formats';
import { runBuild } from './build-graph.js';
import { suppliedInput } from './input/parsed.js';
import { segmentSettings, segmentSinks } from './input/segments.js';
import { indexOptionsOf, type BuildOptions } from './options.js';
import { indexInputs } from './pipeline/pipeline.js';
import type { BuildReport } from './report.js';

/** Builds an index from edges that this process already has. Where `fill` yields, the build may be aborted. */
export function buildFromSinks(
  output: string,
  options: BuildOptions,
  whyEmpty: () => string,
  fill: (sinks: Sinks) => Iterator<void>,
): Promise<BuildReport> {
  const indexOptions = indexOptionsOf(options);
  return runBuild({ path: output }, options, indexOptions.weighted ?? false, async (runner, { path }) => {
    const writers = segmentSinks(runner.store, { ...segmentSettings(runner, indexOptions), exactKeys: true });
    for (const filling = fill(writers.sinks); !filling.next().done;)
      await setImmediate(undefined, { signal: runner.signal });
    const input = suppliedInput(output, writers.finish());
    const report = await runner.drive(indexInputs(runner, { inputs: [input] }, indexOptions, { path }));
    return { ...report, inputs: [], ...(report.edges === 0 && { notices: [whyEmpty()] }) };
  });
}
