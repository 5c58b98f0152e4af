// graphology's betweenness centrality, on the pages within two links of one.
// Usage: node local-brokers.js INDEX URL
import betweenness from 'graphology-metrics/centrality/betweenness.js';
import { openGraph } from 'k2graph';
import { toGraphology } from 'k2graph/graphology';

const nearby = toGraphology(await openGraph(process.argv[2]), { around: process.argv[3], hops: 2 });
const ranked = Object.entries(betweenness(nearby)).sort((a, b) => b[1] - a[1]);
for (const [url, score] of ranked.slice(0, 5)) console.log(`${score.toFixed(4)}\t${url}`);
