/** Files that other programs write and read: DuckDB, igraph, graphology, and the usual archivers. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DuckDBInstance } from '@duckdb/node-api';
import { edgeList, range, seededRandom, tsv } from '@k2graph/testing';
import test from 'ava';
import Graphology from 'graphology';
import gexf from 'graphology-gexf';
import graphml from 'graphology-graphml';
import { buildGraph, exportGraph, graphFromEdges, openGraph, previewBuild } from 'k2graph';
import { answer, fileWith, freshFolder, requiring } from '../helpers.js';

const duckdb = await (await DuckDBInstance.create()).connect();
const ask = async (sql) => (await duckdb.runAndReadAll(sql)).getRows();

async function built(input, options) {
  const path = join(freshFolder(), 'built.k2g');
  const report = await buildGraph(input, path, options);
  return { report, graph: await openGraph(path), bytes: readFileSync(path) };
}

async function parquetOf(select, settings = '') {
  const path = join(freshFolder(), 'edges');
  await ask(`COPY (${select}) TO '${path}' (FORMAT parquet${settings})`);
  return path;
}

test.serial('Parquet gives the index that the same rows give as text, however it is written', async (t) => {
  const rows =
    "SELECT DATE '2020-01-01' + (i % 3)::INT AS day, (i * 7919) % 5003 AS a, [i] AS tags, (i * i) % 4999 AS b, (i % 7) / 4 AS km FROM range(30000) t(i)";
  const edges = range(30_000).map((i) => [(i * 7919) % 5003, (i * i) % 4999, (i % 7) / 4]);
  const [plain, weighted] = [
    await built(fileWith(tsv(edges))),
    await built(fileWith(tsv(edges.filter((_, i) => i % 3 === 1))), { weighted: true }),
  ];
  for (const settings of [
    '',
    ', COMPRESSION zstd, ROW_GROUP_SIZE 4096',
    ', COMPRESSION gzip, PARQUET_VERSION v2',
    ', PARTITION_BY day, WRITE_PARTITION_COLUMNS',
  ]) {
    const path = await parquetOf(rows, settings);
    t.true((await built(path)).bytes.equals(plain.bytes), settings);
    t.true(
      (await built(path, { weighted: true, where: 'day=2020-01-02' })).bytes.equals(weighted.bytes),
      settings,
    );
  }
  t.deepEqual((await previewBuild(await parquetOf(rows))).inputs[0].firstEdges[1], {
    source: '2916',
    target: '1',
    weight: undefined,
  });
});

test.serial('the ids in Parquet are exact, whatever their type', async (t) => {
  for (const [type, ids] of [
    ['BIGINT', ['9007199254740993', '-9007199254740993']],
    ['UBIGINT', ['18446744073709551615', '18446744073709551614']],
    ['DECIMAL(38, 0)', ['12345678901234567890123', '12345678901234567890124']],
    ['DECIMAL(18, 2)', ['1234567890123456.01', '1234567890123456']],
    ['UINTEGER', ['4294967295', '4294967294']],
    ['UUID', ['00000000-0000-0000-0000-00000000000a', 'f0000000-0000-0000-0000-00000000000b']],
    ['VARCHAR', ['é', '007']],
    ['TIMESTAMP', ['1969-12-31T23:59:59.000001Z', '1969-12-31T23:59:59.000002Z']],
  ]) {
    const { graph } = await built(
      await parquetOf(`SELECT '${ids[0]}'::${type} AS src, '${ids[1]}'::${type} AS dst`),
    );
    t.deepEqual(edgeList(graph).flat().map(String), ids, type);
  }
});

test.serial('a null, a list or damage in Parquet is an error that says where', async (t) => {
  const withNull = await parquetOf(
    'SELECT i AS source, CASE WHEN i <> 5000 THEN i + 1 END AS target FROM range(9000) t(i)',
    ', ROW_GROUP_SIZE 2048',
  );
  await t.throwsAsync(built(withNull), { name: 'InputError', message: /line 5001: the target is empty/ });
  t.like((await built(withNull, { skipBadLines: true })).report, { edges: 8999, badLines: 1 });
  await t.throwsAsync(built(await parquetOf('SELECT 1 AS source, [2] AS target')), {
    message: /"target" holds lists/,
  });
  await t.throwsAsync(built(fileWith(readFileSync(withNull).subarray(0, -30))), {
    message: /damaged or cut short/,
  });
});

test.serial('a field of a structure in Parquet leaves the column of its name alone', async (t) => {
  const { graph } = await built(
    await parquetOf("SELECT {'source': 1.5::DECIMAL(5, 2)} AS n, 1::BIGINT AS source, 2::BIGINT AS target"),
  );
  t.deepEqual(edgeList(graph), [[1, 2]]);
});

test.serial('the checksums of the pages in Parquet are checked', async (t) => {
  // Written by pyarrow with write_page_checksum=True, from the one edge 1000 → 2000.
  const bytes = readFileSync(new URL('checksummed.parquet', import.meta.url));
  t.deepEqual(edgeList((await built(fileWith(bytes))).graph), [[1000, 2000]]);
  bytes[bytes.indexOf(Buffer.of(0xe8, 3, 0, 0))]++;
  await t.throwsAsync(built(fileWith(bytes)), { message: /fails its checksum/ });
});

const KEYS = ['a<b>&"c"', "it's", ' padded ', 'tab\tand\nbreak', '007', '=1+1', 'é😀'];
const EDGES = KEYS.map((key, at) => [key, KEYS[(3 * at + 1) % KEYS.length], at / 3 - 1]);
const sorted = (edges, directed) =>
  edges.map(([a, b, weight]) => JSON.stringify([...(directed ? [a, b] : [a, b].sort()), weight])).sort();

async function exported(format, directed) {
  const graph = graphFromEdges(EDGES, {
    directed,
    duplicates: 'max',
    nodes: format === 'parquet' ? [] : ['alone'],
  });
  const path = join(freshFolder(), `out.${format}`);
  await exportGraph(graph, path);
  return { path, graph, expected: sorted(edgeList(graph), directed) };
}

for (const directed of [true, false]) {
  const kind = directed ? 'a directed' : 'an undirected';
  test.serial(`DuckDB, graphology and a build read the exports of ${kind} graph`, async (t) => {
    for (const [format, parser] of Object.entries({ parquet: undefined, gexf, graphml })) {
      const { path, graph, expected } = await exported(format, directed);
      t.true((await built(path, { weighted: true })).bytes.equals(graph.bytes()), format);
      const read = parser?.parse(Graphology, readFileSync(path, 'utf8'));
      const edges =
        read?.mapEdges((_, { weight }, a, b) => [a, b, weight]) ??
        (await ask(`SELECT source, target, weight FROM '${path}'`));
      t.deepEqual(sorted(edges, directed), expected, format);
      if (read) t.deepEqual([read.order, read.type], [graph.order, directed ? 'directed' : 'undirected']);
    }
  });

  requiring(
    test,
    'igraph',
    spawnSync('/usr/bin/python3', ['-c', 'import igraph']).status === 0,
  )(`igraph reads the GraphML of ${kind} graph, and writes what a build reads`, async (t) => {
    const { path, graph, expected } = await exported('graphml', directed);
    const script = `
import igraph, json, sys
g = igraph.Graph.Read_GraphML(sys.argv[1])
print(json.dumps([g.is_directed(), g.vcount(), [[g.vs[e.source]['id'].replace('&#38;', '&'), g.vs[e.target]['id'].replace('&#38;', '&'), e['weight']] for e in g.es]]))
g = igraph.Graph(5, [(0, 1), (2, 1), (3, 3)], directed=g.is_directed(), edge_attrs={'weight': [2, 3.5, 4]})
for kind in ['gml', 'net', 'graphml']: g.write(sys.argv[1] + '.' + kind)`;
    const [isDirected, nodes, edges] = JSON.parse(
      execFileSync('/usr/bin/python3', ['-c', script, path], { encoding: 'utf8' }),
    );
    t.deepEqual([isDirected, nodes, sorted(edges, directed)], [directed, graph.order, expected]);
    for (const kind of ['gml', 'net', 'graphml']) {
      const { graph: theirs } = await built(`${path}.${kind}`, { weighted: true });
      t.deepEqual([theirs.order, theirs.directed, theirs.sumWeights()], [5, directed, 9.5], kind);
    }
  });
}

test.serial(
  'a Parquet export of several row groups is whole, and text that a format cannot hold is refused',
  async (t) => {
    const path = join(freshFolder(), 'many.parquet');
    await exportGraph(graphFromEdges(range(300_000).map((at) => [at % 1000, at])), path);
    t.deepEqual(await ask(`SELECT count(*), sum(target::BIGINT) FROM '${path}'`), [
      [300_000n, 44_999_850_000n],
    ]);
    await t.throwsAsync(exportGraph(graphFromEdges([['a\x01', 'b']]), `${path}.gexf`), {
      message: /XML cannot hold/,
    });
    await t.throwsAsync(exportGraph(graphFromEdges([['a\udcff', 'b']]), path), { message: /not UTF-8/ });
  },
);

const hasArchivers = ['bzip2', 'xz', 'zip', 'tar'].every((tool) => !spawnSync(tool, ['--help']).error);

requiring(
  test,
  'archivers',
  hasArchivers,
)('compressed files and archives are read whole, or refused', async (t) => {
  const random = seededRandom(1);
  const text = tsv(range(250_000).map(() => [0, 1].map(() => Math.floor(random() * 1e6))));
  const folder = freshFolder();
  mkdirSync(join(folder, 'g'));
  for (const [name, content] of Object.entries({
    'out.g': text,
    'README.g': 'a b',
    'meta.g': 'c: d',
    'nodes.csv': '1,x',
  }))
    writeFileSync(join(folder, 'g', name), content);
  const script = `
    bzip2 -k -c g/out.g > one.bz2; xz -1 -k -c g/out.g > one.xz
    for tool in bzip2 xz; do (head -c 99999 g/out.g | $tool -1; tail -c +100000 g/out.g | $tool -1) > joined.$tool; done
    tar cjf g.tar.bz2 g; tar czf g.tgz g; zip -qr g.zip g; zip -qr -0 stored.zip g
    cp g/out.g g/second.txt; tar cf two.tar g; zip -qr two.zip g`;
  execFileSync('sh', ['-ec', script], { cwd: folder });
  const { bytes } = await built(fileWith(text));
  for (const name of [
    'one.bz2',
    'one.xz',
    'joined.bzip2',
    'joined.xz',
    'g.tar.bz2',
    'g.tgz',
    'g.zip',
    'stored.zip',
  ]) {
    const whole = readFileSync(join(folder, name));
    const outcome = await built(join(folder, name));
    t.true(outcome.bytes.equals(bytes), name);
    if (outcome.report.inputs[0].member) t.regex(outcome.report.notices.join(), /passed over "g\/nodes.csv"/);
    const flipped = Buffer.from(whole).fill(
      whole[whole.length >> 1] ^ 1,
      whole.length >> 1,
      (whole.length >> 1) + 1,
    );
    for (const damaged of [whole.subarray(0, -40), whole.subarray(0, whole.length >> 1), flipped])
      await t.throwsAsync(built(fileWith(damaged)), { name: 'InputError' }, name);
  }
  for (const name of ['one.bz2', 'one.xz'])
    await t.throwsAsync(
      built(fileWith(Buffer.concat([readFileSync(join(folder, name)), Buffer.from('1 2\n')]))),
      { name: 'InputError' },
      name,
    );
  execFileSync('tar', ['cf', 'cut.tar', 'g/out.g', 'g/second.txt'], { cwd: folder });
  const cut = readFileSync(join(folder, 'cut.tar'));
  await t.throwsAsync(built(fileWith(cut.subarray(0, cut.indexOf('g/second.txt') + 100))), {
    message: /cut short/,
  });
  for (const name of ['two.tar', 'two.zip'])
    await t.throwsAsync(built(join(folder, name)), { message: /holds both/ });
});

test.serial('DuckDB reads awkward keys from every command that prints them', async (t) => {
  const keys = [
    '"Heroes',
    'a"b"',
    ' padded ',
    '#tag',
    'tab\there',
    'two\nlines',
    'from',
    'to',
    '1',
    '1.0',
  ].sort();
  const path = fileWith(graphFromEdges(keys.map((key) => ['from', key, 2])).bytes(), 'awkward.k2g');
  for (const [column, ...args] of [
    ['target', 'edges', path],
    ['target', 'top', path, '-k', '20'],
    ['key', 'neighbors', path, 'from'],
    ['key', 'nodes', path],
    ['key', 'pagerank', path],
  ]) {
    const table = fileWith(await answer(...args, '--header'));
    const read = await ask(
      `SELECT ${column} FROM read_csv('${table}', delim = '\t', header = true, all_varchar = true)`,
    );
    t.deepEqual(read.flat().sort(), keys, args[0]);
  }
});

test.serial('integer keys are integers in the Parquet of edges and of nodes', async (t) => {
  const path = fileWith(graphFromEdges([[7, 2 ** 40]]).bytes(), 'g.k2g');
  const [edges, nodes] = ['edges', 'nodes'].map((name) => join(freshFolder(), `${name}.parquet`));
  await answer('export', path, '-o', edges);
  await answer('nodes', path, '-o', nodes);
  t.deepEqual(await ask(`SELECT source, target, key FROM '${edges}' JOIN '${nodes}' ON target = key`), [
    [7n, 2n ** 40n, 2n ** 40n],
  ]);
});
