/** What a build writes, as the guard of outputs must know it. */
import type { Output } from '@k2graph/storage/node';
import type { IndexReport } from './report.js';

export const indexOutputs = (path: string, mapping?: string): Output[] => [
  { path, kind: 'index' },
  ...(mapping === undefined ? [] : [{ path: mapping, kind: 'mapping' as const }]),
];

/** The notices tell why, as when a condition kept no row. */
export const lackOfEdges = ({ edges, notices }: IndexReport): string | undefined =>
  edges > 0 ? undefined : `the result has no edges${notices.length > 0 ? ` (${notices.join('; ')})` : ''}`;
