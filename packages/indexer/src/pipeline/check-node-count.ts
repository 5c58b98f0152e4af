import { flag, counted, grouped, InputError, sumOf } from '@k2graph/base';
import type { Segment } from '../input/segments.js';
import type { Resources } from './planning.js';

/** Up to here, going through every node fits the usual memory. */
const FEW_NODES = 1 << 24;
/** With more nodes than this for each edge, it is a count in a header that sets the cost, and not the data. */
const MOST_NODES_AN_EDGE = 1 << 10;
/** What the costliest work, `--keys-from`, takes. */
const BYTES_A_NODE = 64;

/** A few bytes may declare billions of nodes. They cost nothing, until some `work` has to go through them all. */
export function checkNodeCount(
  { budget }: Resources,
  nodes: number,
  segments: readonly Segment[],
  work: string,
): void {
  const edges = sumOf(segments, (segment) => segment.edges);
  const bytes = BYTES_A_NODE * nodes;
  if (nodes <= Math.max(FEW_NODES, MOST_NODES_AN_EDGE * edges) || bytes <= budget.bytes) return;
  throw new InputError(
    `${work} needs up to ${grouped(Math.ceil(bytes / 2 ** 30))} GiB for the ${counted(nodes, 'node')} that are declared, ` +
      `though the input has only ${counted(edges, 'edge')}; correct that count, or allow so much with ${flag('memory')}`,
  );
}
