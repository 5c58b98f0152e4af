/** Running the analyses that a command's columns and conditions name. */
import { type Control } from '@k2graph/base';
import { unmeasured, type Graph } from '@k2graph/graph';
import { withControl } from './progress.js';

let measure = (graph: Graph, _names: readonly string[], _control: Control): Promise<Graph> =>
  Promise.resolve(graph);

/** The quick commands go without, and leave a command line that names a measure to the rest of the program. */
export function measureWith(given: typeof measure): void {
  measure = given;
}

export async function measured(graph: Graph, names: readonly string[], flags: object): Promise<Graph> {
  if (unmeasured(graph, names).length === 0) return graph;
  const { quiet, threads, memory } = flags as { quiet?: boolean; threads?: unknown; memory?: unknown };
  const resources = { threads, memory };
  return await withControl(!quiet, (control) => measure(graph, names, { ...control, ...resources }));
}
