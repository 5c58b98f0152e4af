#!/usr/bin/env node
import { codeOf, K2GraphError, UsageError } from '@k2graph/graph/errors';
import { Command, CommanderError } from 'commander';
import { exactArguments } from './exact-arguments.js';
import { warn } from './output.js';
import { Interrupted } from './signals.js';

/** Each command loads only when it runs, so that a query does not pay for the build's modules. */
const COMMANDS: Record<string, () => Promise<{ define(command: Command): void }>> = {
  build: () => import('./commands/build.js'),
  info: () => import('./commands/info.js'),
  verify: () => import('./commands/verify.js'),
  neighbors: () => import('./commands/neighbors.js'),
  degree: () => import('./commands/degree.js'),
  has: () => import('./commands/has.js'),
  count: () => import('./commands/count.js'),
  edges: () => import('./commands/edges.js'),
  weight: () => import('./commands/weight.js'),
  sum: () => import('./commands/sum.js'),
  top: () => import('./commands/top.js'),
  query: () => import('./commands/query.js'),
  stats: () => import('./commands/stats.js'),
  components: () => import('./commands/components.js'),
  pagerank: () => import('./commands/pagerank.js'),
  hits: () => import('./commands/hits.js'),
  distances: () => import('./commands/distances.js'),
  path: () => import('./commands/path.js'),
  cores: () => import('./commands/cores.js'),
  triangles: () => import('./commands/triangles.js'),
  export: () => import('./commands/export.js'),
  blocks: () => import('./commands/blocks.js'),
};

const [BAD_DATA, BAD_USAGE] = [1, 2];

async function run(args: readonly string[]): Promise<void> {
  const program = new Command('k2graph')
    .description('Turn a huge edge list into one small file, and query it without unpacking.')
    .version('0.1.0')
    .showHelpAfterError('Add --help to see the usage.')
    .exitOverride();
  for (const name of Object.hasOwn(COMMANDS, args[0]) ? [args[0]] : Object.keys(COMMANDS)) {
    (await COMMANDS[name]()).define(program.command(name));
  }
  await program.parseAsync(args, { from: 'user' });
}

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
  if (error instanceof Interrupted) return error.exitCode;
  if (codeOf(error) === 'EPIPE') return 0;
  if (error instanceof K2GraphError) warn(`error: ${error.message}`);
  else if (error instanceof Error && error.name === 'FormatError')
    warn(`error: the index is damaged: ${error.message}`);
  else if (error instanceof RangeError && /allocation failed/i.test(error.message))
    warn('error: out of memory');
  else throw error;
  return error instanceof UsageError ? BAD_USAGE : BAD_DATA;
}

run(exactArguments()).catch((error: unknown) => {
  process.exitCode = exitCodeFor(error);
});
