/** No command loses a file. */
import { closeSync, existsSync, openSync, readFileSync, truncateSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import test from 'ava';
import { buildGraph, exportGraph, exportNodes, graphFromEdges, openGraph, planBuild, runTask } from 'k2graph';
import { answer, CLI, fileWith, freshFolder, indexOf, k2graph } from './helpers.js';

const index = await indexOf([fileWith('a b 1\nb c 3\nc a 2\n'), '--weighted']);

test('an index replaces another kind of file only when forced', async (t) => {
  const input = fileWith('3 4\n');
  for (const command of [
    ['build', input],
    ['transpose', index],
    ['union', index, index],
    ['blocks', index, '--by', 'grid:1'],
    ['plan', input, '--tasks', '1', '--work-dir', freshFolder()],
  ]) {
    const output = fileWith('1 2\n', 'p1.edges');
    const { code, stderr } = await k2graph([...command, '-o', output]);
    t.deepEqual(
      [code, /is no index/.test(stderr), readFileSync(output, 'utf8')],
      [2, true, '1 2\n'],
      command[0],
    );
    t.like(await k2graph([...command, '-o', output, '--force']), { code: 0 }, command[0]);
  }
  for (const output of [
    fileWith('', 'empty'),
    fileWith('x', 'old.k2g'),
    fileWith(readFileSync(index), 'index'),
  ]) {
    await buildGraph(input, output);
    t.is(await answer('count', output), '1\n');
  }
});

test('a build never replaces its standard input', (t) => {
  const path = fileWith('1 2\n', 'in.tsv');
  const descriptor = openSync(path);
  const { status, stderr } = spawnSync(process.execPath, [CLI, 'build', '-', '-o', path, '--force'], {
    stdio: [descriptor],
  });
  closeSync(descriptor);
  t.deepEqual([status, /also an input/.test(stderr), readFileSync(path, 'utf8')], [2, true, '1 2\n']);
});

test('an export replaces a list of labels only together with its graph', async (t) => {
  const labels = fileWith('mine\n', 'x.labels');
  const output = join(dirname(labels), 'x.mtx');
  t.like(await k2graph(['export', index, '-o', output]), { code: 2 });
  t.deepEqual([readFileSync(labels, 'utf8'), existsSync(output)], ['mine\n', false]);
  t.regex(
    (await k2graph(['export', await indexOf([fileWith('1 2\n')]), '-o', output])).stderr,
    /x.labels does not belong/,
  );
  t.like(await k2graph(['export', index, '-o', output]), { code: 2 });
  t.is(readFileSync(labels, 'utf8'), 'mine\n');
});

test('an export may be repeated, and in another format, but replaces no file of another graph', async (t) => {
  const [first, second] = [
    graphFromEdges([['a', 'b']]),
    graphFromEdges([
      ['p', 'q'],
      ['q', 'r'],
    ]),
  ];
  for (const name of ['x.mtx', 'x.mtx.gz', 'x.graph', 'x.graph-txt']) {
    const folder = freshFolder();
    const other = join(
      folder,
      name.replace(/mtx|graph.*/, (format) => (format === 'mtx' ? 'graph-txt' : 'mtx')),
    );
    for (const graph of [first, second]) await exportGraph(graph, join(folder, name));
    await t.throwsAsync(exportGraph(first, other), { message: /would replace .*x\.labels/ }, name);
    const { files } = await exportGraph(second, other);
    const labels = readFileSync(files[1]);
    t.is(String(name.endsWith('.gz') ? gunzipSync(labels) : labels), 'p\nq\nr\n');
  }
  for (const name of ['z.properties', 'z.graph', 'z.offsets']) {
    const mine = fileWith('2 1\n2\n1\n', name);
    await t.throwsAsync(
      exportGraph(first, join(dirname(mine), 'z'), { format: 'bvgraph' }),
      { message: /would replace/ },
      name,
    );
  }
});

test('a mapping replaces an earlier mapping, and an edge list only when forced', async (t) => {
  const input = fileWith('from,to\nAnn Lee,Bob Roy\n');
  const build = (output, mapping, force) =>
    buildGraph(input, output, { order: 'bfs', mapping, force, threads: 1 });
  for (const edges of ['a\tb\n', '1 2\n', 'a,b\nb,c\n', gzipSync('1 2\n')]) {
    const mapping = fileWith(edges);
    await t.throwsAsync(build(join(freshFolder(), 'g.k2g'), mapping), { message: /is no mapping/ });
    t.deepEqual(readFileSync(mapping), Buffer.from(edges));
  }
  const [output, earlier, forced] = [join(freshFolder(), 'g.k2g'), fileWith('7\n3\n'), fileWith('1 2\n')];
  for (const [mapping, force] of [[earlier], [earlier], [forced, true]]) {
    await build(output, mapping, force);
    t.regex(readFileSync(mapping, 'utf8'), /^Ann Lee$/m);
  }
});

test("a folder's parts are read without the files that Windows puts there", async (t) => {
  const folder = dirname(fileWith('1 2\n', 'part-0'));
  fileWith('[.ShellClassInfo]\r\nIconResource=C:\\icons.dll,4\r\n', 'desktop.ini', folder);
  fileWith('\0\0', 'Thumbs.db', folder);
  t.like(await buildGraph(folder, join(freshFolder(), 'g.k2g'), { threads: 1 }), { edges: 1, notices: [] });
});

test('an input that is cut during the build is an error', async (t) => {
  const [input, output] = [fileWith('10 20\n30 40\n'), join(freshFolder(), 'g.k2g')];
  await t.throwsAsync(buildGraph(input, output, { onProgress: () => truncateSync(input, 10) }), {
    message: /changed while it was read/,
  });
  t.false(existsSync(output));
});

test('any file of a labelled WebGraph leads to the graph under it', async (t) => {
  const folder = freshFolder();
  fileWith(
    'graphclass=it.unimi.dsi.webgraph.labelling.BitStreamArcLabelledImmutableGraph\nunderlyinggraph=plain\n',
    'g.properties',
    folder,
  );
  for (const name of ['g.labels', 'g.labeloffsets']) fileWith('\x80', name, folder);
  for (const name of ['g', 'g.properties', 'g.labels', 'g.labeloffsets', '.'])
    await t.throwsAsync(
      buildGraph(join(folder, name), join(freshFolder(), 'g.k2g')),
      { message: /"underlyinggraph" property names, "plain"/ },
      name,
    );
});

test('a file on standard input that is cut during the build is an error', (t) => {
  const input = fileWith('10 20\n30 40\n');
  const program = `import { truncateSync } from 'node:fs';
    import { buildGraph } from 'k2graph';
    const [, input] = process.argv;
    await buildGraph('-', input + '.k2g', { onProgress: () => truncateSync(input, 10) });`;
  const descriptor = openSync(input);
  const { stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', program, input], {
    stdio: [descriptor],
  });
  closeSync(descriptor);
  t.regex(String(stderr), /standard input: the file changed/);
});

