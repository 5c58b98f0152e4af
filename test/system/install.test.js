/** The product as users get it: installed by npm, outside this checkout. */
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import test from 'ava';
import { served } from '../explorer-helpers.js';
import { fileWith, freshFolder, outputOf, ROOT, run, SAMPLE } from '../helpers.js';

/** Without what `npm test` set, which would point the inner npm at this checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name),
  ),
);
const sh = (cwd, command, ...args) => outputOf(run(command, args, { cwd, env }));

/** A copy of the files that a clone would have. */
async function freshCopy() {
  const folder = freshFolder();
  const files = await sh(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0'))
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  return folder;
}

/** Packs the bundle as it stands. The install from git is what tests building it. */
async function tarball() {
  const folder = await freshCopy();
  cpSync(join(ROOT, 'bundle'), join(folder, 'bundle'), { recursive: true });
  await sh(folder, 'npm', 'pkg', 'delete', 'scripts.prepare');
  await sh(folder, 'npm', 'pack');
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz')),
  );
}

async function gitUrl() {
  const folder = await freshCopy();
  await sh(folder, 'git', 'init');
  await sh(folder, 'git', 'add', '.');
  await sh(
    folder,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.org',
    'commit',
    '-m',
    'Copy',
  );
  return `git+${pathToFileURL(folder)}`;
}

const CONSUMER = `
import { buildGraph, NotFoundError, openGraph, type Graph, type Key } from 'k2graph';
import { asGraphology } from 'k2graph/graphology';
import type { AbstractGraph } from 'graphology-types';
import { K2Tree, Ranges } from 'k2graph/k2';
import { BitVector } from 'k2graph/succinct';

const report = await buildGraph('edges.txt', 'edges.k2g', { threads: 2 });
const graph: Graph = await openGraph('edges.k2g');
const neighbors: Key[] = graph.outNeighbors(1);
// @ts-expect-error The types are real, so a wrong option is an error.
void (() => buildGraph('a', 'b', { threads: 'two' }));
let unknown = false;
try {
  graph.outDegree(9);
} catch (error) {
  unknown = error instanceof NotFoundError;
}
console.log(report.edges, neighbors.join(), unknown, graph.select({ range: [1, 3] }) instanceof Ranges);
const view: AbstractGraph = asGraphology(graph);
console.log(view.degree(1), K2Tree.from(4, 4, [1, 2]).count(), BitVector.fromOnes([3], 8).select1(0));
`;

for (const [how, source] of Object.entries({ 'a tarball': tarball, 'a git URL': gitUrl })) {
  test.serial(`installed from ${how}, the command and the typed library work`, async (t) => {
    const project = freshFolder();
    fileWith('{"type": "module"}', 'package.json', project);
    await sh(
      project,
      'npm',
      'install',
      '--no-audit',
      '--no-fund',
      '--prefer-offline',
      await source(),
      'graphology@0.26.0',
    );

    const command = join(project, 'node_modules/.bin/k2graph');
    await sh(project, command, 'build', SAMPLE, '-o', 'web.k2g', '--threads', '2');
    t.is(await sh(project, command, 'count', 'web.k2g', '--to-domain', 'example'), '1816\n');

    await sh(project, command, 'plot', 'web.k2g', '-o', 'web.png');
    t.is(readFileSync(join(project, 'web.png'), 'latin1').slice(1, 4), 'PNG');
    const { url } = await served(t, join(project, 'web.k2g'), [], [command]);
    t.regex(await (await fetch(`${url}page.js`)).text(), /api\/query/);
    const asked = await fetch(`${url}api/query`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: '{"query": "count"}',
    });
    t.deepEqual(await asked.json(), { result: 1816 });

    fileWith('1 2\n1 3\n', 'edges.txt', project);
    fileWith(CONSUMER, 'main.ts', project);
    const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
    await sh(
      project,
      process.execPath,
      compiler,
      '--strict',
      '--module',
      'nodenext',
      '--target',
      'es2022',
      'main.ts',
    );
    t.is(await sh(project, process.execPath, 'main.js'), '2 2,3 true true\n2 1 3\n');
  });
}
