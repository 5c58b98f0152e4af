import type { ResourceOptions } from '@k2graph/analytics';
import { mapInOrder } from '@k2graph/base';
import type { Graph } from '@k2graph/graph';
import { QueryWorkers } from './query-workers.js';

const BATCH_LINES = 256;
const MOST_LINE_BYTES = 1 << 24;

interface LineBatch {
  readonly lines: (string | undefined)[];
  readonly firstLine: number;
}

/** Hands lines on as soon as they have come, so that another program can hold a conversation through pipes. */
async function* batchesOf(input: AsyncIterable<Uint8Array>): AsyncIterable<LineBatch> {
  let open: string | undefined = '';
  let firstLine = 1;
  const extend = (text: string): string | undefined =>
    open === undefined || open.length > MOST_LINE_BYTES ? undefined : open + text;
  for await (const bytes of input) {
    const [first, ...others] = Buffer.from(bytes).toString('latin1').split('\n');
    const lines: (string | undefined)[] = [extend(first), ...others];
    if (firstLine === 1) lines[0] = lines[0]?.replace(/^\xef\xbb\xbf/, '');
    open = lines.pop();
    for (let start = 0; start < lines.length; start += BATCH_LINES)
      yield { lines: lines.slice(start, start + BATCH_LINES), firstLine: firstLine + start };
    firstLine += lines.length;
  }
  yield { lines: [open], firstLine };
}

/** Answers JSON Lines of queries with JSON Lines, in order, and returns how many got an error. */
export async function answerLines(
  graph: Graph,
  input: AsyncIterable<Uint8Array>,
  write: (text: string) => void,
  options: ResourceOptions,
): Promise<number> {
  const workers = new QueryWorkers(graph, options);
  let failures = 0;
  try {
    const answered = mapInOrder(batchesOf(input), 2 * workers.threads, async (batch) => ({
      batch,
      first: await workers.run('lines', batch),
    }));
    for await (const { batch, first } of answered) {
      for (let part = first, done = part.done; ; done += part.done) {
        write(part.text);
        failures += part.failures;
        if (done === batch.lines.length) break;
        part = await workers.run('lines', {
          lines: batch.lines.slice(done),
          firstLine: batch.firstLine + done,
        });
      }
    }
    return failures;
  } finally {
    await workers.close();
  }
}
