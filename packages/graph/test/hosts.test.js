import assert from 'node:assert/strict';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { hostStretches } from '@k2graph/graph';
import {
  backlinks,
  buildGraph,
  countBlocks,
  density,
  diffBlocks,
  graphFromEdges,
  nodeRows,
  openGraph,
  UsageError,
} from '@k2graph/library';
import {
  build,
  checkOnBothEngines,
  compareKeys,
  edgeList,
  freshFolder,
  naiveGraph,
  range,
  tsv,
} from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';

const DOMAINS = {
  'a.org': 'a.org',
  'www.a.org': 'a.org',
  'x.y.a.org': 'a.org',
  'a.org.evil.net': 'evil.net',
  'ba.org': 'ba.org',
  'a.org-shop.com': 'org-shop.com',
  'a-b.org': 'a-b.org',
  'bbc.co.uk': 'bbc.co.uk',
  'news.bbc.co.uk': 'bbc.co.uk',
  '10.0.0.1': '10.0.0.1',
  'xn--bcher-kva.de': 'xn--bcher-kva.de',
  'www.xn--bcher-kva.de': 'xn--bcher-kva.de',
};
const host = fc.constantFrom(...Object.keys(DOMAINS));
const spelled = (name) =>
  fc.constantFrom(
    name,
    name,
    name.toUpperCase(),
    name[0].toUpperCase() + name.slice(1),
    ...['bücher', 'BÜCHER'].map((label) => name.replace('xn--bcher-kva', label)),
  );
const path = fc.constantFrom(
  '',
  '/',
  '/news',
  '/news/',
  '/news/1',
  '/news/1/2',
  '/newsroom/1',
  '?q=/news',
  '/news?to=http://ba.org/',
  '#top',
);

/** Keys, each with the host and path that it was made from. */
const urls = host.chain((name) =>
  fc
    .tuple(
      fc.constantFrom('http://', 'https://', 'HTTP://', 'ftp://me:pw@', '//', ''),
      spelled(name),
      fc.constantFrom('', '', ':8080', '.', ';jsessionid=1'),
      path,
    )
    .map((parts) => ({ key: parts.join(''), host: name, path: parts[3] })),
);
const reversedNames = host.chain((name) =>
  spelled(name.split('.').reverse().join('.')).map((key) => ({ key, host: name, path: '' })),
);
/** Enough pages on one host for the index to store a host table. */
const FILLER = range(300).map((page) => ({
  key: `http://big.net/${page}`,
  host: 'big.net',
  path: `/${page}`,
}));

const graphs = fc
  .oneof(
    fc.record({
      nodes: fc.array(urls, { minLength: 1, maxLength: 50, size: 'max' }),
      filler: fc.constantFrom([], FILLER),
    }),
    fc.record({
      nodes: fc.array(reversedNames, { minLength: 1, maxLength: 30, size: 'max' }),
      filler: fc.constant([]),
      reversedHosts: fc.constant(true),
    }),
  )
  .chain((graph) => {
    const end = fc.constantFrom(...graph.nodes.map((node) => node.key));
    return fc.tuple(
      fc.constant(graph),
      fc.array(fc.tuple(end, end), { minLength: 1, maxLength: 100, size: 'max' }),
      fc.boolean(),
    );
  });

async function open([{ nodes, filler, reversedHosts }, picked, directed]) {
  const pairs = [...picked, ...filler.map(({ key }) => [key, picked[0][0]])];
  const { graph } = await build(tsv(pairs), { directed, reversedHosts, header: false });
  if (filler.length > 0) assert.ok(graph.info().sections.hosts > 0);
  return {
    graph,
    model: naiveGraph(pairs, directed),
    facts: new Map([...nodes, ...filler].map((node) => [node.key, node])),
  };
}

