// For each host, the share of its links that leave it.
// Usage: node outside-links.js INDEX
import { countBlocks, openGraph } from 'k2graph';

const graph = await openGraph(process.argv[2]);
for (const { from, to, edges } of countBlocks(graph, { by: 'host', sort: 'name' })) {
  if (from !== to) continue;
  const all = graph.countEdges({ from: { host: from } });
  console.log(`${from}\t${(100 * (1 - edges / all)).toFixed(1)}%`);
}
