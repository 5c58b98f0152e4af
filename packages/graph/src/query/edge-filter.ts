/** The conditions of a selection that concern both ends of an edge. */

import { checkChoice, type OptionName } from '@k2graph/base';
import { FilteredCells, Partition, type Cells } from '@k2graph/k2';
import { groupNodes } from '../blocks/grouping.js';
import { HOST_GROUPINGS, type HostGrouping } from '../blocks/host-groups.js';
import type { GraphIndex } from '../sections/read-index.js';

export interface EdgeFilter {
  /** Leave out the edges inside one host, or one domain, and all self-loops. */
  readonly external?: HostGrouping;
  /** False leaves out the edges from a node to itself. */
  readonly selfLoops?: boolean;
}

export const SELECTION_PROPERTIES: readonly OptionName[] = ['from', 'to', 'external', 'selfLoops'];

export const selectionPropertiesWith = (others?: readonly OptionName[]): readonly OptionName[] =>
  others ? [...SELECTION_PROPERTIES, ...others] : SELECTION_PROPERTIES;

export const filterOf = ({ external, selfLoops }: EdgeFilter): EdgeFilter => ({ external, selfLoops });

export const hasFilter = ({ external, selfLoops }: EdgeFilter): boolean =>
  external !== undefined || selfLoops === false;

/** Finding these reads all the hosts, so they are kept. */
const partitions = new WeakMap<GraphIndex, Partial<Record<HostGrouping, Partition>>>();

/** The test that an edge must pass, which is the same either way round. */
export function testOf(
  index: GraphIndex,
  { external, selfLoops }: EdgeFilter,
): ((source: number, target: number) => boolean) | undefined {
  checkChoice('"external"', external, HOST_GROUPINGS);

  if (external === undefined)
    return selfLoops === false ? (source, target): boolean => source !== target : undefined;
  const known = partitions.get(index) ?? {};
  partitions.set(index, known);
  const partition = (known[external] ??= groupNodes(index, external).partition);
  const [ofSource, ofTarget] = [partition.finder(), partition.finder()];
  return (source, target) => {
    const group = ofSource(source);
    return group === Partition.NONE ? source !== target : group !== ofTarget(target);
  };
}

/** The cells that a filter leaves. */
export function cellsOf(index: GraphIndex, filter: EdgeFilter): Cells {
  const test = testOf(index, filter);
  return test ? new FilteredCells(index.matrix, test) : index.matrix;
}
