import type { ParseResult } from '@k2graph/formats';
import { parserFor, type ParseJob } from '@k2graph/formats/node';
import type { StepContext } from '../steps/step.js';
import { segmentSinks, type Segment, type SegmentSettings } from './segments.js';

export async function parse(
  { job, settings }: { job: ParseJob; settings: SegmentSettings },
  { store, buildKernels, advance }: StepContext,
): Promise<{ result: ParseResult; segments: Segment[] }> {
  const parser = await parserFor(job);
  const writers = segmentSinks(store, settings, buildKernels);
  const result = parser(writers.sinks, advance);
  const segments = writers.finish();
  if (!settings.inputOrder || segments.every(({ role }) => role === 'edges')) return { result, segments };
  // Input order needs to know which key came first, and that is lost once nodes and edges are in separate segments.
  // So the job is parsed again, with all its keys going into one sequence.
  const inOrder = segmentSinks(store, settings, buildKernels);
  parser(
    () => inOrder.sinks('mentions'),
    () => undefined,
  );
  return { result, segments: [...inOrder.finish(), ...segments] };
}
