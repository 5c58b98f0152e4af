/** The product where it was not developed: on Windows's terms, short of addresses, on a terminal, and in a bundle. */
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import {
  answer,
  CLI,
  fileWith,
  freshFolder,
  indexOf,
  k2graph,
  outputOf,
  requiring,
  ROOT,
  rowsOf,
  run,
  SAMPLE,
  start,
} from '../helpers.js';

const onLinux = process.platform === 'linux' ? test.serial : test.skip;
const ring = (nodes) =>
  Array.from({ length: nodes }, (_, at) => `${at}\t${(at * 7919 + 1) % nodes}\n`).join('');

onLinux(
  'under the rules of Windows, every kind of file is written, also over one that is open',
  async (t) => {
    const cwd = freshFolder();
    const env = {
      ...process.env,
      NODE_OPTIONS: `--require ${JSON.stringify(join(ROOT, 'test/windows-shim.cjs'))}`,
    };
    const windows = (command) => outputOf(k2graph(command.split(' '), { cwd, env }));
    fileWith(ring(20_000), 'edges.tsv', cwd);
    fileWith('id\tname\n1\tone\n', 'names.tsv', cwd);
    await t.throwsAsync(windows('build edges.tsv -o a:b.k2g'), { message: /no such file/ });
    for (const command of [
      'build edges.tsv -o a.k2g',
      'build edges.tsv -o a.k2g --memory 64K --threads 2',
      'build a.k2g -o b.k2g --layout tree',
      'union a.k2g a.k2g -o a.k2g --cache 1M',
      'annotate a.k2g names.tsv -o a.k2g --cache 1M',
      'export a.k2g -o a.graph',
      'export a.k2g -o a.csv.gz',
      'nodes a.k2g -o a.parquet',
      'plot a.k2g -o a.png',
      'site a.k2g -o site',
      'site a.k2g -o site',
    ])
      await windows(command);
    for (const [stage] of rowsOf(await windows('plan a.graph -o b.k2g --work-dir work --tasks 1')))
      await windows(`task work ${stage} 0`);
    for (const index of ['a.k2g', 'b.k2g']) t.is(await windows(`edges ${index}`), ring(20_000));
    t.deepEqual(
      readdirSync(cwd).filter((name) => name.includes('.tmp-')),
      [],
    );
    await t.throwsAsync(windows('build edges.tsv -o ./edges.tsv --force'), { message: /also an input/ });

    const piped = `"$0" "$1" edges a.k2g | head -c 1; exit \${PIPESTATUS[0]}`;
    t.like(await run('bash', ['-c', piped, process.execPath, CLI], { cwd, env }), { code: 0, stderr: '' });
  },
);

/** `1 2` and `2 3`, as one raw block. */
const ZSTD = Buffer.concat([Buffer.from('28b52ffd2008410000', 'hex'), Buffer.from('1 2\n2 3\n')]);
const limited = (script) => ['bash', ['-c', `ulimit -v 8000000; ${script}`, process.execPath, CLI]];

onLinux('with 8 GB of addresses, compressed input, plots and many threads all work', async (t) => {
  const cwd = freshFolder();
  const cramped = (command) => outputOf(run(...limited(`"$0" "$1" ${command}`), { cwd }));
  fileWith(ZSTD, 'small.zst', cwd);
  const large = fileWith(ring(1_000_000), 'large.tsv', cwd);
  await cramped('build small.zst -o small.k2g');
  await cramped('export small.k2g -o small.parquet');
  await cramped('build small.parquet <(echo 3 4) -o small.k2g');
  t.is(await cramped('count small.k2g'), '3\n');
  fileWith(Buffer.from('s t\né\xff é\n'.replaceAll('é', '\xc3\xa9'), 'latin1'), 'odd.txt', cwd);
  await cramped('build odd.txt -o odd.k2g --header --encoding utf-8');
  t.is(rowsOf(await cramped('distances odd.k2g é --direction in')).length, 2);
  t.regex(await cramped('blocks odd.k2g --by prefixes:/dev/fd/3 3< <(echo é)'), /^é\té\t1$/m);
  await cramped('build large.tsv -o large.k2g --threads 12');
  t.true(readFileSync(join(cwd, 'large.k2g')).equals(readFileSync(await indexOf([large]))));
  await cramped('pagerank large.k2g --threads 12 --top 1');
  await cramped('plot large.k2g -o large.png');
  t.is(readFileSync(join(cwd, 'large.png'), 'latin1').slice(1, 4), 'PNG');

  // The input never ends, and the output's pipes close only once the relaunched Node has ended too.
  await outputOf(run('mkfifo', ['endless'], { cwd }));
  for (const [signal, code] of Object.entries({ SIGTERM: 143, SIGKILL: 'SIGKILL' })) {
    const { child, ended } = start(...limited('exec "$0" "$1" build - -o cut.k2g 0<> endless'), { cwd });
    while (!readdirSync(cwd).some((name) => name.includes('.tmp-')))
      await new Promise((done) => setTimeout(done, 20));
    child.kill(signal);
    t.like(await ended, { code });
  }

  const program = `import { buildGraph } from '${ROOT}bundle/index.js';
    await buildGraph('large.tsv', 'own.k2g', { threads: 12 });
    await buildGraph('small.zst', 'own.k2g').catch((error) => console.log(error.message));`;
  fileWith(program, 'main.mjs', cwd);
  t.regex(
    await outputOf(run(...limited('"$0" main.mjs'), { cwd })),
    /zstd needs WebAssembly.*--disable-wasm-trap-handler/,
  );
  t.deepEqual(
    readdirSync(cwd).filter((name) => name.includes('.tmp-')),
    [],
  );
});

