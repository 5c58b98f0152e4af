/** Runs the named suites, or all. See docs/benchmarks.md. */
import { availableParallelism, cpus } from 'node:os';
import { Unavailable } from './workspace.js';

const SUITES = [
  'space',
  'order',
  'packed-size',
  'packed-time',
  'build',
  'readers',
  'archives',
  'start-up',
  'cached',
  'remote',
  'neighbors',
  'counts',
  'windows',
  'treap-space',
  'top',
  'graphology',
  'analyses',
  'everyday',
  'urls',
  'backlinks',
  'attributes',
  'records',
  'staged',
  'scale',
  'limits',
  'huge',
];

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !SUITES.includes(name));
if (unknown !== undefined) {
  console.error(`There is no suite "${unknown}". The suites are ${SUITES.join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`);
for (const name of wanted.length > 0 ? wanted : SUITES) {
  try {
    await ((await import(`./suites/${name}.js`)) as { run(): Promise<void> | void }).run();
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error;
    console.error(`Skipped ${name}: ${error.message}`);
  }
}
