/** The conditions that a selection may put on an edge, other than where its ends lie. Nothing else knows what they are. */
import { flag, option, UsageError, type OptionsOf } from '@k2graph/base';
import { FilteredCells, Partition, type Cells, type WeightedSource } from '@k2graph/k2';
import { groupNodes } from '../blocks/grouping.js';
import { HOST_GROUPINGS, type HostGrouping } from '../blocks/host-groups.js';
import type { GraphIndex } from '../sections/read-index.js';

export interface EdgeConditions {
  /** Only edges that weigh this or more. */
  readonly minWeight?: number;
  /** Only edges that weigh this or less. */
  readonly maxWeight?: number;
  /** Leave out the edges inside one host, or one domain, and all self-loops. */
  readonly external?: HostGrouping;
  /** False leaves out the edges from a node to itself. */
  readonly selfLoops?: boolean;
}

export const CONDITION_OPTIONS: OptionsOf<EdgeConditions> = {
  minWeight: option.number(-Infinity, Infinity, 'only those that weigh this or more'),
  maxWeight: option.number(-Infinity, Infinity, 'only those that weigh this or less'),
  external: option.choice(HOST_GROUPINGS, 'only those that leave their host, or their domain'),
  selfLoops: option.boolean(
    'leave out those from a node to itself; in blocks, from a block to itself',
    '--no-self-loops',
  ),
};

/** Whether a node that the conditions leave without edges is left out too. Leaving out loops or inner links only tidies a graph. */
export const dropsNodes = ({ minWeight, maxWeight }: EdgeConditions): boolean =>
  (minWeight ?? maxWeight) !== undefined;

export const hasConditions = (conditions: EdgeConditions): boolean =>
  dropsNodes(conditions) || conditions.external !== undefined || conditions.selfLoops === false;

export function weightsOf({ name }: GraphIndex, { weights }: Cells): WeightedSource {
  if (weights) return weights;
  throw new UsageError(`${name} has no weights; rebuild it with ${flag('weighted', true)}`);
}

/** Finding these reads all the hosts, so they are kept. */
const partitions = new WeakMap<GraphIndex, Partial<Record<HostGrouping, Partition>>>();

type EdgeTest = (source: number, target: number) => boolean;

function leaves(index: GraphIndex, grouping: HostGrouping): EdgeTest {
  const known = partitions.get(index) ?? {};
  partitions.set(index, known);
  const partition = (known[grouping] ??= groupNodes(index, grouping).partition);
  const [ofSource, ofTarget] = [partition.finder(), partition.finder()];
  return (source, target) => {
    const group = ofSource(source);
    return group === Partition.NONE ? source !== target : group !== ofTarget(target);
  };
}

/**
 * The cells that meet all of some conditions. Where those rule nothing out that is the matrix itself, with its stored totals,
 * unless `visitsEach` asks that they be left unused.
 */
export function cellsMeeting(
  index: GraphIndex,
  all: readonly EdgeConditions[],
  visitsEach: boolean = false,
): Cells {
  const { matrix } = index;
  const tests = all.flatMap(({ external, selfLoops }): EdgeTest[] =>
    external !== undefined
      ? [leaves(index, external)]
      : selfLoops === false
        ? [(source, target) => source !== target]
        : [],
  );
  const least = Math.max(...all.map(({ minWeight = -Infinity }) => minWeight));
  const most = Math.min(...all.map(({ maxWeight = Infinity }) => maxWeight));
  const survey = all.some(dropsNodes) ? weightsOf(index, matrix).coding.survey : undefined;
  const isBounded = survey !== undefined && (least > survey.least || most < survey.most);
  if (tests.length === 0 && !isBounded && !visitsEach) return matrix;
  const test: EdgeTest | undefined =
    tests.length > 1
      ? (source, target): boolean => tests.every((passes) => passes(source, target))
      : tests.at(0);
  return new FilteredCells(matrix, test, isBounded ? [least, most] : undefined);
}
