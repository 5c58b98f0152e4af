/** The steps that take the nodes and edges of a new index out of existing ones. They run on a build's workers. */
import { countingUp } from '@k2graph/base';
import type { EdgeSink } from '@k2graph/formats';
import { HostTable, PositionGraph, readIndex, type GraphIndex, type Keys } from '@k2graph/graph';
import { CellCollector, Ranges, walkTogether, type Range, type Subtree } from '@k2graph/k2';
import type { Region } from '@k2graph/storage';
import { segmentSinks, type Segment, type SegmentSettings } from '../input/segments.js';
import { NO_POSITION } from '../steps/numbering.js';
import type { StepContext } from '../steps/step.js';
import { viewBlob, type Blob, type Stored } from '../store/blobs.js';
import { matchKeys, type KeyFilter } from './match-keys.js';

export type Operation = 'union' | 'intersect' | 'difference' | 'transpose' | 'subgraph';

/** An operation and what it works on, as plain data. */
export interface Operands {
  readonly operation: Operation;
  /** Whether the nodes must go into key order, even where they could keep their positions. */
  readonly renumbers: boolean;
  readonly indexes: readonly { readonly file: Region; readonly name: string }[];
  readonly from?: readonly Range[];
  readonly to?: readonly Range[];
}

function open({ indexes, from, to }: Operands): {
  first: GraphIndex;
  second?: GraphIndex;
  from?: Ranges;
  to?: Ranges;
} {
  const opened = indexes.map(({ file, name }) => readIndex(file, name, false));
  return { first: opened[0], second: opened.at(1), from: from && Ranges.of(from), to: to && Ranges.of(to) };
}

/** The nodes of a subgraph: all that its selection names, and the ends of its edges. */
function selectedNodes(first: GraphIndex, from?: Ranges, to?: Ranges): KeyFilter {
  const kept = new Uint8Array(first.keys.count).fill(Number(!from && !to));
  for (const [start, end] of [...(from ?? []), ...(to ?? [])]) kept.fill(1, start, end);
  if (!from !== !to)
    new PositionGraph(first).forEachEdge({ from, to }, (source, target) => (kept[source] = kept[target] = 1));
  return (position) => kept[position] === 1;
}

export interface CombinedKeys {
  readonly nodes: number;
  readonly keyType: Keys['type'];
  readonly keys: Stored;
  readonly hosts?: Stored;
  /** As in `MatchedKeys`. Absent where every node keeps its position. */
  readonly maps?: { readonly positions: readonly Blob[]; readonly inSecond: Blob };
}

export function combineKeys(operands: Operands, { store }: StepContext): CombinedKeys {
  const { operation } = operands;
  const { first, second, from, to } = open(operands);
  const filters: Record<Operation, () => KeyFilter> = {
    union: () => () => true,
    intersect: () => (a, b) => a !== NO_POSITION && b !== NO_POSITION,
    difference: () => (a) => a !== NO_POSITION,
    transpose: () => () => true,
    subgraph: () => selectedNodes(first, from, to),
  };
  const [firstIsText, secondIsText] = [first, second ?? first].map(({ keys }) => keys.type === 'text');
  const matched = matchKeys(first.keys, second?.keys, filters[operation](), {
    asText:
      operation === 'union'
        ? firstIsText || secondIsText
        : firstIsText && (secondIsText || operation !== 'intersect'),
    swapSides: operation === 'transpose',
  });
  const { inSecond } = matched;
  // A difference has the first graph's nodes, and so can leave them where they are.
  const { keys, positions } =
    operation === 'difference' && !operands.renumbers
      ? { keys: first.keys, positions: [countingUp(first.keys.count), matched.positions[1]] }
      : matched;
  const { reversedHosts } = first;
  const table = HostTable.ifItPays(keys, reversedHosts);
  const hosts = table && store.keep(table);
  const maps = { positions: positions.map((map) => store.put(map)), inSecond: store.put(inSecond) };
  return { nodes: keys.count, keyType: keys.type, keys: store.keep(keys), hosts, maps };
}

export interface ExtractJob extends Operands {
  readonly maps: CombinedKeys['maps'];
  /** Which index the subtrees are of; `both` if the two have the same keys and shape. */
  readonly side: 0 | 1 | 'both';
  readonly subtrees: readonly Subtree[];
  readonly settings: SegmentSettings;
}

