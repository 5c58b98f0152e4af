/** What is special to the packed layout. The property tests of every query take it in turn with the others. */
import { readFileSync } from 'node:fs';
import {
  buildGraph,
  createQueryPool,
  IndexError,
  intersect,
  openGraph,
  pagerank,
  transpose,
} from '@k2graph/library';
import { edgeList, fileWith, range, seededRandom, smallCrawl, tsv, withSections } from '@k2graph/testing';
import test from 'ava';

async function built(input, options) {
  const output = fileWith('');
  await buildGraph(fileWith(input), output, options);
  return readFileSync(output);
}

const random = seededRandom(1);
const SCATTERED = tsv(
  range(140_000).map((at) => [3 * Math.floor(random() * 90_000), Math.floor(random() * 90_000), at % 9]),
);
const [plain, packed] = [
  await built(SCATTERED, { weighted: true }),
  await built(SCATTERED, { weighted: true, layout: 'packed' }),
];

test.serial('converting either way gives the bytes of a build, on any threads and memory', async (t) => {
  t.true((await built(packed, {})).equals(plain));
  t.true((await built(plain, { layout: 'packed', threads: 3, memory: '2M' })).equals(packed));
  const crawl = await built(smallCrawl(), { order: 'bfs' });
  t.true((await built(await built(crawl, { layout: 'packed' }), {})).equals(crawl));
});

test.serial('loading decodes every page once, for all threads', async (t) => {
  const [graph, expected] = [await openGraph(fileWith(packed)), await openGraph(plain)];
  const places = [...graph.index.source.unpackedArea.places].filter(
    ([name]) => !/heaviest|lightest/.test(name),
  );
  t.true(places.length === 2 && places.every(([, table]) => table.length > 2 && !table.includes(0)));
  t.deepEqual(edgeList(graph, { to: { range: [0, 900] } }), edgeList(expected, { to: { range: [0, 900] } }));
  const [ranks, expectedRanks] = [await pagerank(graph, { threads: 2 }), await pagerank(expected)];
  t.true(ranks.values.every((score, at) => Math.abs(score - expectedRanks.values[at]) < 1e-12));
  const pool = await createQueryPool(graph, { threads: 1 });
  t.teardown(() => pool.close());
  t.deepEqual(await pool.query({ query: 'top', k: 5 }), [...expected.topEdges({ k: 5 })]);

  const [flipped, shared] = [fileWith(''), fileWith('')];
  await transpose(graph, flipped, { layout: 'packed' });
  await transpose(await openGraph(flipped, { cache: '4M' }), flipped, { layout: 'packed' });
  await intersect(graph, await openGraph(flipped), shared, { duplicates: 'max' });
  t.true(readFileSync(shared).equals(plain));
});

/** The index with one page of edges changed, and checksums to match. */
const forged = withSections(packed, (sections) => {
  sections.find(({ name }) => name === 'tree').pages[0].content[40] ^= 1;
  return sections;
});

test.serial('a forged page is an IndexError, and totals that enclose it do not decode it', async (t) => {
  await t.throwsAsync(openGraph(forged), { instanceOf: IndexError, message: /packed page does not decode/ });
  await t.throwsAsync(built(forged, {}), { instanceOf: IndexError });
  const [graph, expected] = [await openGraph(forged, { cache: '8M' }), await openGraph(plain)];
  const most = { from: { positions: [0, graph.order - 10] } };
  t.deepEqual(
    [graph.countEdges(most), graph.sumWeights(most)],
    [expected.countEdges(most), expected.sumWeights(most)],
  );
  t.throws(() => graph.outNeighbors(0), { instanceOf: IndexError });
});
