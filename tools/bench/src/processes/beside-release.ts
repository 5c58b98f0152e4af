/** Times one graph's queries in the release and in this version, in a process that has seen no other graph. */
import { deepStrictEqual } from 'node:assert';
import { Random } from '@k2graph/corpora';
import type { Range } from '@k2graph/k2';
import type { Key } from '@k2graph/library';
import { race, secondsFor, summarize, warmUp, type Timing } from '../measure.js';
import { versions } from '../peers/release.js';
import { PLACEMENTS, type Square, squares, sumOver } from '../windows.js';

const [releasePath, ourPath, ...wanted] = process.argv.slice(2);
const { release, ours } = await versions();
const subjects = {
  release: { library: release.library, graph: await release.library.openGraph(releasePath) },
  ours: { library: ours.library, graph: await ours.library.openGraph(ourPath) },
};
type Subject = (typeof subjects)['ours'];
const { order, size } = subjects.ours.graph;

export type Comparison = Record<'release' | 'ours', Timing> & { readonly operations: number };

async function compare(
  operations: number,
  work: (subject: Subject) => unknown,
  rounds: number = 5,
): Promise<Comparison> {
  return {
    ...(await race({ release: () => work(subjects.release), ours: () => work(subjects.ours) }, rounds)),
    operations,
  };
}

/** The release takes milliseconds for a row of a large graph, so it gets fewer of the same nodes. */
async function neighbors(method: 'outNeighbors' | 'inNeighbors'): Promise<Comparison> {
  const random = new Random(1);
  const keys = Array.from({ length: 100_000 }, () => subjects.ours.graph.keyAt(random.below(order)));
  const edgesOf = ({ graph }: Subject, some: readonly Key[]): number =>
    sumOver(some, (key) => graph[method](key).length);
  const sample = keys.slice(0, 200);
  deepStrictEqual(
    ...(Object.values(subjects).map(({ graph }) => sample.map((key) => graph[method](key))) as [
      unknown,
      unknown,
    ]),
  );
  const few = keys.slice(0, Math.ceil(100 / (await secondsFor(() => edgesOf(subjects.release, sample)))));
  // A row costs the release about the same whatever its length, so its time is scaled by nodes and not by edges.
  const seconds = { release: [] as number[], ours: [] as number[] };
  warmUp(() => edgesOf(subjects.ours, keys));
  for (let round = 0; round < 5; round++) {
    seconds.release.push(
      ((await secondsFor(() => edgesOf(subjects.release, few))) * keys.length) / few.length,
    );
    seconds.ours.push(await secondsFor(() => edgesOf(subjects.ours, keys)));
  }
  return {
    release: summarize(seconds.release),
    ours: summarize(seconds.ours),
    operations: edgesOf(subjects.ours, keys),
  };
}

function counts(windows: readonly Square[]): Promise<Comparison> {
  const count = ({ graph }: Subject): number =>
    sumOver(windows, ({ rows, columns }) =>
      graph.countEdges({ from: { positions: rows }, to: { positions: columns } }),
    );
  for (const subject of Object.values(subjects)) warmUp(() => count(subject));
  return compare(windows.length, count, 15);
}

/** The slowest of 36 shapes, from one row or column to nearly all, for each version. */
async function slowestCount(): Promise<Comparison> {
  const random = new Random(2);
  const lengths = [0, 0.0001, 0.001, 0.01, 0.3, 0.9].map((share) => Math.max(1, Math.round(share * order)));
  const spanOf = (length: number, place: number): Range => {
    const start = Math.floor(place * (order - length));
    return [start, start + length];
  };
  const all: Comparison[] = [];
  for (const [height, width] of lengths.flatMap((height) => lengths.map((width) => [height, width]))) {
    const windows = Array.from({ length: 50 }, (_, at) => {
      const place = random.fraction();
      return {
        rows: spanOf(height, place),
        columns: spanOf(width, at % 2 === 0 ? place : random.fraction()),
      };
    });
    all.push(
      await compare(
        windows.length,
        ({ graph }) =>
          windows.map(({ rows, columns }) =>
            graph.countEdges({ from: { positions: rows }, to: { positions: columns } }),
          ),
        3,
      ),
    );
  }
  const slowest = (version: 'release' | 'ours'): Timing =>
    all.map((one) => one[version]).toSorted((a, b) => b.median - a.median)[0];
  return { release: slowest('release'), ours: slowest('ours'), operations: 50 };
}

const WORK = {
  outNeighbors: () => neighbors('outNeighbors'),
  inNeighbors: () => neighbors('inNeighbors'),
  '1% count': () => counts(PLACEMENTS.flatMap((placement) => squares(order, 0.01, placement, 200))),
  '0.0001% count': () => counts(PLACEMENTS.flatMap((placement) => squares(order, 1e-6, placement, 200))),
  'slowest count': slowestCount,
  scan: () =>
    compare(
      size,
      ({ graph }) => {
        let edges = 0;
        for (const scan = graph.positions.scanEdges(); scan.next();) edges += scan.length;
        return edges;
      },
      3,
    ),
  blocks: () =>
    compare(
      1,
      ({ library, graph }) =>
        library.countBlocks(graph, { by: graph.info().keys === 'text' ? 'host' : { grid: 1000 } }).length,
      3,
    ),
};
export type Work = keyof typeof WORK;

const results: Partial<Record<Work, Comparison>> = {};
for (const work of wanted as Work[]) results[work] = await WORK[work]();
console.log(JSON.stringify(results));
