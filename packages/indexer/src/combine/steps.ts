/** The steps that take the nodes and edges of a new index out of existing ones. They run on a build's workers. */

import { countingUp } from '@k2graph/base';
import {
  BipartiteKeys,
  cellsOf,
  copyKeys,
  MAPPING_SECTION,
  PermutedKeys,
  PositionGraph,
  receiveIndex,
  type EdgeFilter,
  type GraphIndex,
  type KeyGrain,
  type SentIndex,
} from '@k2graph/graph';
import { Ranges, type Range, type RowScan } from '@k2graph/k2';
import { segmentSinks, type Segment, type SegmentSettings } from '../input/segments.js';
import { NO_POSITION, type Numbered } from '../steps/numbering.js';
import type { StepContext } from '../steps/step.js';
import { viewBlob, type Blob } from '../store/blobs.js';
import { openKeys, SectionWriter, storeSections, withHosts, type StoredSections } from '../store/sections.js';
import { haveSameKeys, inOwnOrder, matchKeys, type KeyFilter } from './match-keys.js';

export type Operation = 'convert' | 'union' | 'intersect' | 'difference' | 'transpose' | 'subgraph';

export const comparesRows = (operation: Operation): boolean =>
  operation === 'intersect' || operation === 'difference';

/** An operation and what it works on, as plain data. */
export interface Operands {
  readonly operation: Operation;
  /** Whether the nodes must go into key order, even where they could keep their positions. */
  readonly renumbers: boolean;
  readonly indexes: readonly SentIndex[];
  readonly filter: EdgeFilter;
  readonly from?: readonly Range[];
  readonly to?: readonly Range[];
}

function open({ indexes, from, to }: Operands): {
  first: GraphIndex;
  second?: GraphIndex;
  from?: Ranges;
  to?: Ranges;
} {
  const opened = indexes.map(receiveIndex);
  return { first: opened[0], second: opened.at(1), from: from && Ranges.of(from), to: to && Ranges.of(to) };
}

export interface CombinedKeys extends Omit<Numbered, 'numbering'> {
  /** Whether two indexes have nodes, but none in common. */
  readonly areApart?: boolean;
  /** Whether the first index has an order of its own, and the result has not. */
  readonly losesOrder?: boolean;
  /** As in `MatchedKeys`. Absent where every node keeps its position. */
  readonly maps?: { readonly positions: readonly Blob[]; readonly inSecond: Blob };
}

export interface KeysJob extends Operands {
  readonly grain: KeyGrain;
  readonly reversedHosts: boolean;
  /** The first index's keys, if they have been decoded already. */
  readonly unpacked?: StoredSections;
}

export function combineKeys(job: KeysJob, { store, bench }: StepContext): CombinedKeys {
  const { operation, renumbers, grain } = job;
  const { first: given, second, from, to } = open(job);
  const first = job.unpacked ? { ...given, keys: openKeys(job.unpacked, bench.scratch) } : given;
  const { mapping } = given;
  const completed = (keys: StoredSections): StoredSections => ({
    ...withHosts(keys, grain, job.reversedHosts, store, bench.scratch),
    ...(mapping !== undefined && storeSections(store, (sink) => sink.describe(MAPPING_SECTION, [mapping]))),
  });
  const ofFirst = (): CombinedKeys => ({
    nodes: first.keys.count,
    keyType: first.keys.type,
    keys: completed(storeSections(store, (sink) => copyKeys(sink, grain, first.keys))),
  });
  const moves =
    renumbers ||
    operation === 'subgraph' ||
    (operation === 'transpose' && first.keys instanceof BipartiteKeys);
  if (!moves && (!second || haveSameKeys(first.keys, second.keys))) return ofFirst();

  const selected = operation === 'subgraph' && new PositionGraph(first).nodesOf({ ...job.filter, from, to });
  const keeps: KeyFilter = selected
    ? (position) => selected[position] === 1
    : (a, b) =>
        operation === 'union' || (a !== NO_POSITION && (operation !== 'intersect' || b !== NO_POSITION));
  const [firstIsText, secondIsText] = [first, second ?? first].map(({ keys }) => keys.type === 'text');
  const asText =
    operation === 'union'
      ? firstIsText || secondIsText
      : firstIsText && (secondIsText || operation !== 'intersect');
  const sink = new SectionWriter(store);
  const { count, positions, inSecond } = matchKeys(
    first.keys,
    second?.keys,
    keeps,
    { asText, swapSides: operation === 'transpose' },
    sink,
    grain,
  );
  // A difference has the first graph's nodes, and so its keys.
  const stays = operation === 'difference' && !renumbers;
  const hasOwnOrder = first.keys instanceof PermutedKeys && !renumbers;
  const keepsOrder = hasOwnOrder && count === first.keys.count && !positions[0].includes(NO_POSITION);
  const placed = stays
    ? [countingUp(first.keys.count)]
    : keepsOrder
      ? inOwnOrder(positions, sink, grain)
      : positions;
  const maps = {
    positions: placed.map((map) => store.put(map)),
    inSecond: store.put(inSecond),
  };
  const areApart =
    Boolean(second?.keys.count) &&
    first.keys.count > 0 &&
    inSecond.every((position) => position === NO_POSITION);
  return stays
    ? { ...ofFirst(), maps, areApart }
    : {
        nodes: count,
        keyType: asText ? 'text' : 'integer',
        keys: completed(sink.finish()),
        maps,
        areApart,
        losesOrder: hasOwnOrder && !keepsOrder,
      };
}

