/** A random graph in a table, among columns that are no ends, under a random header and dialect. */
import { range } from '@k2graph/testing';

const WORDS =
  'amber birch cedar delta ember fjord grove heath islet knoll larch marsh ochre prism quill ridge'.split(
    ' ',
  );
const pad = (number) => String(number).padStart(2, '0');
const wordOf = (number) => WORDS[number % 16] + (number < 16 ? '' : WORDS[(number >> 4) % 16]);
const capital = (word) => word[0].toUpperCase() + word.slice(1);

const KEYS = [
  (node) => node,
  (node) => 5000 + 37 * node,
  (node) => `n${node}`,
  wordOf,
  (node) => `${capital(wordOf(node))} ${capital(wordOf(node + 3))}`,
  (node) => `${wordOf(node)}.example`,
  (node) => `https://${wordOf(node >> 2)}.example/${node}`,
];

const END_NAMES = [
  'source target',
  'From To',
  'src_id dst_id',
  'x1 x2',
  'gene_A gene_B',
  'prev curr',
  'Person1Id Person2Id',
  'citing cited',
  'player opponent',
].map((pair) => pair.split(' '));

/** Their names, and a value for a row. */
const decoysOf = (below) => [
  [['date', 'seen'], () => `20${10 + below(15)}-${pad(1 + below(12))}-${pad(1 + below(28))}`],
  [['crawl', 'day'], () => `2023${pad(1 + below(12))}${pad(1 + below(28))}`],
  [['time', 'when'], () => `2021-03-${pad(1 + below(28))} ${pad(below(24))}:${pad(below(60))}:00`],
  [['timestamp', 'created'], (row) => 1_500_000_000 + 1000 * row + below(1000)],
  [['type', 'flow'], () => ['Import', 'Export', 'Transit'][below(3)]],
  [['category', 'channel'], () => ['web', 'mail'][below(2)]],
  [['count', 'clicks'], () => 1 + below(1 + below(900))],
  [['rating', 'stars'], () => 1 + below(5)],
  [['score', 'p'], () => (below(1000) / 1000 + 0.0001).toFixed(4)],
  [
    ['title', 'anchor'],
    () => `${capital(wordOf(below(200)))}, the ${wordOf(below(200))} of "${wordOf(below(16))}"`,
  ],
  [['comment', 'body'], () => `A note from ${wordOf(below(200))} to ${wordOf(below(200))}`],
  [['votes', 'size'], () => (below(4) === 0 ? '' : 200 + below(5000))],
  [['note', 'extra'], () => (below(5) === 0 ? wordOf(256 + below(99)).toUpperCase() : '')],
];

