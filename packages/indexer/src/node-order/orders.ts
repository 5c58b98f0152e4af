export const NODE_ORDERS = ['key', 'input', 'bfs', 'bisection'] as const;

export const reorders = (order: string | undefined): order is 'bfs' | 'bisection' =>
  order === 'bfs' || order === 'bisection';
