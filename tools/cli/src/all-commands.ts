import { runProgram } from './program.js';
import { QUICK_COMMANDS } from './quick-commands.js';

runProgram({
  'Building:': {
    build: () => import('./commands/build.js'),
    annotate: () => import('./commands/annotate.js'),
    plan: () => import('./commands/plan.js'),
    task: () => import('./commands/task.js'),
    submit: () => import('./commands/submit.js'),
    status: () => import('./commands/status.js'),
  },
  'Queries:': {
    ...QUICK_COMMANDS,
    nodes: () => import('./commands/nodes.js'),
    blocks: () => import('./commands/blocks.js'),
    backlinks: () => import('./commands/backlinks.js'),
    diff: () => import('./commands/diff.js'),
    query: () => import('./commands/query.js'),
    verify: () => import('./commands/verify.js'),
  },
  'Analyses:': {
    stats: () => import('./commands/stats.js'),
    components: () => import('./commands/components.js'),
    pagerank: () => import('./commands/pagerank.js'),
    hits: () => import('./commands/hits.js'),
    harmonic: () => import('./commands/harmonic.js'),
    betweenness: () => import('./commands/betweenness.js'),
    communities: () => import('./commands/communities.js'),
    distances: () => import('./commands/distances.js'),
    path: () => import('./commands/path.js'),
    cores: () => import('./commands/cores.js'),
    triangles: () => import('./commands/triangles.js'),
  },
  'New indexes from old:': {
    union: () => import('./commands/union.js'),
    intersect: () => import('./commands/intersect.js'),
    difference: () => import('./commands/difference.js'),
    transpose: () => import('./commands/transpose.js'),
    subgraph: () => import('./commands/subgraph.js'),
  },
  'Showing and exporting:': {
    plot: () => import('./commands/plot.js'),
    serve: () => import('./commands/serve.js'),
    site: () => import('./commands/site.js'),
    export: () => import('./commands/export.js'),
  },
});