test.serial('hosts, domains and prefixes select what a filter does', async (t) => {
  const property = fc.asyncProperty(
    graphs,
    host,
    fc.constantFrom('a.org', 'ORG', 'bbc.co.uk', 'y.a.org', 'xn--bcher-kva.de'),
    async (given, name, domain) => {
      const { graph, model, facts } = await open(given);
      const onHost = (key) => facts.get(key).host === name;
      const inDomain = (key) => `.${facts.get(key).host}`.endsWith(`.${domain.toLowerCase()}`);
      assert.deepEqual([...graph.nodes({ host: name })], model.nodes.filter(onHost));
      assert.deepEqual([...graph.nodes({ domain })], model.nodes.filter(inDomain));
      const selection = { from: [{ host: name }, { prefix: 'https://' }], to: { domain } };
      const expected = model.selected((key) => onHost(key) || key.startsWith('https://'), inDomain);
      assert.deepEqual(edgeList(graph, selection), expected);
      assert.equal(graph.countEdges(selection), expected.length);
    },
  );
  await t.notThrowsAsync(checkOnBothEngines(property, 150));
});

test.serial('blocks agree with a tally of the edges, for every grouping', async (t) => {
  const prefixes = [
    ['web', 'http'],
    ['a', 'http://a.org'],
    ['web', 'http://a.org/news'],
    ['none', 'zzz'],
    ['org', 'org.'],
  ];
  const firstSegments = (path, count) =>
    path
      .replace(/[?#].*/, '')
      .split('/')
      .slice(0, count + 1)
      .join('/')
      .replace(/\/$/, '');
  const property = fc.asyncProperty(graphs, fc.constantFrom('', 'h', 'org'), async (given, prefix) => {
    const { graph, model, facts } = await open(given);
    const groupings = [
      ['host', (key) => facts.get(key).host],
      ['domain', (key) => DOMAINS[facts.get(key).host] ?? 'big.net'],
      ['bare-host', (key) => facts.get(key).host.replace('www.', '')],
      ['tld', (key) => /[a-z]+$|10.0.0.1/.exec(facts.get(key).host)[0]],
      ...[1, 2].map((count) => [
        { path: count },
        (key) => facts.get(key).host + firstSegments(facts.get(key).path, count),
      ]),
      [{ prefixes }, (key) => prefixes.findLast(([, start]) => key.startsWith(start))?.[0]],
    ];
    const edges = model.selected(
      (key) => key.startsWith(prefix),
      () => true,
    );
    for (const [by, blockOf] of groupings) {
      const named = edges.map((edge) => edge.map(blockOf)).filter((pair) => !pair.includes(undefined));
      const tally = naiveGraph(named, graph.directed).edges.map(([from, to]) => ({
        from,
        to,
        edges: named.filter(
          ([a, b]) => (a === from && b === to) || (!graph.directed && a === to && b === from),
        ).length,
      }));
      const matrix = countBlocks(graph, { by, from: { prefix }, sort: 'name' });
      assert.deepEqual([...matrix], tally);
      assert.equal(matrix.edgesOutside, edges.length - named.length);
      const heaviest = tally.toSorted((a, b) => b.edges - a.edges).slice(0, 3);
      assert.deepEqual([...countBlocks(graph, { by, from: { prefix }, top: 3 })], heaviest);
      heaviest.sort((a, b) => compareKeys(a.from, b.from) || compareKeys(a.to, b.to));
      assert.deepEqual([...countBlocks(graph, { by, from: { prefix }, top: 3, sort: 'name' })], heaviest);
    }
  });
  await t.notThrowsAsync(checkOnBothEngines(property, 60));
});

/** Selections, each with the test of a node's key and host that it stands for. */
const { selection: selections } = fc.letrec((tie) => ({
  selection: fc.oneof(
    { maxDepth: 3 },
    host.map((name) => [{ host: name }, (node) => node.host === name]),
    fc
      .constantFrom('a.org', 'org', 'uk')
      .map((domain) => [{ domain }, (node) => `.${node.host}`.endsWith(`.${domain}`)]),
    fc
      .constantFrom('http', 'https', 'org')
      .map((prefix) => [{ prefix }, (node) => node.key.startsWith(prefix)]),
    tie('selection').map(([not, holds]) => [{ not }, (node) => !holds(node)]),
    fc
      .array(tie('selection'), { maxLength: 2 })
      .map((parts) => [
        { all: parts.map(([part]) => part) },
        (node) => parts.every(([, holds]) => holds(node)),
      ]),
  ),
}));

test.serial('exclusion and intersection select what a filter does', async (t) => {
  const property = fc.asyncProperty(
    graphs,
    selections,
    selections,
    async (given, [from, isSource], [to, isTarget]) => {
      const { graph, model, facts } = await open(given);
      const expected = model.selected(
        (key) => isSource(facts.get(key)),
        (key) => isTarget(facts.get(key)),
      );
      assert.deepEqual(edgeList(graph, { from, to }), expected);
      assert.equal(graph.countEdges({ from, to }), expected.length);
    },
  );
  await t.notThrowsAsync(checkOnBothEngines(property, 60));
  const { graph } = await build('1 2\n2 3\n', { bipartite: true });
  t.is(graph.select({ not: { keys: [2] } }, 'target').size, 1);
  t.throws(() => graph.select(range(40).reduce((not) => ({ not }), [])), { message: /nested/ });
});

test.serial('backlinks agree with a tally of the edges', async (t) => {
  const targetLists = fc.array(selections, { minLength: 1, maxLength: 3 });
  let rowsSeen = 0;
  const property = fc.asyncProperty(
    graphs,
    targetLists,
    fc.option(selections),
    fc.constantFrom(1, 1, 2),
    async (given, targets, narrowed, atLeast) => {
      const { graph, model, facts } = await open(given);
      const reachedBy = (key) => targets.filter(([, holds]) => holds(facts.get(key)));
      const sizeOf = ([, holds]) => [...graph.nodes()].filter((key) => holds(facts.get(key))).length;
      const narrowestAt = (key) => reachedBy(key).sort((a, b) => sizeOf(a) - sizeOf(b))[0];
      const links = model.edges
        .flatMap(([a, b]) =>
          graph.directed
            ? [[a, b]]
            : [
                [a, b],
                [b, a],
              ],
        )
        .filter(
          ([a, b]) =>
            reachedBy(a).length === 0 && reachedBy(b).length > 0 && (narrowed?.[1](facts.get(a)) ?? true),
        );
      const groupings = {
        key: (key) => key,
        host: (key) => facts.get(key).host,
        domain: (key) => DOMAINS[facts.get(key).host] ?? 'big.net',
      };
      for (const [by, nameOf] of Object.entries(groupings)) {
        const expected = [...new Set(links.map(([source]) => nameOf(source)))]
          .map((from) => {
            const own = links.filter(([source]) => nameOf(source) === from);
            return {
              from,
              edges: own.length,
              sources: new Set(own.map(([source]) => source)).size,
              targets: new Set(own.map(([, target]) => narrowestAt(target))).size,
            };
          })
          .filter((row) => row.targets >= atLeast)
          .sort((a, b) => b.edges - a.edges || compareKeys(a.from, b.from));
        const options = { to: targets.map(([target]) => target), from: narrowed?.[0], by, atLeast };
        assert.deepEqual([...backlinks(graph, options)], expected);
        assert.deepEqual([...backlinks(graph, { ...options, top: 2 })], expected.slice(0, 2));
        rowsSeen += expected.length;
      }
    },
  );
  await t.notThrowsAsync(checkOnBothEngines(property, 80));
  t.true(rowsSeen > 100);
});

test('a link counts once where a target is repeated or lies inside another', (t) => {
  const [blog, www] = ['http://blog.a.org/', 'http://www.a.org/'];
  const graph = graphFromEdges([
    ['one', blog],
    ['two', blog],
    ['two', www],
  ]);
  const reaching = (...to) => Array.from(backlinks(graph, { to, atLeast: 2 }), ({ from }) => from);
  t.deepEqual(reaching({ domain: 'a.org' }, { domain: 'a.org' }), []);
  t.deepEqual(reaching({ domain: 'a.org' }, { host: 'blog.a.org' }), ['two']);
  t.deepEqual(reaching({ host: 'blog.a.org' }, { domain: 'a.org' }), ['two']);
});

test.serial('a diff by blocks agrees with a tally of the edges', async (t) => {
  const property = fc.asyncProperty(graphs, async ([nodes, picked, directed]) => {
    const [first, second] = [
      await open([nodes, picked.filter((_, at) => at % 3 !== 1), directed]),
      await open([nodes, picked.toReversed().filter((_, at) => at % 2 === 0), directed]),
    ];
    const [before, after] = [first, second].map(
      ({ model }) => new Set(model.edges.map((edge) => edge.join(' '))),
    );
    const rows = new Map();
    for (const edge of new Set([...before, ...after])) {
      const hosts = edge.split(' ').map((key) => first.facts.get(key).host);
      const [from, to] = directed ? hosts : hosts.sort(compareKeys);
      const row = rows.get(`${from} ${to}`) ?? { from, to, added: 0, removed: 0, kept: 0 };
      row[!before.has(edge) ? 'added' : after.has(edge) ? 'kept' : 'removed']++;
      rows.set(`${from} ${to}`, row);
    }
    assert.deepEqual(
      [...diffBlocks(first.graph, second.graph, { by: 'host' })],
      [...rows.values()].sort((a, b) => compareKeys(a.from, b.from) || compareKeys(a.to, b.to)),
    );
  });
  await t.notThrowsAsync(checkOnBothEngines(property, 40));
});

test.serial('external edges and self-loops are left out of every query', async (t) => {
  const filters = fc.constantFrom({ external: 'host' }, { external: 'domain' }, { selfLoops: false });
  const property = fc.asyncProperty(graphs, selections, filters, async (given, [from, isSource], filter) => {
    const { graph: plain, model, facts } = await open(given);
    const weightOf = (edge) => model.edges.indexOf(edge) % 7;
    const { graph } = await build(tsv(model.edges.map((edge) => [...edge, weightOf(edge)])), {
      directed: plain.directed,
      reversedHosts: given[0].reversedHosts,
      header: false,
      weighted: true,
    });
    const hostOf = (key) => facts.get(key).host;
    const groupOf =
      { host: hostOf, domain: (key) => DOMAINS[hostOf(key)] ?? 'big.net' }[filter.external] ?? String;
    const selected = model.selected(
      (key) => isSource(facts.get(key)),
      () => true,
    );
    const expected = selected
      .filter(([a, b]) => groupOf(a) !== groupOf(b))
      .map((edge) => [...edge, weightOf(edge)]);
    const selection = { from, ...filter };
    assert.deepEqual(edgeList(graph, selection), expected);
    assert.deepEqual(
      edgeList(graph, { ...selection, minWeight: 6 }),
      expected.filter((edge) => edge[2] === 6),
    );
    assert.equal(graph.countEdges(selection), expected.length);
    assert.equal(
      graph.sumWeights(selection),
      expected.reduce((sum, edge) => sum + edge[2], 0),
    );
    assert.deepEqual(
      [...graph.topEdges({ ...selection, k: 3 })].map(Object.values),
      expected.toSorted((a, b) => b[2] - a[2]).slice(0, 3),
    );
    assert.equal(
      density(graph, { ...selection, size: 4 }).values.reduce((sum, value) => sum + value, 0),
      expected.length,
    );
    const across = expected.filter(([a, b]) => hostOf(a) !== hostOf(b));
    const pairs = [...countBlocks(graph, { ...selection, by: 'host', sort: 'name' })];
    assert.deepEqual(
      pairs.map((pair) => [pair.from, pair.to]),
      naiveGraph(
        across.map((edge) => edge.slice(0, 2).map(hostOf)),
        graph.directed,
      ).edges,
    );
    assert.equal(
      pairs.reduce((sum, { weight }) => sum + weight, 0),
      across.reduce((sum, edge) => sum + edge[2], 0),
    );
  });
  await t.notThrowsAsync(checkOnBothEngines(property, 48));
});

test.serial('the stretches of hosts are those that a pass over the keys finds', async (t) => {
  const property = fc.asyncProperty(graphs, fc.integer({ min: 1, max: 60 }), async (given, parts) => {
    const { graph, model, facts } = await open(given);
    const starts = model.nodes.map(
      (key, at) => /^(?:\w*:?\/\/|(?!\w*:?\/\/))[^/?#]*[/?#]/.exec(key)?.[0] ?? at,
    );
    const expected = [...new Set(starts)]
      .map((start) => ({
        name: facts.get(model.nodes[starts.indexOf(start)]).host,
        start: starts.indexOf(start),
        end: starts.lastIndexOf(start) + 1,
      }))
      .filter(({ start, end }) => end - start >= Math.max(2, graph.order / parts));
    assert.deepEqual(hostStretches(graph.index, graph.select({ all: [] }), parts), expected);
  });
  await t.notThrowsAsync(checkOnBothEngines(property, 30));
});

test('files, addresses and words are no hosts, and format 1 keeps its own rule until it is converted', async (t) => {
  const hosts = {
    'index.html': null,
    'mailto:bob@a.org': null,
    'bob@a.org': null,
    SFO: null,
    '/x': null,
    '../x': null,
    'St. Louis': null,
    '//a.org/p': 'a.org',
    'a.org;jsessionid=1': 'a.org',
    'intranet/p': 'intranet',
    localhost: 'localhost',
    'perl.pl': 'perl.pl',
    'http://b%C3%BCcher.de/': 'xn--bcher-kva.de',
  };
  const graph = graphFromEdges([], { nodes: Object.keys(hosts) });
  t.deepEqual(Object.fromEntries([...nodeRows(graph)].map(({ key, host }) => [key, host])), hosts);
  t.is(graph.select({ host: 'BÜCHER.de' }).size, 1);

  const path = fileURLToPath(new URL('format-1-hosts.k2g', import.meta.url));
  const old = await openGraph(path);
  old.verify();
  const converted = join(freshFolder(), 'new.k2g');
  await buildGraph(path, converted, { threads: 1 });
  t.deepEqual(
    [old, await openGraph(converted)].map((found) => found.select({ host: 'bücher.de' }).size),
    [20, 40],
  );
});

test('private suffixes part blogs, and a source without a host is counted apart', async (t) => {
  const { graph } = await build(
    tsv(
      ['http://a.blogspot.com/', 'http://b.blogspot.com/', 'mailto:x'].map((key) => [key, 'http://c.org/']),
    ),
  );
  const rowsBy = (by) => backlinks(graph, { to: { host: 'c.org' }, by });
  t.deepEqual([...rowsBy('domain')], [{ from: 'blogspot.com', edges: 2, sources: 2, targets: 1 }]);
  t.deepEqual(
    [...rowsBy('private-domain')].map(({ from }) => from),
    ['a.blogspot.com', 'b.blogspot.com'],
  );
  t.is(rowsBy('tld').edgesOutside, 1);
});

test('an unknown key suggests the near one', async (t) => {
  const { graph } = await build('http://a.org/\thttps://b.org/p\norg.c.www\thttp://a.org/\n');
  for (const [typed, near] of Object.entries({
    'http://a.org': 'http://a.org/',
    'http://b.org/p/': 'https://b.org/p',
    'www.c.org': 'org.c.www',
  }))
    t.throws(() => graph.outDegree(typed), { message: (text) => text.endsWith(`did you mean "${near}"?`) });
  t.throws(() => graph.outDegree('d.org'), { message: /has no node "d.org"$/ });
});

test('a grid names its blocks by the ranges that select them', async (t) => {
  const { graph } = await build('1 2\n2 10\n10 11\n11 1\n11 2\n');
  t.deepEqual([...countBlocks(graph, { by: { grid: 2 }, sort: 'name' })].map(Object.values), [
    ['1:3', '1:3', 1],
    ['1:3', '10:12', 1],
    ['10:12', '1:3', 2],
    ['10:12', '10:12', 1],
  ]);
});

test('a host may be pasted as a URL, but not with a port or a path', async (t) => {
  const { graph } = await build('http://a.org/x\thttp://[::1]:80/\nmailto:me@a.org\thttp:/odd\n');
  t.deepEqual([...graph.nodes({ host: 'https://A.org/' })], ['http://a.org/x']);
  t.deepEqual([...graph.nodes({ host: '[::1]' })], ['http://[::1]:80/']);
  for (const name of ['a.org:80', 'a.org/x', ''])
    t.throws(() => graph.select({ host: name }), { instanceOf: UsageError });
});
