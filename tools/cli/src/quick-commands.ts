import type { Commands } from './program.js';

/** The queries whose time is mostly Node's start-up. */
export const QUICK_COMMANDS: Commands = {
  info: () => import('./commands/info.js'),
  neighbors: () => import('./commands/neighbors.js'),
  degree: () => import('./commands/degree.js'),
  has: () => import('./commands/has.js'),
  count: () => import('./commands/count.js'),
  edges: () => import('./commands/edges.js'),
  weight: () => import('./commands/weight.js'),
  sum: () => import('./commands/sum.js'),
  top: () => import('./commands/top.js'),
};