export interface ExtractJob extends Operands {
  readonly maps: CombinedKeys['maps'];
  /** Which index the rows are of. */
  readonly side: number;
  readonly rows: Range;
  /** Of a packed index, the tiles to read. */
  readonly tiles?: Range;
  readonly settings: SegmentSettings;
}

type EdgeVisitor = (source: number, target: number, weight: number) => void;

/** A function that gives the weight that an index has for an edge, or undefined. It is asked in row order. */
type Lookup = (source: number, target: number) => number | undefined;

const scanOf = ({ matrix }: GraphIndex, rows: Range): RowScan =>
  matrix.weights ? matrix.weights.scan({ rows }, -Infinity, Infinity) : matrix.scanRows({ rows });

/** Where both indexes have the same positions, the second is scanned beside the first. */
function lookupByScan(index: GraphIndex, rows: Range): Lookup {
  const scan = scanOf(index, rows);
  let [hasRow, at] = [scan.next(), 0];
  return (source, target) => {
    for (; hasRow && scan.row < source; at = 0) hasRow = scan.next();
    if (!hasRow || scan.row > source) return undefined;
    while (at < scan.length && scan.columns[at] < target) at++;
    return at < scan.length && scan.columns[at] === target ? (scan.weights?.[at] ?? 1) : undefined;
  };
}

function lookupByKey({ matrix, directed }: GraphIndex, positions: Uint32Array): Lookup {
  return (source, target) => {
    const [a, b] = [positions[source], positions[target]];
    if (a === NO_POSITION || b === NO_POSITION) return undefined;
    return directed || a <= b ? matrix.get(a, b) : matrix.get(b, a);
  };
}

/** The edges of an intersection or a difference. A shared one goes out once for each weight, and the build combines them. */
function compareRows(
  { operation, maps, rows }: ExtractJob,
  first: GraphIndex,
  second: GraphIndex,
  emit: EdgeVisitor,
): void {
  const weightInSecond = maps
    ? lookupByKey(second, viewBlob(maps.inSecond, Uint32Array))
    : lookupByScan(second, rows);
  for (const scan = scanOf(first, rows); scan.next();) {
    for (let at = 0; at < scan.length; at++) {
      const other = weightInSecond(scan.row, scan.columns[at]);
      if ((other !== undefined) !== (operation === 'intersect')) continue;
      const hasOther = other !== undefined && second.matrix.weights !== undefined;
      if (scan.weights || !hasOther) emit(scan.row, scan.columns[at], scan.weights?.[at] ?? 1);
      if (hasOther) emit(scan.row, scan.columns[at], other);
    }
  }
}

/** The result's edges in some rows of one index, as segments of positions. */
export function extractEdges(job: ExtractJob, { store, bench, advance }: StepContext): Segment[] {
  const { operation, rows, side } = job;
  const { first, second = first, from, to } = open(job);
  const writer = segmentSinks(store, job.settings, bench);
  const sink = writer.sinks('edges');
  const positions = job.maps && viewBlob(job.maps.positions[side], Uint32Array);
  const emit: EdgeVisitor = (source, target, weight) => {
    sink.weight = weight;
    sink.addIds(positions ? positions[source] : source, positions ? positions[target] : target);
  };

  if (comparesRows(operation)) compareRows(job, first, second, emit);
  else {
    const index = side === 0 ? first : second;
    const weighted = index.matrix.weights !== undefined;
    const flip = Number(operation === 'transpose');
    const visit = (cells: Uint32Array, count: number, weights: Float64Array): void => {
      for (let at = 0; at < count; at++)
        emit(cells[2 * at + flip], cells[2 * at + 1 - flip], weighted ? weights[at] : 1);
    };
    for (const window of new PositionGraph(index).windowsOf({ from, to })) {
      if (job.tiles) index.matrix.parts.tiles.forEachBatch(window, weighted, visit, job.tiles);
      else
        cellsOf(index, job.filter).forEachBatch(
          { ...window, rows: window.rows.within(...rows) },
          weighted,
          visit,
        );
    }
  }
  advance(1);
  return writer.finish();
}
