/** The conditions that a selection may put on an edge, other than where its ends lie. Nothing else knows what they are. */
import { flag, option, UsageError, type OptionsOf } from '@k2graph/base';
import { instantOfBound } from '@k2graph/formats';
import { FilteredCells, Partition, type Cells, type Range, type WeightedSource } from '@k2graph/k2';
import {
  entriesOf,
  parseConditions,
  valueTests,
  type ValueTest,
  type Where,
} from '../attributes/conditions.js';
import { groupNodes } from '../blocks/grouping.js';
import { HOST_GROUPINGS, type HostGrouping } from '../blocks/host-groups.js';
import { tickFrom } from '../records/clock.js';
import { RecordCells } from '../records/record-cells.js';
import type { RecordFilter } from '../records/record-reader.js';
import { clockOf, recordsOf } from '../records/view-records.js';
import type { GraphIndex } from '../sections/read-index.js';

type EdgeWhere = Where | string;

/** An edge must have a record that meets all those on records, and its weight is what such records make. */
export interface EdgeConditions {
  /** Only edges that weigh this or more. */
  readonly minWeight?: number;
  /** Only edges that weigh this or less. */
  readonly maxWeight?: number;
  /** Leave out the edges inside one host, or one domain, and all self-loops. */
  readonly external?: HostGrouping;
  /** False leaves out the edges from a node to itself. */
  readonly selfLoops?: boolean;
  /** Only the records from this time on: ISO 8601 or the start of it, as `2004-05`, a `Date`, or a number. */
  readonly since?: string | number | Date;
  /** Only the records before this time. */
  readonly until?: string | number | Date;
  /** Only the records with these attributes: conditions as in a selector's `where`, texts such as `rel!=nofollow`, or several. */
  readonly edgeWhere?: EdgeWhere | readonly EdgeWhere[];
}

export const CONDITION_OPTIONS: OptionsOf<EdgeConditions> = {
  minWeight: option.number(-Infinity, Infinity, 'only those that weigh this or more'),
  maxWeight: option.number(-Infinity, Infinity, 'only those that weigh this or less'),
  external: option.choice(HOST_GROUPINGS, 'only those that leave their host, or their domain'),
  selfLoops: option.boolean(
    'leave out those from a node to itself; in blocks, from a block to itself',
    '--no-self-loops',
  ),
  since: option.time(
    'only the records from this time on, such as 2004-05 or 2004-05-17T07:30Z',
    '--since <time>',
  ),
  until: option.time('only the records before this time', '--until <time>'),
  edgeWhere: {
    ...option.oneOrMore(
      option.data<EdgeWhere>(['string', 'object'], 'a condition such as { rel: "nofollow" }'),
    ),
    help: 'only the records with this value of an edge attribute; also !=, <, <=, > and >=',
    flag: '--edge-where <A=V>',
  },
};

export const boundsWeights = ({ minWeight, maxWeight }: EdgeConditions): boolean =>
  (minWeight ?? maxWeight) !== undefined;

export const testsRecords = ({ since, until, edgeWhere }: EdgeConditions): boolean =>
  (since ?? until ?? edgeWhere) !== undefined;

/** Whether a node that the conditions leave without edges is left out too. Leaving out loops or inner links only tidies a graph. */
export const dropsNodes = (conditions: EdgeConditions): boolean =>
  boundsWeights(conditions) || testsRecords(conditions);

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

function edgeTestOf(
  index: GraphIndex,
  all: readonly EdgeConditions[],
  ...more: EdgeTest[]
): EdgeTest | undefined {
  const tests = all
    .flatMap(({ external, selfLoops }): EdgeTest[] =>
      external !== undefined
        ? [leaves(index, external)]
        : selfLoops === false
          ? [(source, target) => source !== target]
          : [],
    )
    .concat(more);
  return tests.length > 1 ? (source, target) => tests.every((passes) => passes(source, target)) : tests.at(0);
}

