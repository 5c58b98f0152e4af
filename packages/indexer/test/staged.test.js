import assert from 'node:assert/strict';
import {
  appendFileSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { buildStatus, planBuild, runTask, UsageError } from '@k2graph/library';
import {
  buildFiles,
  checkProperty,
  fileWith,
  freshFolder,
  inlineRunner,
  integerEdges,
  range,
  seededRandom,
  textEdges,
  tsv,
  writeBvgraph,
} from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';
import { ThreadRunner } from '../dist/runners/thread-runner.js';

// Starting workers for each of hundreds of tasks would take minutes. test/system/slurm.test.js runs real ones.
ThreadRunner.use = (budget, settings, _options, work) =>
  work(inlineRunner(settings.folder, { ...budget, storeBytes: settings.limit }, settings.inOneFile));

async function planned(inputs, options) {
  const folder = freshFolder();
  const [workDir, output] = [join(folder, 'work'), join(folder, 'out.k2g')];
  const { stages } = await planBuild(inputs, output, { tasks: 3, memory: '64K', ...options, workDir });
  /** Runs the stages up to one, each task last to first and some twice at once. */
  const runUpTo = async (last = 'write') => {
    for (const { name, tasks } of stages.slice(0, stages.findIndex((stage) => stage.name === last) + 1)) {
      await Promise.all([...range(tasks).reverse(), 0].map((index) => runTask(workDir, name, index)));
    }
  };
  return { workDir, output, runUpTo };
}

test.serial('a staged build keeps attributes, from a document or from tables', async (t) => {
  const document = fileWith(
    '{"nodes":[{"id":"a","n":1},{"id":"b","label":"B"}],"links":[{"source":"a","target":"b"}]}',
  );
  const table = fileWith('a\t0.5\nc\tNA\n', 'score.tsv');
  for (const options of [
    {},
    { nodes: table, keysFrom: 'label' },
    { nodes: table, order: 'bfs', layout: 'packed' },
  ]) {
    const { output, runUpTo } = await planned(document, { ...options, dropResults: true });
    await runUpTo();
    const { bytes, report } = await buildFiles(document, options);
    t.true(report.attributes.length > 1 && bytes.equals(readFileSync(output)));
  }
});

test.serial('a staged build keeps times and edge attributes', async (t) => {
  const lines = range(300).map(
    (at) => `n${at % 7},n${(at * at) % 11},${1e9 + ((at * 37) % 90)},${1 / (at + 1)},${at % 3 ? 'x' : ''}\n`,
  );
  const parts = [0, 150].map((start) =>
    fileWith(`source,target,time,weight,rel\n${lines.slice(start, start + 150).join('')}`),
  );
  for (const more of [{ weighted: true }, { order: 'bfs', layout: 'packed', directed: false }]) {
    const options = { time: true, edgeAttributes: 'rel', ...more };
    const { output, runUpTo } = await planned(parts, { ...options, dropResults: true });
    await runUpTo();
    const { bytes, graph } = await buildFiles(parts, options);
    t.true(graph.countRecords({ edgeWhere: { rel: 'x' } }) === 200 && bytes.equals(readFileSync(output)));
  }
});

test.serial('a staged build gives the bytes of a threaded one', async (t) => {
  const settings = fc.record({
    tasks: fc.integer({ min: 1, max: 4 }),
    dropResults: fc.boolean(),
    directed: fc.boolean(),
    weighted: fc.boolean(),
    layout: fc.constantFrom('mixed', 'packed'),
    order: fc.constantFrom('key', 'key', 'input', 'bfs', 'bisection'),
  });
  const property = fc.asyncProperty(
    fc.oneof(integerEdges, textEdges),
    settings,
    async (pairs, { tasks, dropResults, ...options }) => {
      const lines = pairs.map((pair, index) => [...pair, index / 7]);
      const parts = [lines.slice(0, 9), [], lines.slice(9)].map((part) =>
        fileWith(`from\tto\tweight\n${tsv(part)}`),
      );
      const { output, runUpTo, workDir } = await planned(parts, { ...options, tasks, dropResults });
      await runUpTo();
      assert.ok(readFileSync(output).equals((await buildFiles(parts, options)).bytes));
      assert.ok(buildStatus(workDir).complete);
      assert.deepEqual(readdirSync(join(workDir, 'attempts')), []);
    },
  );
  await t.notThrowsAsync(checkProperty(property, 15));
});

test.serial('labels, declared nodes and a mapping work as in a threaded build', async (t) => {
  const graph = writeBvgraph([[1, 2], [], [0], []]);
  const labels = [fileWith('d\nb\n'), fileWith('c\na\n')];
  for (const options of [{}, { labels }, { labels, order: 'bfs', mapping: fileWith('') }]) {
    const { output, runUpTo } = await planned(graph, { ...options, dropResults: true });
    await runUpTo();
    if (options.mapping) t.is(readFileSync(options.mapping, 'utf8'), 'a\nb\nd\nc\n');
    t.true(readFileSync(output).equals((await buildFiles(graph, options)).bytes));
  }
});

test.serial(
  'options that depend on the lack of labels or of tables work as in a threaded build',
  async (t) => {
    const edges = fileWith('0\t1\n1\t2\n');
    const labels = fileWith('a,b,name\n2,0,x\n0,1,y\n1,2,z\n', 'labels.csv');
    for (const options of [
      { bipartite: true },
      { labels: [] },
      { labels, keyColumn: 'a', labelColumn: 'name' },
    ]) {
      const { output, runUpTo } = await planned(edges, { ...options, dropResults: true });
      await runUpTo();
      t.true(readFileSync(output).equals((await buildFiles(edges, options)).bytes));
    }
  },
);

const parts = (nodes = 3000) =>
  range(3).map((part) => fileWith(tsv(range(nodes).map((index) => [index, (index * (part + 2)) % nodes]))));

test.serial(
  'a damaged or missing piece is refused, and running its task again mends the build',
  async (t) => {
    const inputs = parts();
    const expected = (await buildFiles(inputs)).bytes;
    const harms = [
      rmSync,
      (path) => writeFileSync(path, readFileSync(path).subarray(0, 99)),
      (path) => writeFileSync(path, readFileSync(path).fill(7, 4, 5)),
    ];
    for (const harm of harms) {
      const { workDir, output, runUpTo } = await planned(inputs);
      await runUpTo('sort');
      harm(join(workDir, 'done/sort.1/data'));
      await t.throwsAsync(runTask(workDir, 'split', 0), {
        message: /missing or damaged; run task sort 1 again/,
      });
      const [sort, split] = ['sort', 'split'].map((stage) =>
        buildStatus(workDir).stages.find(({ name }) => name === stage),
      );
      t.deepEqual([sort.missing, split.problems[0].state, existsSync(output)], [[1], 'failed', false]);
      await runUpTo();
      t.true(readFileSync(output).equals(expected));
    }
  },
);

test.serial('a result that is missing, or from another plan or task, is refused', async (t) => {
  const [ours, theirs] = [await planned(parts()), await planned(parts())];
  await t.throwsAsync(runTask(ours.workDir, 'write', 0), { message: /task read 0 is missing or stale/ });
  await Promise.all([ours.runUpTo('read'), theirs.runUpTo('read')]);
  for (const source of [join(theirs.workDir, 'done/read.1'), join(ours.workDir, 'done/read.0')]) {
    cpSync(source, join(ours.workDir, 'done/read.1'), { recursive: true });
    await t.throwsAsync(runTask(ours.workDir, 'keys', 0), { message: /task read 1 is missing or stale/ });
  }
});

test.serial(
  'a task that is redone leaves the later results standing, and a lost output is written again',
  async (t) => {
    const { workDir, output, runUpTo } = await planned(parts());
    await runUpTo();
    rmSync(join(workDir, 'done/sort.0'), { recursive: true });
    await runTask(workDir, 'sort', 0);
    t.true(buildStatus(workDir).complete);
    rmSync(output);
    t.false(buildStatus(workDir).complete);
    t.like(await runTask(workDir, 'write', 0), { nodes: 3000, bytes: readFileSync(output).length });
  },
);

test.serial('an input that changed since the plan is refused', async (t) => {
  const inputs = parts();
  const { workDir, runUpTo } = await planned(inputs);
  await runUpTo('sections');
  t.is(buildStatus(workDir).changedInput, undefined);
  appendFileSync(inputs[1], '1\t1\n');
  t.is(buildStatus(workDir).changedInput, inputs[1]);
  await t.throwsAsync(runTask(workDir, 'write', 0), { message: /input: it has changed/ });
});

test.serial('a work folder with other contents, a stream and an unknown task are refused', async (t) => {
  const { workDir, output } = await planned(parts());
  await t.throwsAsync(planBuild(parts(), output, { workDir, tasks: 2 }), {
    instanceOf: UsageError,
    message: /another plan/,
  });
  await t.throwsAsync(planned('-'), { instanceOf: UsageError });
  await t.throwsAsync(runTask(workDir, 'sort', 3), { instanceOf: UsageError });
});

test.serial('a task leaves two files, however many blobs it makes', async (t) => {
  const inputs = range(2).map((part) =>
    fileWith(tsv(range(20_000).map((index) => [index, (index * (part + 7)) % 9001]))),
  );
  const { workDir, output, runUpTo } = await planned(inputs, { memory: '64K', tasks: 2 });
  await runUpTo();
  const left = readdirSync(join(workDir, 'done')).flatMap((task) => readdirSync(join(workDir, 'done', task)));
  t.deepEqual([...new Set(left)].sort(), ['data', 'results.json']);
  t.true(readFileSync(output).equals((await buildFiles(inputs)).bytes));
});

const bytesOf = (workDir, stage) =>
  range(3).reduce((sum, index) => sum + statSync(join(workDir, `done/${stage}.${index}/data`)).size, 0);

test.serial('results are dropped once nothing needs them, and their tasks stay done', async (t) => {
  const inputs = parts(60_000);
  const kept = await planned(inputs, { memory: '64M' });
  const dropped = await planned(inputs, { memory: '64M', dropResults: true });
  for (const { runUpTo } of [kept, dropped]) await runUpTo('sort');
  t.is(bytesOf(dropped.workDir, 'read'), bytesOf(kept.workDir, 'read'));
  for (const { runUpTo } of [kept, dropped, dropped]) await runUpTo();
  // The pipeline reads the bounds of a piece's lists in every task, so those stay.
  for (const [stage, share] of Object.entries({ read: 0.01, sort: 0.01, split: 0.5 }))
    t.true(bytesOf(dropped.workDir, stage) < share * bytesOf(kept.workDir, stage), stage);
  t.true(buildStatus(dropped.workDir).complete);
  rmSync(dropped.output);
  await runTask(dropped.workDir, 'write', 0);
  t.true(readFileSync(dropped.output).equals(readFileSync(kept.output)));
  rmSync(join(dropped.workDir, 'done/split.1/data'));
  t.deepEqual(buildStatus(dropped.workDir).stages.find(({ name }) => name === 'split').missing, [1]);
});

test.serial('a lost result whose inputs were dropped is made again from the start', async (t) => {
  const inputs = parts();
  const expected = (await buildFiles(inputs)).bytes;
  for (const lost of ['done/split.1/data', 'done/split.1']) {
    const { workDir, output, runUpTo } = await planned(inputs, { dropResults: true });
    await runUpTo('resplit');
    rmSync(join(workDir, lost), { recursive: true });
    await t.throwsAsync(runTask(workDir, 'split', 1), {
      message: /run the tasks that "k2graph status" lists/,
    });
    t.deepEqual(buildStatus(workDir).stages[0].missing, [0, 1, 2]);
    await runUpTo();
    t.true(readFileSync(output).equals(expected));
  }
});

test.serial(
  'the last task takes the file that the others assembled, and mends a share that is missing or damaged',
  async (t) => {
    const random = seededRandom(5);
    const inputs = range(2).map(() =>
      fileWith(
        tsv(
          range(120_000).map(() =>
            [2 ** 19, 2 ** 19, 1].map((end, at) => (at < 2 ? Math.floor(random() * end) : random())),
          ),
        ),
      ),
    );
    const options = { weighted: true, treaps: false, memory: '64M' };
    const expected = (await buildFiles(inputs, options)).bytes;
    const { workDir, output, runUpTo } = await planned(inputs, options);
    const assembly = join(workDir, 'assembly');
    await runUpTo('assemble');
    t.true(expected.length > 3 * 2 ** 20 && readFileSync(assembly).equals(expected));
    const harms = [
      () => undefined,
      () => truncateSync(assembly, expected.length - 9),
      () => writeFileSync(assembly, Buffer.from(expected).fill(0, 0, 2 ** 21)),
      () => writeFileSync(assembly, Buffer.from(expected).fill(88, 40_000, 40_008)),
      () => appendFileSync(assembly, 'more'),
    ];
    for (const harm of harms) {
      writeFileSync(assembly, expected);
      harm();
      const { ino } = statSync(assembly);
      await runTask(workDir, 'write', 0);
      t.true(statSync(output).ino === ino && readFileSync(output).equals(expected));
      rmSync(output);
    }
  },
);