test.serial('a Node that cannot run the command is told so', async (t) => {
  const { code, stderr } = await run(process.execPath, ['--no-experimental-require-module', CLI, 'build']);
  t.deepEqual([code, /^error: k2graph needs Node 20.19/.test(stderr)], [1, true]);
});

requiring(
  test,
  'terminal',
  existsSync('/usr/bin/script'),
)('a terminal gets no control character from a key, and nothing binary', async (t) => {
  const key = 'a\x1b]0;title\x07\u009b\u202eé';
  const env = {
    ...process.env,
    NODE: process.execPath,
    CLI,
    INDEX: await indexOf([fileWith(`s\tt\n${key}\tb\n`), '--header']),
    SAMPLE,
  };
  const onTerminal = (command) =>
    run('script', ['-qec', `"$NODE" "$CLI" ${command}`, '/dev/null'], { env, cwd: freshFolder() });
  t.is(await answer('edges', env.INDEX), `${key}\tb\n`);
  for (const command of ['edges', 'nodes', 'pagerank', 'export'])
    t.true(
      (await onTerminal(`${command} "$INDEX"`)).stdout.includes('a\\u001b]0;title\\u0007\\u009b\\u202eé\t'),
      command,
    );
  for (const command of ['export --gzip', 'nodes --gzip', 'nodes --format parquet'])
    t.like(await onTerminal(`${command} "$INDEX"`), { code: 2 }, command);
  t.regex((await onTerminal('build "$SAMPLE" -o a.k2g')).stdout, /reading .*sorting edges .*compressing /s);
});

const APPLICATION = `
import { buildGraph, countBlocks, graphFromEdges, openGraph, pagerank, type Graph } from 'k2graph';
async function main(): Promise<void> {
  const graph: Graph = await openGraph('web.k2g', { cache: '1M' });
  const [[best]] = (await pagerank(graph, { threads: 2 })).top(1);
  console.log(graph.inDegree(best), countBlocks(graph, { by: 'domain' }).length > 1, graphFromEdges([[1, 2]]).size);
  console.log(await buildGraph('edges.txt', 'own.k2g').then(({ edges }) => edges, (error: Error) => error.message));
}
void main();
`;

test.serial('bundled for Node, queries work, and a build says to mark k2graph as external', async (t) => {
  const cwd = freshFolder();
  const tool = (script, ...args) => outputOf(run(join(ROOT, 'node_modules/.bin', script), args, { cwd }));
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(ROOT, join(cwd, 'node_modules/k2graph'));
  symlinkSync(await indexOf([SAMPLE]), join(cwd, 'web.k2g'));
  fileWith('1 2\n', 'edges.txt', cwd);
  fileWith(APPLICATION, 'main.ts', cwd);
  await tool(
    'tsc',
    '--noEmit',
    '--strict',
    '--target',
    'es2022',
    '--module',
    'esnext',
    '--moduleResolution',
    'bundler',
    '--customConditions',
    'node',
    'main.ts',
  );
  for (const [file, flags, built] of [
    ['out.mjs', ['--format=esm'], /mark k2graph as external/],
    ['out.cjs', ['--format=cjs'], /mark k2graph as external/],
    ['external.mjs', ['--format=esm', '--external:k2graph'], /^1$/],
  ]) {
    await tool('esbuild', 'main.ts', '--bundle', '--platform=node', `--outfile=${file}`, ...flags);
    const [queried, said] = (await outputOf(run(process.execPath, [file], { cwd }))).split('\n');
    t.is(queried, '45 true 1', file);
    t.regex(said, built, file);
  }
});