type EdgeVisitor = (source: number, target: number, weight: number) => void;

/** A collector that gives each cell of an index to `visit`, with its weight or else 1. */
function collectorOf({ tree, weightedMatrix }: GraphIndex, visit: EdgeVisitor): CellCollector {
  const collector = new CellCollector(tree.topology);
  collector.numbering = weightedMatrix?.weights;
  collector.visit = (cells, count, numbers) => {
    for (let cell = 0; cell < count; cell++)
      visit(cells[2 * cell], cells[2 * cell + 1], weightedMatrix?.weights.weightOf(numbers[cell]) ?? 1);
  };
  return collector;
}

function extractTogether(
  { operation, subtrees }: ExtractJob,
  first: GraphIndex,
  second: GraphIndex,
  sinks: readonly EdgeVisitor[],
): void {
  // A shared edge goes out once for each weight that it has, and the build combines them.
  const isUnion = operation === 'union';
  const secondShares = isUnion || (operation === 'intersect' && second.weightedMatrix !== undefined);
  const firstShares =
    isUnion || (operation === 'intersect' && (first.weightedMatrix !== undefined || !secondShares));
  const sides = [
    {
      tree: first.tree.topology,
      collector: collectorOf(first, sinks[0]),
      keepsOwn: operation !== 'intersect',
      keepsShared: firstShares,
    },
    {
      tree: second.tree.topology,
      collector: collectorOf(second, sinks[1]),
      keepsOwn: isUnion,
      keepsShared: secondShares,
    },
  ] as const;
  for (const subtree of subtrees) walkTogether(sides, subtree);
  for (const { collector } of sides) collector.flush();
}

/** What to do with an edge of the first index, in its own positions. */
function ruleFor({ operation, maps, ...operands }: ExtractJob, emit: EdgeVisitor): EdgeVisitor {
  const { first, second, from, to } = open({ ...operands, operation });
  if (operation === 'transpose') return (source, target, weight) => emit(target, source, weight);
  if (operation === 'subgraph') {
    const fits = (source: number, target: number): boolean =>
      (from?.has(source) ?? true) && (to?.has(target) ?? true);
    return (source, target, weight) => {
      if (fits(source, target) || (!first.directed && fits(target, source))) emit(source, target, weight);
    };
  }
  if (operation === 'union' || !second) return emit;
  const other = new PositionGraph(second);
  const inSecond = maps && viewBlob(maps.inSecond, Uint32Array);
  return (source, target, weight) => {
    const [a, b] = inSecond ? [inSecond[source], inSecond[target]] : [source, target];
    const isShared = a !== NO_POSITION && b !== NO_POSITION && other.hasEdge(a, b);
    if (isShared !== (operation === 'intersect')) return;
    const otherWeight = isShared && second.weightedMatrix ? other.edgeWeight(a, b) : undefined;
    if (first.weightedMatrix || otherWeight === undefined) emit(source, target, weight);
    if (otherWeight !== undefined) emit(source, target, otherWeight);
  };
}

/** The result's edges in some subtrees, as segments of positions. The first index's come first. */
export function extractEdges(job: ExtractJob, { store, bench, advance }: StepContext): Segment[] {
  const { first, second = first } = open(job);
  const writers = [segmentSinks(store, job.settings, bench), segmentSinks(store, job.settings)];
  const emitter = (side: number): EdgeVisitor => {
    const positions = job.maps && viewBlob(job.maps.positions[side], Uint32Array);
    let sink: EdgeSink | undefined;
    return (source, target, weight) => {
      sink ??= writers[job.side === 'both' ? side : 0].sinks('edges');
      sink.weight = weight;
      sink.addIds(positions ? positions[source] : source, positions ? positions[target] : target);
    };
  };
  if (job.side === 'both') extractTogether(job, first, second, [emitter(0), emitter(1)]);
  else {
    const index = job.side === 0 ? first : second;
    const collector = collectorOf(index, job.side === 0 ? ruleFor(job, emitter(0)) : emitter(1));
    for (const { depth, top, left } of job.subtrees)
      collector.addSubtree(depth, index.tree.topology.nodeAt(depth, top, left), top, left);
    collector.flush();
  }
  advance(job.subtrees.length);
  return writers.flatMap((writer) => writer.finish());
}
