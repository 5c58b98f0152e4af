import type { Query, QueryResults } from '@k2graph/analytics';
import type { GraphInfo } from '@k2graph/graph';

export type Info = GraphInfo & { readonly path: string };

async function resultOf(path: string, init?: RequestInit): Promise<unknown> {
  const response = await fetch(path, init).catch(() => {
    throw new Error('The server does not answer. Is k2graph serve still running?');
  });
  const { result, error } = (await response.json()) as { result: unknown; error?: string };
  if (error !== undefined) throw new Error(error);
  return result;
}

export const askInfo = (): Promise<Info> => resultOf('api/info') as Promise<Info>;

export function ask<Name extends keyof QueryResults>(
  query: Query & { readonly query: Name },
  signal?: AbortSignal,
): Promise<QueryResults[Name]> {
  return resultOf('api/query', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(query),
    signal,
  }) as Promise<QueryResults[Name]>;
}
