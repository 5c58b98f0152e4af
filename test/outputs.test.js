/** Every command that writes stands behind one guard, and all rows come from one writer. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { OPERATIONS } from '@k2graph/operations';
import test from 'ava';
import * as library from 'k2graph';
import { answer, fileWith, freshFolder, indexOf, k2graph, outputOf, SAMPLE } from './helpers.js';

const edges = fileWith('a b 1\nb c 3\nc a 2\n');
const index = await indexOf([edges, '--weighted']);
const other = await indexOf([fileWith('a b 1\nx y 1\n'), '--weighted']);
const log = await indexOf([fileWith('a b 2004-05-01\nb c 2004-05-02\n'), '--time']);
const nothing = fileWith('none\n');

/** Each with its arguments, the extension of its output, and arguments that give an empty result. */
const WRITERS = {
  ...Object.fromEntries(
    Object.entries(OPERATIONS)
      .filter(([, { summary, columns }]) => summary && columns)
      .map(([name, { command = name, required = [], optional = [] }]) => [
        command,
        [
          [
            index,
            ...[...required, ...optional].map(() => 'a'),
            ...(name === 'backlinks' ? ['--to-key', 'a'] : []),
          ],
          'csv',
        ],
      ]),
  ),
  records: [[log], 'csv', [log, '--since', '2005']],
  timeline: [[log, '--every', 'day'], 'csv'],
  reach: [[log, 'a'], 'csv'],
  diff: [[index, other], 'csv'],
  build: [[edges], 'k2g', ['-']],
  annotate: [[index, fileWith('key,age\na,3\n')], 'k2g'],
  plan: [[edges, '--tasks', '1', '--work-dir', freshFolder()], 'k2g'],
  union: [[index, other], 'k2g'],
  intersect: [[index, other], 'k2g', [index, await indexOf([fileWith('b a 1\n'), '--weighted'])]],
  difference: [[index, other], 'k2g', [index, index]],
  transpose: [[index], 'k2g'],
  subgraph: [[index], 'k2g', [index, '--from-file', nothing]],
  blocks: [[index, '--by', 'grid:2'], 'k2g', [index, '--by', 'grid:1', '--no-self-loops']],
  export: [[index], 'csv', [index, '--from-file', nothing]],
  nodes: [[index], 'csv', [index, '--file', nothing]],
  plot: [[index], 'svg'],
};

const helpOf = {};
for (const command of (await answer('--help')).match(/(?<=^ {2})(?!help)[a-z]+/gm))
  helpOf[command] = await answer(command, '--help');

test('these are all the commands that write a file', (t) => {
  t.deepEqual(
    Object.keys(helpOf)
      .filter((command) => helpOf[command].includes('--output <file>'))
      .sort(),
    Object.keys(WRITERS).sort(),
  );
});

async function leaves(t, args, path, cause) {
  const before = existsSync(path) && readFileSync(path);
  const { code, stderr } = await k2graph([...args, '-o', path]);
  t.deepEqual([code, existsSync(path) && readFileSync(path)], [2, before], stderr);
  t.regex(stderr, cause);
}

for (const [command, [args, extension, emptyArgs]] of Object.entries(WRITERS))
  test.serial(`${command} loses no file`, async (t) => {
    const copyOfIndex = (name) => fileWith(readFileSync(other), name);
    const checks = [];
    if (extension === 'k2g')
      checks.push([args, join(freshFolder(), 'x.png'), /is an index|not written as \.png/]);
    else checks.push([args, copyOfIndex(`x.${extension}`), /would replace the index/]);
    if (extension === 'csv')
      checks.push([[...args, '--format', 'csv'], join(freshFolder(), 'x.k2g'), /is no index/]);
    const flag = /--(from-)?file(?= <)/.exec(helpOf[command])?.[0];
    const list = fileWith('a\n', `list.${extension}`);
    if (flag) checks.push([[...args, flag, `key:${list}`, '--force'], list, /also an input/]);
    const good = extension === 'k2g' ? copyOfIndex('good.k2g') : fileWith('mine\n', `good.${extension}`);
    if (emptyArgs) checks.push([emptyArgs, good, /has no (edges|rows).*left as it is/]);
    await Promise.all(checks.map(([given, ...rest]) => leaves(t, [command, ...given], ...rest)));
    if (!emptyArgs) return;
    const before = readFileSync(good);
    await answer(command, ...emptyArgs, '-o', good, '--force');
    t.notDeepEqual(readFileSync(good), before);
  });

test('a staged build with no edges replaces nothing', async (t) => {
  const [workDir, good] = [freshFolder(), fileWith(readFileSync(index), 'good.k2g')];
  const { stages } = await library.planBuild(fileWith('# nothing\n'), good, { workDir, tasks: 1 });
  for (const { name } of stages.slice(0, -1)) await library.runTask(workDir, name, 0);
  await t.throwsAsync(library.runTask(workDir, 'write', 0), { message: /has no edges/ });
  t.deepEqual(readFileSync(good), readFileSync(index));
});

test('results are named after their measures, so that several can annotate an index', async (t) => {
  const tables = [];
  for (const args of [
    ['pagerank'],
    ['betweenness'],
    ['harmonic'],
    ['components', '--nodes'],
    ['components', '--nodes', '--strong'],
  ])
    tables.push(fileWith(await answer(...args, index, '--header')));
  const annotated = join(freshFolder(), 'annotated.k2g');
  await answer('annotate', index, ...tables, '-o', annotated);
  t.deepEqual(
    (await library.openGraph(annotated)).info().attributes.map(({ name }) => name),
    ['pagerank', 'betweenness', 'harmonic', 'component', 'strongComponent'],
  );
});

