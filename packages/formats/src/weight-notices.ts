/** What the user is told where an input and `weighted` do not agree. */
import { flag } from '@k2graph/base';
import type { ReaderOptions } from './read-options.js';
import type { ReadResult } from './reader.js';

export const noWeightsNotice = (name: string): string => `${name}: found no weights, so each line weighs 1`;

/** Notes it if weights are wanted, and an input's edges have none. */
export function withLackOfWeights(result: ReadResult, { weighted }: ReaderOptions): ReadResult {
  const { report, notices, hasWeights } = result;
  if (!weighted || hasWeights || report.edges === 0) return result;
  return {
    ...result,
    report: { ...report, lacksWeights: true },
    notices: [...notices, noWeightsNotice(report.name)],
  };
}

/** `weights` says where an input has weights, if it has any. Those that are kept as an attribute are not ignored. */
export function ignoredWeightNotices(
  name: string,
  { weighted, declinesWeights }: ReaderOptions,
  weights: string | undefined,
  {
    weight,
    attributes = [],
  }: { readonly weight?: number; readonly attributes?: readonly { readonly column: number }[] } = {},
): string[] {
  return weighted ||
    weights === undefined ||
    declinesWeights ||
    attributes.some(({ column }) => column === weight)
    ? []
    : [`${name}: ignored the weights in ${weights}; ${flag('weighted', true)} keeps them`];
}
