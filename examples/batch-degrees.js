// The in-degree of every key on standard input, worked out on all cores.
// Usage: node batch-degrees.js INDEX < KEYS
import { createInterface } from 'node:readline';
import { createQueryPool, openGraph } from 'k2graph';

const pool = await createQueryPool(await openGraph(process.argv[2]));
async function* queries() {
  for await (const key of createInterface({ input: process.stdin }))
    yield { id: key, query: 'degree', key, in: true };
}
for await (const { id, result, error } of pool.queryAll(queries()))
  console.log(`${id}\t${result ?? error.name}`);
await pool.close();