function boundsOf(index: GraphIndex, all: readonly EdgeConditions[]): Range | undefined {
  if (!all.some(boundsWeights)) return undefined;
  weightsOf(index, index.matrix);
  return [
    Math.max(...all.map(({ minWeight = -Infinity }) => minWeight)),
    Math.min(...all.map(({ maxWeight = Infinity }) => maxWeight)),
  ];
}

/** A record's weight and time are printed beside its attributes, but have conditions of their own. */
function attributeTests(index: GraphIndex, where: Where, isDenied?: boolean): ValueTest[] {
  const { matrix, records } = index;
  for (const [name] of entriesOf(where, 'edgeWhere')) {
    const bounds =
      name === 'weight' && matrix.weights
        ? ['minWeight', 'maxWeight']
        : name === 'time' && records?.clock
          ? ['since', 'until']
          : undefined;
    if (bounds && !records?.attributes.columns.some((column) => column.name === name))
      throw new UsageError(
        `the ${name} is no edge attribute; select by it with ${flag(bounds[0])} and ${flag(bounds[1])}`,
      );
  }
  return Object.keys(where).length > 0 ? valueTests(recordsOf(index).attributes, where, isDenied) : [];
}

function recordFilterOf(index: GraphIndex, all: readonly EdgeConditions[]): RecordFilter {
  const filter = { since: 0, until: Infinity, tests: Array<ValueTest>() };
  for (const { since, until, edgeWhere } of all) {
    if ((since ?? until) !== undefined) {
      const clock = clockOf(index);
      const start = since === undefined ? since : instantOfBound(since, clock.kind, flag('since'));
      const end = until === undefined ? until : instantOfBound(until, clock.kind, flag('until'));
      if (start && end && (end.whole - start.whole || end.nanos - start.nanos) < 0)
        throw new UsageError(`${flag('until')} is before ${flag('since')}`);
      if (start) filter.since = Math.max(filter.since, tickFrom(clock, start));
      if (end) filter.until = Math.min(filter.until, tickFrom(clock, end));
    }
    if (edgeWhere === undefined) continue;
    const given = [edgeWhere].flat();
    const texts = given.filter((part) => typeof part === 'string');
    for (const { where, isDenied } of parseConditions(flag('edgeWhere'), texts))
      filter.tests.push(...attributeTests(index, where, isDenied));
    for (const where of given)
      if (typeof where !== 'string') filter.tests.push(...attributeTests(index, where));
  }
  return filter;
}

/** The edges and the records that meet the conditions of a view, after those of the views that it is a part of. */
export function recordsMeeting(index: GraphIndex, all: readonly EdgeConditions[]): RecordCells {
  const filter = recordFilterOf(index, all);
  // A bound that was set before the records were last narrowed is about the weights as they were then.
  const earlier = all.slice(0, Math.max(0, all.findLastIndex(testsRecords)));
  const outer = earlier.some(boundsWeights) ? [cellsMeeting(index, earlier)] : [];
  const test = edgeTestOf(
    index,
    all,
    ...outer.map(
      (cells): EdgeTest =>
        (row, column) =>
          cells.get(row, column) !== undefined,
    ),
  );
  return new RecordCells(
    recordsOf(index),
    index.matrix,
    filter,
    test,
    boundsOf(index, all.slice(earlier.length)),
  );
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
  if (all.some(testsRecords)) return recordsMeeting(index, all);
  const { matrix } = index;
  const [test, bounds] = [edgeTestOf(index, all), boundsOf(index, all)];
  const { least = 0, most = 0 } = matrix.weights?.coding.survey ?? {};
  const isBounded = bounds !== undefined && (bounds[0] > least || bounds[1] < most);
  if (!test && !isBounded && !visitsEach) return matrix;
  return new FilteredCells(matrix, test, isBounded ? bounds : undefined);
}
