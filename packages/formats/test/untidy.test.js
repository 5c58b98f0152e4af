/** Files as people paste and save them. */
import test from 'ava';
import { outcomeOf } from './reading.js';

const resultOf = async (files, args, options) => {
  const { edges, said } = await outcomeOf(files, args, options);
  return edges?.join(', ') ?? said;
};
const weighted = (g, ...flags) => resultOf({ g }, ['g', '--weighted', ...flags]);
const fenced = (text) => `\`\`\`csv\r\n${text}\`\`\`\n\n`;

test('a code fence is no part of any format', async (t) => {
  t.is(await weighted(fenced('from,to,weight\na,b,2\n')), 'a b 2');
  t.is(await weighted(fenced('%%MatrixMarket matrix coordinate real general\n3 3 1\n1 2 5\n')), '1 2 5');
  t.is(await weighted(fenced('[{"source":"a","target":"b"}]\n')), 'a b 1');
  t.is(await resultOf({ g: '0 1\n', l: fenced('a\nb\n') }, ['g', '--labels', 'l']), 'a b');
  const table = 'name,age\nann,30\nbob,41\n';
  for (const n of [fenced(table), `${table}\`\`\`\n`, `People\n${fenced(table)}`]) {
    const { graph } = await outcomeOf({ g: 'from,to\nann,bob\n', n }, ['g', '--nodes', 'n']);
    t.deepEqual([[...graph.nodes()], graph.getNodeAttribute('bob', 'age')], [['ann', 'bob'], 41]);
  }
  const followed = { g: 'from,to\nann,bob\n', n: `${fenced(table)}Two people\n` };
  t.regex(await resultOf(followed, ['g', '--nodes', 'n']), /line 7: this follows the code fence/);
});

test('a matrix may have a title, missing cells and grouped digits, and a stray cell is named', async (t) => {
  const matrix = (cell) => `;a;b;c\na;0;${cell};0\nb;0;0;2,5\nc;0;0;0\n`;
  t.is(await weighted(`Trade;;;\n;;;\n${matrix(1)}`), 'a b 1, b c 2.5');
  t.is(await weighted(matrix('NaN')), 'b c 2.5');
  t.is(await weighted(matrix('1 234,5')), 'a b 1234.5, b c 2.5');
  t.regex(await weighted(matrix('#DIV/0!')), /line 2: the cell "#DIV\/0!" is not a finite number/);
  t.regex(await weighted(`${matrix(1)}Total;0;1;2,5\n`, '--format', 'matrix'), /line 5: .* a total/);
});

test('a list of labels with ids is read as a table of them is', async (t) => {
  const labelled = (l) => resultOf({ g: '0 1\n1 2\n', l }, ['g', '--labels', 'l']);
  t.is(await labelled('0\ta\n  \n1\tb\n2\tc\n\t\n'), 'a b, b c');
  t.is(await labelled('0.0\ta\n1.0\tb\n2.0\tc\n'), 'a b, b c');
  t.is(await labelled('0\t"a\tz"\n1\tb\n2\tc\n'), 'a\tz b, b c');
  t.regex(await labelled('0\t\n1\t\n2\t\n'), /the column of their names is empty/);
});

test('typeset signs and spaces change no edge in silence', async (t) => {
  t.is(await weighted('from,to,weight\na,b,−3.5\n'), 'a b -3.5');
  t.is(await weighted('*Vertices 2\n*Arcs\n1 2 −3\n'), '1 2 -3');
  const lists = { 'g.adjlist': 'a b\u00a0c\nb c\n' };
  t.regex(await resultOf(lists), /has a no-break space/);
  t.is(await resultOf(lists, ['g.adjlist', '--separator', 'space']), 'a b\u00a0c, b c');
});

test('an edge of GraphML may be directed in any letter case', async (t) => {
  const g =
    '<graphml><graph edgedefault="directed"><edge source="a" target="b" directed="True"/></graph></graphml>';
  t.is(await resultOf({ g }), 'a b');
});

test('an empty file lacks no column', async (t) => {
  for (const g of ['', '\n', '# nothing today\n']) {
    const options = { edgeAttributes: 'kind', sourceColumn: 'a', timeColumn: 'sent', where: 'kind=x' };
    const { edges, report } = await outcomeOf({ g }, ['g'], options);
    t.deepEqual([edges, report.records.attributes], [[], [{ name: 'kind', type: 'text' }]]);
  }
  t.regex(await resultOf({ g: 'from,to\n' }, ['g'], { edgeAttributes: 'kind' }), /has no column "kind"/);
});
