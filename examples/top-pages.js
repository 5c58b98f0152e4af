// The highest-ranked page of each host.
// Usage: node top-pages.js INDEX
import { openGraph, pagerank } from 'k2graph';

const graph = await openGraph(process.argv[2]);
const best = new Map();
for (const [url, score] of await pagerank(graph)) {
  const { host } = new URL(url);
  if (score > (best.get(host)?.score ?? 0)) best.set(host, { url, score });
}
for (const { url, score } of best.values()) console.log(`${score.toFixed(4)}\t${url}`);
