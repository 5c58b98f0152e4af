import { parseJob } from '../../readers/parse-job.js';
import type { ParseJob, ParseResult } from '../../readers/reader.js';
import { segmentSinks, type Segment, type SegmentSettings } from '../segments.js';
import { scratch, type Store } from '../store.js';

export function parse(
  { job, settings }: { job: ParseJob; settings: SegmentSettings },
  store: Store,
): { result: ParseResult; segments: Segment[] } {
  const writers = segmentSinks(store, settings, scratch);
  const result = parseJob(job, writers.sinks, (bytes) => {
    store.advance(bytes);
  });
  const segments = writers.finish();
  if (!settings.inputOrder || segments.every(({ role }) => role === 'edges')) return { result, segments };
  // Each role has segments of its own, which loses the order among them; a second reading finds it.
  const inOrder = segmentSinks(store, settings, scratch);
  parseJob(
    job,
    () => inOrder.sinks('mentions'),
    () => undefined,
  );
  return { result, segments: [...inOrder.finish(), ...segments] };
}
