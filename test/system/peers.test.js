/** The manual's table of equal calls in NetworkX and igraph is run as it is written. */
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { range, seededRandom } from '@k2graph/testing';
import test from 'ava';
import { CLI, fileWith, freshFolder, requiring } from '../helpers.js';

const PYTHON = '/usr/bin/python3';
const withPeers = requiring(
  test,
  'igraph',
  spawnSync(PYTHON, ['-c', 'import igraph, networkx, scipy']).status === 0,
);

const page = readFileSync(new URL('../../docs/commands.md', import.meta.url), 'utf8');
const section = page.split(/^#+ The same numbers in NetworkX and igraph$/m)[1].split(/^#+ /m)[0];
const preparation = /```python\n(.*?)```/s.exec(section)[1];
/** Each is a command, its column, and the two calls. */
const rows = [...section.matchAll(/^\| `(.+?)` +\| `(.+?)` +\| `(.+?)` +\| `(.+?)` +\|$/gm)].map((row) =>
  row.slice(1),
);

const PEERS = `
import json, sys
import igraph, networkx as nx
given = json.load(open(sys.argv[1]))
G = nx.DiGraph() if given['directed'] else nx.Graph()
G.add_nodes_from(range(given['order']))
G.add_weighted_edges_from(given['edges'])
g = igraph.Graph(given['order'], [edge[:2] for edge in given['edges']], given['directed'], edge_attrs={'weight': [edge[2] for edge in given['edges']]})
${preparation}
def listed(found):
    if isinstance(found, dict): return [found.get(node, 0) for node in range(given['order'])]
    return [value if value == value and value < 1e300 else 0 for value in found] if isinstance(found, list) else [found]
json.dump([[listed(eval(call)) for call in calls] for calls in given['calls']], sys.stdout)
`;

withPeers('each call in the table gives the numbers of its command', (t) => {
  t.true(rows.length >= 12);
  // Two parts with self-loops, edges both ways, dangling nodes and a pair on its own.
  const random = seededRandom(1);
  const within = (first, count) => first + Math.floor(count * random() ** 1.5);
  const pairs = [
    ...range(39).map((node) => [node, node + 1]),
    ...range(110).map(() => [within(0, 36), within(0, 40)]),
    ...range(9).map((node) => [40 + node, 40 + ((node + 1) % 9)]),
    [3, 3],
    [41, 41],
    [49, 50],
  ];
  const edges = [
    ...new Map(pairs.map((pair) => [String(pair), [...pair, 1 + Math.floor(3 * random())]])).values(),
  ];
  const index = join(freshFolder(), 'g.k2g');
  const run = (...args) =>
    execFileSync(process.execPath, [CLI, ...args, '-q'], { encoding: 'utf8', stdio: 'pipe' });
  run('build', fileWith(edges.map((edge) => edge.join('\t')).join('\n')), '--weighted', '-o', index);
  const given = fileWith(
    JSON.stringify({ order: 51, directed: true, edges, calls: rows.map((row) => row.slice(2)) }),
  );
  const theirs = JSON.parse(execFileSync(PYTHON, ['-W', 'ignore', '-c', PEERS, given]));
  for (const [at, [command, column, ...calls]] of rows.entries()) {
    const [name, ...flags] = command.split(' ');
    const [header, ...lines] = run(name, index, ...flags, '--header')
      .trim()
      .split('\n')
      .map((line) => line.split('\t'));
    const byKey = new Map(
      lines.map((line) => [line[0], Number(line[header.includes(column) ? header.indexOf(column) : 1])]),
    );
    const ours = header.includes(column)
      ? range(51).map((node) => byKey.get(String(node)) ?? 0)
      : [byKey.get(column)];
    for (const [peer, values] of theirs[at].entries())
      t.true(
        values.length === ours.length && values.every((value, node) => Math.abs(value - ours[node]) < 1e-7),
        `${calls[peer]} gives ${values.slice(0, 4)}, and ${command} ${ours.slice(0, 4)}`,
      );
  }
});