const AWKWARD = [
  [
    ['#tag', '1'],
    ['1', '2'],
    ['2', '3'],
  ],
  [
    ['#a', '#b'],
    ['#b', '%c'],
    ['# c', '#a'],
  ],
  [
    ['1', '1.0'],
    ['2', '1'],
  ],
  [
    ['from', 'to'],
    ['x', 'y'],
  ],
  [['from', 'to']],
  [
    ['From page', 'To page'],
    ['x', 'y'],
    ['y', 'z'],
  ],
  [
    ['a', 'b'],
    ['source', 'target'],
    ['z', 'a'],
  ],
  [['Ann', 'Bob'], ...[1, 2, 3, 4].map((page) => [`https://a.org/${page}`, `https://b.org/${page}`])],
  [
    [' a', 'a '],
    ['a', '"Heroes'],
    ['a', 'x\ty'],
    ['b', 'line\nbreak'],
    ['c', '"q"'],
  ],
  [
    ['#tag', '%b'],
    ['#tag', 'c'],
    ['d', 'e, f'],
  ],
  [
    ['"from', 'to'],
    ['from', ' to'],
  ],
];

for (const pairs of AWKWARD)
  test.serial(`edges | build keeps ${JSON.stringify(pairs.slice(0, 2))}`, async (t) => {
    const graph = library.graphFromEdges(pairs.map((pair, at) => [...pair, at + 0.5]));
    const path = fileWith(graph.bytes(), 'awkward.k2g');
    await Promise.all(
      [[], ['--header']].map(async (flags) => {
        const rebuilt = join(freshFolder(), 'again.k2g');
        const printed = await answer('edges', path, ...flags);
        await library.buildGraph(fileWith(printed), rebuilt, { weighted: true, threads: 1 });
        t.deepEqual([...(await library.openGraph(rebuilt)).edges()], [...graph.edges()], printed);
      }),
    );
  });

test('printed keys select their nodes again', async (t) => {
  const path = fileWith(
    library.graphFromEdges(['#a', ' b', '"c', 'd'].map((key) => ['hub', key])).bytes(),
    'g.k2g',
  );
  const list = fileWith(await answer('neighbors', path, 'hub'));
  for (const given of [list, `key:${list}`]) t.is(await answer('count', path, '--to-file', given), '4\n');
});

test('standard input serves one list', async (t) => {
  const { code, stderr } = await k2graph(['count', index, '--from-file', '-', '--to-file', 'key:-'], {
    input: 'a\nb\n',
  });
  t.deepEqual([code, /read only once/.test(stderr)], [2, true]);
});

test('a list of seeds is guarded like the other lists', async (t) => {
  const seeds = fileWith('a\n', 'seeds.txt');
  const replacing = await k2graph(['pagerank', index, '--seed-file', seeds, '-o', seeds]);
  t.deepEqual([replacing.code, readFileSync(seeds, 'utf8')], [2, 'a\n']);
  const twice = await k2graph(['pagerank', index, '--seed-file', '-', '--to-file', '-'], { input: 'a\n' });
  t.deepEqual([twice.code, /read only once/.test(twice.stderr)], [2, true]);
});

test('blocks refuses the flags of rows where it writes an index', async (t) => {
  const output = join(freshFolder(), 'blocks.k2g');
  for (const flags of [['--limit', '1'], ['--gzip']]) {
    const { code, stderr } = await k2graph(['blocks', index, '--by', 'grid:2', '-o', output, ...flags]);
    t.deepEqual([code, stderr.includes(`${flags[0]} is for rows`)], [2, true]);
  }
});

test('diff --gzip compresses the counts as rows', async (t) => {
  const { bytes } = await k2graph(['diff', index, index, '--gzip']);
  t.is(String(gunzipSync(bytes)), await answer('diff', index, index, '--header'));
});

test('an empty matrix of blocks says that the selection emptied it', async (t) => {
  const web = await indexOf([SAMPLE]);
  const output = join(freshFolder(), 'hosts.k2g');
  const { stderr } = await k2graph(['blocks', web, '--by', 'host', '--external', 'tld', '-o', output]);
  t.regex(stderr, /the selection leaves out all 1,816 edges/);
  t.notRegex(stderr, /the input has no edges/);
});

test('harmonic centrality of a small graph is exact', async (t) => {
  const path = await indexOf(['-'], { input: '1 2\n2 3\n3 4\n4 5\n' });
  t.is(
    await outputOf(k2graph(['harmonic', path, '--top', '2'])),
    `5\t${1 + 1 / 2 + 1 / 3 + 1 / 4}\n4\t${1 + 1 / 2 + 1 / 3}\n`,
  );
});

test.serial('an analysis that cannot fit says what it needs, before it takes any of it', async (t) => {
  const matrix = fileWith('%%MatrixMarket matrix coordinate pattern general\n4000000000 4000000000 1\n1 2\n');
  const graph = await library.openGraph(await indexOf([matrix]));
  const { availableMemory } = process;
  process.availableMemory = () => 2 ** 33;
  t.teardown(() => (process.availableMemory = availableMemory));
  const refusal = { message: /4,000,000,000 nodes needs [\d,]+ MB of memory, and 8,590 MB are free/ };
  for (const name of 'pagerank hits harmonic betweenness communities weakComponents strongComponents coreNumbers triangles graphStats'.split(
    ' ',
  ))
    await t.throwsAsync(library[name](graph), refusal, name);
  await t.throwsAsync(library.distances(graph, 1), refusal);
  t.throws(() => library.nodeRows(graph, { sort: 'inDegree' }), refusal);
  t.regex((await library.exportGraph(graph, () => {})).notices[0], /3,999,999,998 nodes without edges/);
});
