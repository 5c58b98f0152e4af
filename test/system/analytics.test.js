import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import metrics from 'graphology-metrics';
import { buildGraph, distances, hits, openGraph, pagerank, strongComponents, weakComponents } from 'k2graph';
import { toGraphology } from 'k2graph/graphology';
import { idLines } from '@k2graph/corpora';
import { answer, CLI, CORPORA, fileWith, freshFolder, indexOf, k2graph, rowsOf, start } from '../helpers.js';

const withCorpora = CORPORA ? test.serial : test.skip;

const small = await indexOf([fileWith('from,to,weight\na,b,2\nb,c,0.5\nc,a,4\nc,d,-1\n'), '--weighted']);

async function graphOf(input, options) {
  const path = join(freshFolder(), 'g');
  await buildGraph(input, path, options);
  return openGraph(path);
}

withCorpora("the strong components of cnr-2000 are LAW's", async (t) => {
  const { count, largest, labels } = await strongComponents(
    await graphOf(join(CORPORA, 'cnr-2000/cnr-2000.graph')),
  );
  const theirs = readFileSync(join(CORPORA, 'cnr-2000/cnr-2000.scc'));
  const pairings = new Set(
    Array.from(labels.values, (label, node) => label * 2 ** 20 + theirs.readInt32BE(4 * node)),
  );
  const theirCount = new Set(Array.from(labels.values, (_, node) => theirs.readInt32BE(4 * node))).size;
  t.deepEqual([count, pairings.size, theirCount, largest], [100_977, 100_977, 100_977, 112_023]);
});

withCorpora('PageRank and HITS agree with graphology-metrics to 1e-9 on wiki-Vote', async (t) => {
  const graph = await graphOf(join(CORPORA, 'snap/wiki-Vote.txt.gz'));
  const real = toGraphology(graph);
  const gap = (ours, theirs) =>
    Math.max(...Array.from(ours, ([key, score]) => Math.abs(score - theirs[key])));
  t.true(
    gap(
      await pagerank(graph, { threads: 2 }),
      metrics.centrality.pagerank(real, { tolerance: 1e-15, maxIterations: 500 }),
    ) < 1e-9,
  );
  const [ours, theirs] = [await hits(graph), metrics.centrality.hits(real)];
  t.true(gap(ours.hubs, theirs.hubs) < 1e-9);
  t.true(gap(ours.authorities, theirs.authorities) < 1e-9);
});

test.serial('a long path overflows no stack', async (t) => {
  const nodes = 1_000_000;
  const graph = await graphOf(
    fileWith(idLines(Uint32Array.from({ length: 2 * nodes - 2 }, (_, at) => (at + 1) >> 1))),
  );
  t.deepEqual(
    [
      (await weakComponents(graph)).count,
      (await strongComponents(graph)).count,
      (await distances(graph, 0)).get(nodes - 1),
    ],
    [1, nodes, nodes - 1],
  );
});

test('the commands for weights and analyses print their answers', async (t) => {
  const answers = {
    'sum --from-key c': '3\n',
    'top -k 2 --lightest': 'c\td\t-1\nb\tc\t0.5\n',
    'weight b c': '0.5\n',
    'degree c --weighted --to-prefix a': '4\n',
    'edges --min-weight -1 --max-weight 0.5': 'b\tc\t0.5\nc\td\t-1\n',
    'blocks --by grid:1': 'from\tto\tedges\tweight\na .. d\ta .. d\t4\t5.5\n',
    'components --strong': 'count\t2\nlargest\t3\nsingletons\t1\n',
    'components --strong --nodes': 'a\t0\nb\t0\nc\t0\nd\t1\n',
    'distances d --direction in --max-distance 2': 'b\t2\nc\t1\nd\t0\n',
    'path b d': 'b\nc\nd\n',
    'path c b --weighted --direction both --from-except key:d --to-except key:d': 'c\nb\n',
    'distances a --weighted --to-except key:d': 'a\t0\nb\t2\nc\t2.5\n',
    'betweenness --top 1': 'c\t3\n',
    'communities --unweighted --resolution 0': 'count\t1\nlargest\t4\nmodularity\t1\n',
    'cores --top 1 --json': '[\n{"key":"a","core":2}\n]\n',
    'triangles --top 1': 'a\t1\t1\n',
    'pagerank --unweighted --alpha 0 --seed d --top 1': 'd\t1\n',
  };
  await Promise.all(
    Object.entries(answers).map(async ([line, stdout]) => {
      const [command, ...rest] = line.split(' ');
      t.like(await k2graph([command, small, ...rest]), { code: 0, stdout, stderr: '' }, line);
    }),
  );
  t.like(await k2graph(['harmonic', small, '--exact', '--distribution']), {
    code: 0,
    stdout: '1\t4\n2\t4\n3\t1\n',
  });
  t.regex(
    (await k2graph(['harmonic', small, '--log2m', '8'])).stderr,
    /needs .* of memory .* standard error is 6\.5%/,
  );
  t.regex((await k2graph(['path', small, 'a', 'b', '--weighted'])).stderr, /from "c" to "d" weighs -1/);
  t.is(rowsOf(await answer('hits', small, '--unweighted', '--hubs', '--top', '1'))[0][0], 'c');
  t.regex(await answer('stats', small), /^dangling\t1\n[^]*^outDegree\.top\t2\tc$/m);
});

test('batch queries get an answer a line, with errors in their places and exit code 1', async (t) => {
  const lines = [
    '{"query":"has","source":"a","target":"b","id":7}',
    'oops',
    '',
    '{"query":"degree","key":"z"}',
    '{"query":"top","k":1}',
    '{"query":"path","source":"d","target":"a"}',
  ];
  const { code, stdout, stderr } = await k2graph(['query', small], {
    input: `${lines.join('\r\n')}\n`.repeat(200),
  });
  const answers = stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  t.deepEqual(
    [code, answers.length, stderr],
    [1, 1000, 'error: standard input: 400 lines got an error for an answer\n'],
  );
  t.deepEqual(answers.slice(-5), [
    { id: 7, result: true },
    { line: 1196, error: 'the line is not valid JSON' },
    { line: 1198, error: `${small} has no node "z"` },
    { result: [{ source: 'c', target: 'a', weight: 4 }] },
    { result: null },
  ]);
});

test('a batch query is answered while the input stays open', async (t) => {
  const { child, ended } = start(process.execPath, [CLI, 'query', small], { input: null });
  child.stdin.write('{"query":"count"}\n');
  t.is(String(await once(child.stdout, 'data')), '{"result":4}\n');
  child.stdin.end();
  t.is((await ended).code, 0);
});
