import { IndexError, openGraph } from '@k2graph/library';
import { openGraph as openInBrowser } from '@k2graph/library/browser';
import { build, edgeList, fileWith, range, tsv, withSections } from '@k2graph/testing';
import test from 'ava';

const { bytes, graph } = await build(
  tsv(range(40).map((page) => [`http://a.org/${page}`, `http://b.org/${(page * page) % 7}`])),
  { layout: 'tree' },
);

const refusal = (damaged) =>
  openGraph(damaged).then(
    () => 'opened',
    (error) => (error instanceof IndexError ? 'refused' : error),
  );

test('every truncation and every flipped bit is refused', async (t) => {
  const outcomes = new Set();
  for (let at = 0; at < bytes.length; at++) {
    outcomes.add(await refusal(bytes.subarray(0, at)));
    for (let bit = 0; bit < 8; bit++)
      outcomes.add(await refusal(Uint8Array.from(bytes).fill(bytes[at] ^ (1 << bit), at, at + 1)));
  }
  t.deepEqual([...outcomes], ['refused']);
});

test('an unknown section is skipped, unless it is required', async (t) => {
  const extra = (required) =>
    withSections(bytes, (sections) => [
      ...sections,
      {
        name: 'future',
        required,
        facts: [],
        end: 1,
        pages: [{ first: 0, label: Buffer.alloc(0), content: Buffer.alloc(8) }],
      },
    ]);
  t.deepEqual(edgeList(await openGraph(extra(false))), edgeList(graph));
  await t.throwsAsync(openGraph(extra(true)), { instanceOf: IndexError, message: /"future".*upgrade/ });
});

test('without its optional sections, an index gives the same answers', async (t) => {
  const bare = await openGraph(
    withSections(bytes, (sections) => sections.filter((section) => section.required)),
  );
  t.deepEqual(Object.keys(bare.info().sections), ['graph', 'keys', 'tree']);
  const ask = (asked) => [
    asked.inDegree('http://b.org/1'),
    asked.countEdges({ from: { prefix: 'http://a.org/1' }, to: { host: 'b.org' } }),
  ];
  t.deepEqual(ask(bare), ask(graph));
});

test('verify finds sections that pass their checksums but belong elsewhere', async (t) => {
  const swap = { outDegrees: 'inDegrees', inDegrees: 'outDegrees' };
  const swapped = await openGraph(
    withSections(bytes, (sections) =>
      sections.map((section) => ({ ...section, name: swap[section.name] ?? section.name })),
    ),
  );
  t.throws(() => swapped.verify(), { instanceOf: IndexError, message: /degrees disagree/ });
});

test('a newer format says to upgrade, and another file says what it is not', async (t) => {
  await t.throwsAsync(openGraph(Uint8Array.from(bytes).fill(3, 8, 9)), {
    message: /format version 3.*upgrade k2graph/,
  });
  await t.throwsAsync(openGraph(fileWith('1 2\n')), {
    instanceOf: IndexError,
    message: /input is not a k2graph index/,
  });
});

test('bytes open at any alignment, and without Node', async (t) => {
  const shifted = Buffer.concat([Buffer.alloc(3), bytes]).subarray(3);
  t.deepEqual(edgeList(await openInBrowser(shifted)), edgeList(graph));
});