test('a staged build spares a file that came after its plan', async (t) => {
  const [workDir, folder] = [freshFolder(), freshFolder()];
  const { stages } = await planBuild(fileWith('1 2\n'), join(folder, 'late'), { workDir, tasks: 1 });
  const late = fileWith('mine', 'late', folder);
  for (const { name } of stages.slice(0, -1)) await runTask(workDir, name, 0);
  await t.throwsAsync(runTask(workDir, 'write', 0), { message: /is no index/ });
  t.is(readFileSync(late, 'utf8'), 'mine');
});

test('no file of a BVGraph is replaced by its build, nor an index by its export', async (t) => {
  const folder = freshFolder();
  const [own, base] = [fileWith(readFileSync(index), 'own.k2g', folder), join(folder, 'g')];
  const graph = await openGraph(own);
  await exportGraph(graph, `${base}.graph`);
  for (const file of ['graph', 'offsets', 'properties'].map((part) => `${base}.${part}`))
    for (const [output, mapping] of [[file], [own, file]])
      await t.throwsAsync(buildGraph(base, output, { order: 'bfs', mapping, force: true }), {
        message: /also an input/,
      });
  for (const write of [
    () => exportGraph(graph, own, { format: 'tsv' }),
    () => exportGraph(graph, `${base}.mtx`, { labels: own }),
    () => exportNodes(graph, own, { format: 'tsv' }),
  ])
    await t.throwsAsync(write, { message: /also an input/ });
});
