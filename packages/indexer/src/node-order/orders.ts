import { flag, UsageError } from '@k2graph/base';

export const NODE_ORDERS = ['key', 'input', 'bfs', 'bisection'] as const;

export const reorders = (order: string | undefined): order is 'bfs' | 'bisection' =>
  order === 'bfs' || order === 'bisection';

/** For a bipartite graph. */
export function checkSidesStayApart({ order, mapping }: { order?: string; mapping?: string }): void {
  if (reorders(order) && mapping === undefined)
    throw new UsageError(
      `a bipartite graph keeps its two sides apart, so it can be reordered only with ${flag('mapping')}`,
    );
}