export function decoyTable(random) {
  const below = (bound) => Math.floor(random() * bound);
  const pick = (items) => items[below(items.length)];
  const [nodes, keyOf] = [12 + below(100), pick(KEYS)];
  const found = range(nodes + below(4 * nodes)).map(() => [below(nodes), below(nodes)]);
  if (below(2)) found.sort((a, b) => a[0] - b[0]);
  const edges = [...new Map(found.map((edge) => [edge.join(), edge.map(keyOf)])).values()];

  const endNames = pick(END_NAMES);
  const columns = endNames.map((name, end) => ({ name, valueAt: (row) => edges[row][end] }));
  const hasHeader = below(3) > 0;
  // Only their names could tell that the ends are the other way round.
  if (hasHeader && endNames[0] !== 'player' && below(4) === 0) columns.reverse();
  const decoys = decoysOf(below);
  for (let left = below(5); left > 0; left--) {
    const [[names, valueAt]] = decoys.splice(below(decoys.length), 1);
    columns.splice(below(columns.length + 1), 0, { name: pick(names), valueAt });
  }
  if (below(5) === 0)
    columns.unshift({ name: pick(['', 'id', 'row']), valueAt: (row) => row + Number(hasHeader) });
  // Nothing tells such a header from an edge between two words, and the product says so in a notice.
  const isPlainlyHeader = endNames[0] !== 'player' || typeof keyOf(0) === 'number';

  const [separator, quotesAll, end] = [pick(['\t', ',', ';', '|']), below(4) === 0, pick(['\n', '\r\n'])];
  const cell = (value) =>
    quotesAll || /[",;]/.test(value) ? `"${String(value).replaceAll('"', '""')}"` : value;
  const rows = edges.map((_, row) => columns.map(({ valueAt }) => valueAt(row)));
  if (hasHeader && isPlainlyHeader) rows.unshift(columns.map(({ name }) => name));
  if (hasHeader && isPlainlyHeader && below(5) === 0) rows.unshift(['Links from May to June']);
  return {
    edges,
    text: (below(5) === 0 ? '\ufeff' : '') + rows.map((row) => row.map(cell).join(separator) + end).join(''),
  };
}

/** An edge list as most are: its ends first, of any size and shape, and perhaps a weight or a time after them. */
export function plainTable(random) {
  const below = (bound) => Math.floor(random() * bound);
  const pick = (items) => items[below(items.length)];
  const [sources, keyOf] = [pick([2, 5, 30, 1000, 10 ** 6]), pick(KEYS)];
  const targets = pick([sources, sources, 3, 200]);
  const apart = pick([0, 0, sources]);
  const found = range(pick([1, 2, 3, 6, 20, 150])).map(() => [below(sources), apart + below(targets)]);
  if (below(2)) found.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const edges = [...new Map(found.map((edge) => [edge.join(), edge.map(keyOf)])).values()];
  const extras = range(below(3)).map(() =>
    pick([...decoysOf(below).map(([, valueAt]) => valueAt), () => 1, () => below(sources)]),
  );
  const separator = pick(['\t', ',']);
  const cell = (value) => (/[",]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value);
  const rows = edges.map((edge, row) => [...edge, ...extras.map((valueAt) => valueAt(row))].map(cell));
  return {
    edges: [...new Map(edges.map((edge) => [edge.join(), edge])).values()],
    text: rows.map((row) => `${row.join(separator)}\n`).join(''),
  };
}

/** An edge list, and a table that names its nodes among other columns, with rows that are no nodes. */
export function nodeTable(random, needsIntegers) {
  const below = (bound) => Math.floor(random() * bound);
  const pick = (items) => items[below(items.length)];
  const shuffled = (items) =>
    items
      .map((item) => [random(), item])
      .sort((a, b) => a[0] - b[0])
      .map(([, item]) => item);
  const [count, keyOf] = [8 + below(60), pick(needsIntegers ? [KEYS[0], KEYS[1], (node) => node + 1] : KEYS)];
  const pairs = [
    ...new Map(
      range(2 * count)
        .map(() => [below(count), below(count)])
        .map((edge) => [edge.join(), edge]),
    ).values(),
  ];
  const [nodes, ranks, nameOf] = [
    shuffled(range(count)),
    shuffled(range(count)),
    (node) => `Name${node} ${capital(wordOf(node))}`,
  ];
  const decoys = [
    ...decoysOf(below).filter(([[name]]) => name !== 'title'),
    [['rank', 'place'], (row) => ranks[row] + 1],
    [['manager', 'boss_id'], () => keyOf(below(count >> 1))],
    [['old_id'], (row) => 9_000_000 + ranks[row]],
  ];
  const columns = [
    { name: pick(['id', 'user', 'account', 'code']), valueAt: (row) => keyOf(nodes[row]) },
    { name: 'name', valueAt: (row) => nameOf(nodes[row]) },
  ];
  const [key] = columns;
  for (let left = below(4); left > 0; left--) {
    const [[names, valueAt]] = decoys.splice(below(decoys.length), 1);
    columns.splice(below(columns.length + 1), 0, { name: pick(names), valueAt });
  }
  if (below(3) === 0) columns.unshift({ name: '', valueAt: (row) => row + 1 });
  const rows = range(count).map((row) => columns.map(({ valueAt }) => valueAt(row)));
  for (const mark of ['', 'NA', 'Total'].filter(() => below(4) === 0))
    rows.push(columns.map((column) => (column === key ? mark : '')));
  const separator = pick(['\t', ',', ';']);
  const text = [columns.map(({ name }) => name), ...rows].map((row) => `${row.join(separator)}\n`).join('');
  return {
    files: { edges: pairs.map((edge) => `${edge.map(keyOf).join('\t')}\n`).join(''), nodes: text },
    edges: pairs.map((edge) => edge.map(nameOf)),
  };
}
