/**
 * A seeded mutation fuzzer. A fault is an error of no type of ours, a hang, or too much memory.
 * Usage: node fuzz.js index|readers CASES [FIRST_SEED]
 */
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';

const [HANG_SECONDS, MOST_BYTES] = [Number(process.env.K2GRAPH_HANG_SECONDS ?? 60), 1.5e9];

async function runCases({ target, first, end, current }) {
  const [{ seededRandom }, { FormatError, K2GraphError }, { indexCase }, { readerCase }] = await Promise.all(
    ['@k2graph/testing', '../../dist/index.js', './index-case.js', './reader-case.js'].map(
      (module) => import(module),
    ),
  );
  // Such as that of a file that was left open.
  process.on('warning', ({ message }) => parentPort.postMessage(`near seed ${current[0]}: ${message}`));
  for (let seed = first; seed < end; seed++) {
    Atomics.store(current, 0, seed);
    const random = seededRandom(seed);
    await { index: indexCase, readers: readerCase }[target](
      (bound) => Math.floor(random() * bound),
      async (step, work) => {
        try {
          const result = await work();
          Atomics.add(current, 1, 1);
          return result;
        } catch (error) {
          if (error instanceof K2GraphError || error instanceof FormatError) Atomics.add(current, 2, 1);
          else
            parentPort.postMessage(`seed ${seed}, ${step}: ${String(error.stack).split('\n', 5).join('\n')}`);
        }
      },
    );
  }
}

/** Runs cases until they end or one has to be stopped, and returns the seed to go on from. */
function watch(job, report) {
  const worker = new Worker(new URL(import.meta.url), { workerData: job }).on('message', report);
  let [seen, since] = [-1, 0];
  const timer = setInterval(() => {
    if (job.current[0] !== seen) [seen, since] = [job.current[0], Date.now()];
    const fault =
      process.memoryUsage.rss() > MOST_BYTES
        ? 'too much memory'
        : Date.now() - since > 1000 * HANG_SECONDS && 'a hang';
    if (!fault) return;
    clearInterval(timer);
    report(`seed ${seen}: ${fault}`);
    void worker.terminate();
  }, 50);
  worker.on('error', (error) => report(`seed ${job.current[0]}: ${error.stack}`));
  return new Promise((done) => worker.on('exit', () => done(job.current[0] + 1))).finally(() =>
    clearInterval(timer),
  );
}

if (isMainThread) {
  const [target, cases, start = 1] = process.argv.slice(2);
  const [end, current] = [Number(start) + Number(cases), new Int32Array(new SharedArrayBuffer(12))];
  let faults = 0;
  for (let first = Number(start); first < end;) {
    current[0] = first;
    first = await watch({ target, first, end, current }, (fault) => console.error(`${++faults}. ${fault}`));
  }
  console.log(JSON.stringify({ answered: current[1], refused: current[2], faults }));
  process.exitCode = Number(faults > 0);
} else await runCases(workerData);
