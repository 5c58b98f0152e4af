import { runProgram } from './program.js';
import { QUICK_COMMANDS } from './quick-commands.js';

runProgram({
  build: () => import('./commands/build.js'),
  ...QUICK_COMMANDS,
  verify: () => import('./commands/verify.js'),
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
});
