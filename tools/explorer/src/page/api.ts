import type { BlockPair, Density, GraphInfo, Key, Query, WeightedEdge } from '@k2graph/graph';
import type { Range } from '@k2graph/k2';

export type Info = GraphInfo & { readonly path: string };

interface Results {
  degree: number;
  count: number;
  sum: number;
  neighbors: Key[];
  nodes: Key[];
  keys: Key[];
  top: WeightedEdge[];
  blocks: BlockPair[];
  positions: { from?: Range[]; to?: Range[] };
  density: Omit<Density, 'values'> & { values: number[] };
}

async function resultOf(path: string, init?: RequestInit): Promise<unknown> {
  const response = await fetch(path, init).catch(() => {
    throw new Error('The server does not answer. Is k2graph serve still running?');
  });
  const { result, error } = (await response.json()) as { result: unknown; error?: string };
  if (error !== undefined) throw new Error(error);
  return result;
}

export const askInfo = (): Promise<Info> => resultOf('api/info') as Promise<Info>;

export function ask<Name extends keyof Results>(
  query: Query & { readonly query: Name },
): Promise<Results[Name]> {
  return resultOf('api/query', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(query),
  }) as Promise<Results[Name]>;
}
