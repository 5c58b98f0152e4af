/** What a build makes of its input when no flag says otherwise. */
import { mkdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import test from 'ava';
import { planBuild, runTask } from 'k2graph';
import { answer, fileWith, freshFolder, indexOf, k2graph, rowsOf } from './helpers.js';

const build = (...args) => k2graph(['build', '-o', join(freshFolder(), 'graph.k2g'), ...args]);
const weightsIn = async (index) => rowsOf(await answer('edges', index)).map((row) => Number(row[2]));
const weightsOf = async (text, ...flags) =>
  weightsIn(await indexOf([fileWith(text), '--weighted', ...flags]));
const linesOf = (count, line) => Array.from({ length: count }, (_, at) => `${line(at)}\n`).join('');

async function parquetOf(query) {
  const path = join(freshFolder(), 'table.parquet');
  await (await (await DuckDBInstance.create()).connect()).run(`COPY (${query}) TO '${path}'`);
  return path;
}

test('a time is no weight, in any unit or format', async (t) => {
  const log = (time) => `1 2 ${time(1)}\n1 2 ${time(3)}\n2 3 ${time(2)}\n`;
  const seconds = (at) => `108204096${at}`;
  for (const text of [
    ...['', '.25', '123', '123456', '123456789'].map((rest) => log((at) => seconds(at) + rest)),
    log((at) => `201${at}`),
    log((at) => `2024010${at}`),
    log((at) => (at === 3 ? 0 : seconds(at))),
    `from to sent\n${log(seconds)}`,
    `from to created\n${log((at) => at + 4)}`,
    `% asym unweighted\n${log(seconds)}`,
    `% asym positive\n${log((at) => `1 ${seconds(at)}`)}`,
    log(seconds).replace(/(\d) (\d) (\d+)/g, '{"source":$1,"target":$2,"sent":$3}'),
  ])
    t.deepEqual(await weightsOf(text), [2, 1], text);
  const parquet = await parquetOf(
    'SELECT 1 AS source, 2 AS target, 1082040961000 + range AS sent FROM range(3)',
  );
  t.deepEqual(await weightsIn(await indexOf([parquet, '--weighted'])), [3]);
  t.notRegex((await build(fileWith(log(seconds)))).stderr, /--weighted/);
});

test('large weights stay weights, and a name or a flag settles it', async (t) => {
  t.deepEqual(await weightsOf('1 2 1082040961 7\n2 3 1082040999 5\n'), [7, 5]);
  t.deepEqual(await weightsOf('1 2 1082040961\n2 3 12\n'), [1082040961, 12]);
  t.deepEqual(await weightsOf('1 2 1500000000\n2 3 2000000000\n'), [1.5e9, 2e9]);
  t.deepEqual(await weightsOf('from to amount\n1 2 1082040961\n'), [1082040961]);
  t.deepEqual(await weightsOf('% asym posweighted\n1 2 1082040961\n'), [1082040961]);
  t.deepEqual(await weightsOf('1 2 1082040961\n', '--weight-column', '3'), [1082040961]);
  const parts = await build(fileWith('1 2 7\n2 3 9\n'), fileWith('3 4 1987\n'), '--weighted');
  t.regex(parts.stderr, /^error: .*column 3 does not seem to hold weights/);
});

test('a clock that starts with the recording is not added up', async (t) => {
  const pair = (at) => `n${at % 2} n${1 + (at % 2)}`;
  t.deepEqual(await weightsOf(linesOf(40, (at) => `${100 + 20 * at} ${pair(at)}`)), [20, 20]);
  const { stderr } = await build(fileWith(linesOf(40, (at) => `${pair(at)} ${100 + 20 * at}`)), '--weighted');
  t.regex(stderr, /^error: .*may hold times.*--weight-column none/);
  t.is((await weightsOf(linesOf(40, (at) => `${at} ${at + 1} ${100 + 20 * at}`))).at(-1), 880);
});

test('--weight-column none counts lines, whatever the format holds', async (t) => {
  for (const text of [
    'from,to,weight\n1,2,5\n1,2,x\n2,3,7\n',
    '{"source":1,"target":2,"weight":5}\n{"source":1,"target":2}\n{"source":2,"target":3,"weight":7}\n',
    '*Vertices 3\n*Arcs\n1 2 5\n1 2 6\n2 3 7\n',
    'p sp 3 3\na 1 2 5\na 1 2 6\na 2 3 7\n',
    '% sym posweighted\n1 2 5\n2 1 5\n2 3 7\n',
  ]) {
    const index = join(freshFolder(), 'graph.k2g');
    const { stderr } = await k2graph(['build', fileWith(text), '--weight-column', 'none', '-qo', index]);
    t.is(stderr, '');
    t.deepEqual(await weightsIn(index), [2, 1], text);
  }
  const pajek = fileWith('*Vertices 2\n*Arcs\n1 2 5\n');
  t.regex(await answer('build', pajek, '--weight-column', 'none', '--dry-run'), /"2" {2}1\n/);
});

test('DIMACS keeps the least length or cost, and adds capacities', async (t) => {
  const arcs = '2 2\na 1 2 5\na 1 2 3\n';
  const costs = 'p min 2 2\na 1 2 0 10 5\na 1 2 0 20 3\n';
  t.deepEqual(await weightsOf(`p sp ${arcs}`), [3]);
  t.deepEqual(await weightsOf(`p sp ${arcs}`, '--duplicates', 'sum'), [8]);
  t.deepEqual(await weightsOf('p sp 2 2\na 1 2 5\na 2 1 5\n', '--undirected'), [5]);
  t.deepEqual(await weightsOf(`p max ${arcs}`), [8]);
  t.deepEqual(await weightsOf(costs), [3]);
  t.deepEqual(await weightsOf(costs, '--weight-column', '5'), [30]);
  const mixed = await build(fileWith(`p sp ${arcs}`), fileWith('1 2 4\n'), '--weighted');
  t.regex(mixed.stderr, /^error: .*choose one with --duplicates/);
});

const BOTH_WAYS = /^error: every undirected edge is listed both ways/;

test('edges that are all listed both ways are not doubled', async (t) => {
  const table = '1 2 5\n2 3 0.1\n3 3 4\n3 2 0.1\n2 1 5\n';
  for (const args of [
    [fileWith(table), '--undirected'],
    [fileWith(table), '--undirected', '--order', 'bfs'],
    [fileWith('1 2 5\n'), fileWith('2 1 5\n'), '--undirected'],
    [await indexOf([fileWith(table), '--weighted']), '--undirected'],
    [fileWith(`% sym posweighted\n${table}`)],
    [fileWith(`% sym posweighted\n${table}`), '--directed'],
    [fileWith(',a,b\na,0,5\nb,5,0\n'), '--undirected', '--format', 'matrix'],
    [fileWith('Source,Target,Type,Weight\na,b,Undirected,5\nb,a,Undirected,5\nb,c,Directed,1\n')],
  ])
    t.regex((await build(...args, '--weighted')).stderr, BOTH_WAYS, args.join(' '));
  t.deepEqual(await weightsOf(table, '--undirected', '--duplicates', 'max'), [5, 0.1, 4]);
  t.deepEqual(await weightsOf(table, '--undirected', '--duplicates', 'sum'), [10, 0.2, 4]);
  t.deepEqual(await weightsOf(table), [5, 5, 0.1, 0.1, 4]);
});

test('a log in which only some pairs go both ways, or with other weights, adds up', async (t) => {
  t.deepEqual(await weightsOf('1 2 5\n2 1 5\n2 3 1\n', '--undirected'), [10, 1]);
  t.deepEqual(await weightsOf('1 2 5\n2 1 6\n2 3 6\n3 2 5\n', '--undirected'), [11, 11]);
  t.deepEqual(await weightsOf('1 2 5\n2 1 5\n1 2 5\n1 2 5\n', '--undirected'), [20]);
});

test('the two ways of an edge are matched across jobs', async (t) => {
  const [there, back] = [0, 1].map((side) =>
    linesOf(20_000, (at) => `${at + side} ${at + 1 - side} ${1 + (at % 7)}`),
  );
  const flags = ['--weighted', '--undirected', '--memory', '1M', '--threads', '2'];
  t.regex((await build(fileWith(there + back), ...flags)).stderr, BOTH_WAYS);
  t.is((await build(fileWith(`${there}${back}5 9 1\n`), ...flags)).code, 0);
});

test('a staged build treats repeats as a threaded one does', async (t) => {
  const staged = async (text, options) => {
    const [workDir, index] = ['work', 'graph.k2g'].map((name) => join(freshFolder(), name));
    const { stages } = await planBuild(fileWith(text), index, {
      weighted: true,
      tasks: 1,
      workDir,
      ...options,
    });
    for (const { name } of stages) await runTask(workDir, name, 0);
    return weightsIn(index);
  };
  t.deepEqual(await staged('p sp 2 2\na 1 2 5\na 1 2 3\n'), [3]);
  await t.throwsAsync(staged('1 2 5\n2 1 5\n', { directed: false }), { message: /listed both ways/ });
});

test('a Parquet FLOAT is the decimal that was written', async (t) => {
  const written = [0.1, -2.7, 1e-30, 3.4e38, 1e12, 2 ** 30, 0.33333334, 1234.567];
  const table = `FROM unnest([${written.map((value) => `'${value}'::FLOAT`)}]) WITH ORDINALITY AS t(value, id)`;
  const edges = await parquetOf(`SELECT id AS source, id AS target, value AS weight ${table}`);
  const nodes = await parquetOf(`SELECT id, value AS share ${table}`);
  const index = await indexOf([edges, '--weighted', '--nodes', nodes]);
  t.deepEqual(await weightsIn(index), written);
  t.deepEqual(
    rowsOf(await answer('nodes', index))
      .slice(-written.length)
      .map((row) => Number(row.at(-1))),
    written,
  );
});

test('the folder of a table with a log of versions is refused', async (t) => {
  const part = readFileSync(await parquetOf('SELECT 1 AS source, 2 AS target'));
  for (const [kind, log, data] of [
    ['Delta Lake', '_delta_log/00000000000000000000.json', '.'],
    ['Delta Lake', '_delta_log/00000000000000000000.json', 'day=3'],
    ['Iceberg', 'metadata/v1.metadata.json', 'data/day=3'],
    ['Hudi', '.hoodie/hoodie.properties', '.'],
    ['Hudi', '2024/01/.hoodie_partition_metadata', '2024/01'],
  ]) {
    const table = freshFolder();
    mkdirSync(join(table, data), { recursive: true });
    fileWith(part, 'part-0.parquet', join(table, data));
    t.is((await build(join(table, data))).code, 0);
    mkdirSync(dirname(join(table, log)), { recursive: true });
    fileWith('{}', log, table);
    t.regex((await build(join(table, data))).stderr, new RegExp(`^error: .* ${kind} table.* plain Parquet`));
  }
});

test('an array in a JSON node keeps its items and its nesting', async (t) => {
  const list = [[], [1, [[]]], 2, ...Array(50_000).keys()];
  const index = await indexOf([fileWith(JSON.stringify({ nodes: [{ id: list }], links: [] }))]);
  t.deepEqual(JSON.parse(rowsOf(await answer('nodes', index)).at(-1)[0]), list);
});

test('runs of blank lines are counted, in every kind of reader', async (t) => {
  const edges = fileWith('0 1\n');
  const blanks = '\n\r\n \t\n'.repeat(100_000);
  for (const [top, bad, ...before] of [
    ['1 2\n', '3\n'],
    ['"a","b"\n', '"c\n'],
    ['{"source":1,"target":2}\n', '{\n'],
    ['{"nodes":[{"id":1}],\n', '?\n'],
    ['*Vertices 1\n', '*Nonsense\n'],
    ['graph [\n', '7\n'],
    ['{"id":0,"x":1}\n', '{\n', edges, '--nodes'],
  ]) {
    const { stderr } = await build('--memory', '1M', ...before, fileWith(top + blanks + bad));
    t.regex(stderr, /^error: .*, line 300,?002: /, top);
  }
  const lists = await indexOf([fileWith(`300001\n${blanks}0\n`), '--format', 'graph-txt', '--memory', '1M']);
  t.is(await answer('edges', lists), '300000\t0\n');
  t.regex(
    (await build(edges, '--labels', fileWith('a\r\n\r\n\r\nb\r\n'))).stderr,
    /line 2: the line is empty/,
  );
});

const HUGE = '*Vertices 4000000000\n1 "a"\n4000000000 "z"\n*Arcs\n1 2\n';

test('billions of declared nodes make a small index', async (t) => {
  for (const text of [
    HUGE,
    'p sp 4000000000 1\na 1 2 3\n',
    '%%MatrixMarket matrix coordinate pattern general\n4000000000 4000000000 1\n1 2\n',
  ]) {
    const index = await indexOf([fileWith(text)]);
    t.like(JSON.parse(await answer('info', index, '--json')), { nodes: 4e9, edges: 1 });
    t.true(statSync(index).size < 100_000);
    if (text === HUGE) t.regex(await answer('neighbors', index, '2', '--in', '--show', 'label'), /^1\ta$/m);
  }
});

test('work that would go through billions of declared nodes says what it needs', async (t) => {
  for (const more of [
    ['--order', 'bfs'],
    ['--keys-from', 'label'],
    ['--nodes', fileWith('id,x\n1,2\nb,3\n')],
    [fileWith('1 2\n')],
  ])
    t.regex(
      (await build(fileWith(HUGE), ...more)).stderr,
      /^error: .* needs up to 239 GiB for the 4,000,000,000 nodes/,
    );
});

test('where no row is kept, the notice names the cause', async (t) => {
  const table = fileWith('from,to,A,B\n1,2,w,q\n2,3,x,r\n');
  const noticeOf = async (...conditions) =>
    (await build(table, '-q', ...conditions.flatMap((condition) => ['--where', condition]))).stderr;
  t.regex(await noticeOf('A=x', 'B=y'), /^notice: .* all 2 rows: none meets "B=y", and the first has "q"\n$/);
  t.regex(await noticeOf('A=y', 'A=z', 'B=q'), /rows: none meets "A=y" or "A=z", and the first has "w"\n$/);
  t.regex(await noticeOf('A=x', 'B=q'), /each condition is met by some row, but none meets them all/);
});
