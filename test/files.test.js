/** No command loses a file. */
import { closeSync, existsSync, openSync, readFileSync, truncateSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { dirname, join } from 'node:path';
import test from 'ava';
import { buildGraph, planBuild, runTask } from 'k2graph';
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
  fileWith('', 'x.mtx', dirname(labels));
  await answer('export', index, '-o', output);
  t.is(readFileSync(labels, 'utf8'), 'a\nb\nc\n');
  t.regex(
    (await k2graph(['export', await indexOf([fileWith('1 2\n')]), '-o', output])).stderr,
    /x.labels does not belong/,
  );
  const properties = fileWith('mine\n', 'z.properties');
  t.like(await k2graph(['export', index, '-o', join(dirname(properties), 'z.graph')]), { code: 2 });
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
