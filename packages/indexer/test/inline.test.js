import { graphFromEdges, InputError, UsageError } from '@k2graph/library';
import { build, failureOf, tsv } from '@k2graph/testing';
import test from 'ava';

test('edges in memory are checked for repeats as those of a file are, with or without weights', async (t) => {
  const edges = [
    [1, 2],
    [2, 3],
    [1, 2],
  ];
  const { message } = await failureOf(build(tsv(edges), { duplicates: 'error' }));
  t.throws(() => graphFromEdges(edges, { duplicates: 'error' }), { instanceOf: InputError, message });
  t.is(graphFromEdges(edges.slice(1), { duplicates: 'error' }).size, 2);
  t.throws(() => graphFromEdges(edges, { duplicates: 'max' }), { instanceOf: UsageError });
});

test('keys from a program are taken as they are, where a file may spell an integer in several ways', async (t) => {
  t.deepEqual(
    [
      ...graphFromEdges([
        ['1.0', 1],
        ['1e+05', -0],
      ]).nodes(),
    ],
    ['0', '1', '1.0', '1e+05'],
  );
  t.deepEqual([...(await build('1.0 1\n')).graph.nodes()], [1]);
});
