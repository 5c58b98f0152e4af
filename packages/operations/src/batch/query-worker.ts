/** What the workers that answer queries run. */
import { threadId, workerData } from 'node:worker_threads';
import { useAllCores } from '@k2graph/analytics/node';
import { K2GraphError, packFailure, withOptionNames, type Outcome } from '@k2graph/base';
import { parseJsonLine } from '@k2graph/formats/node';
import { receiveGraph } from '@k2graph/graph/node';
import { runQuery, type AnswerLimits } from './queries.js';

/** One answer is one string, which must stay far below the engine's limit. */
const LIMITS: AnswerLimits = { items: 1_000_000, characters: 64_000_000 };

export interface QueryResources {
  readonly threads: number;
  /** How many workers read the index, in this pool and in others. */
  readonly shares: number;
  readonly memory?: number | string;
  /** The id of the first worker to run an analysis. */
  readonly leader: Int32Array;
}

const { graph, attempt } = receiveGraph(workerData);
const { threads, shares, memory, leader } = (workerData as { resources: QueryResources }).resources;

// The analyses of a script come to one worker, which gets all the threads and half the budget. The others share the rest.
useAllCores(() => {
  const leads = [0, threadId].includes(Atomics.compareExchange(leader, 0, 0, threadId));
  return {
    cores: leads ? threads : 1,
    memory,
    share: threads === 1 ? 1 / shares : leads ? 1 / 2 : 1 / 2 / (threads - 1),
  };
});

/** Whatever is wrong with a query, it is that query's answer and does not stop the others. */
function answer(query: unknown, most: AnswerLimits = LIMITS): Promise<Outcome<unknown>> {
  return attempt(() => runQuery(graph, query, most)).catch((error: unknown) =>
    packFailure(new K2GraphError(String(error))),
  );
}

async function answerLine(
  text: string | undefined,
  line: number,
): Promise<{ text: string; failed: boolean }> {
  let query: unknown;
  try {
    query = parseJsonLine(text ?? '');
    // An id nested too deeply to be written back fails here.
    JSON.stringify((query as { id?: unknown } | null)?.id);
  } catch {
    return {
      text: JSON.stringify({
        line,
        error:
          text === undefined
            ? 'the line is too long'
            : query === undefined
              ? 'the line is not valid JSON'
              : 'the id is nested too deeply',
      }),
      failed: true,
    };
  }
  const id = (query as { id?: unknown } | null)?.id;
  const outcome = await answer(query);
  if ('value' in outcome) return { text: JSON.stringify({ id, result: outcome.value }), failed: false };
  const { failure } = outcome;
  return {
    text: JSON.stringify({
      id,
      line,
      error: withOptionNames('message' in failure ? failure.message : failure.problem),
    }),
    failed: true,
  };
}

/** Past this, the answers so far go back and the rest of the lines wait, which is the back-pressure. */
const MOST_TEXT = 1 << 22;

const tasks = {
  async queries({
    queries,
    most,
  }: {
    queries: readonly unknown[];
    most?: AnswerLimits;
  }): Promise<Outcome<unknown>[]> {
    const outcomes: Outcome<unknown>[] = [];
    for (const query of queries) outcomes.push(await answer(query, most));
    return outcomes;
  },

  /** Lines are Latin-1; one that was too long is undefined. `done` is how many were taken. */
  async lines({
    lines,
    firstLine,
  }: {
    lines: readonly (string | undefined)[];
    firstLine: number;
  }): Promise<{ text: string; failures: number; done: number }> {
    let [text, failures, done] = ['', 0, 0];
    for (; done < lines.length && text.length < MOST_TEXT; done++) {
      if (lines[done]?.trim() === '') continue;
      const answered = await answerLine(lines[done], firstLine + done);
      text += `${answered.text}\n`;
      failures += Number(answered.failed);
    }
    return { text, failures, done };
  },
};

export type QueryTasks = typeof tasks;

export default function runTask({
  task,
  job,
}: {
  task: keyof QueryTasks;
  job: never;
}): Promise<Outcome<unknown>> {
  return attempt<unknown>(() => tasks[task](job));
}
