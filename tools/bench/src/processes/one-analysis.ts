/** Times one analysis in a process of its own. Arguments: a bundle's folder, the work, an index, the start position, options as JSON. */
import { pathToFileURL } from 'node:url';
import type * as library from '@k2graph/library';
import { secondsFor } from '../measure.js';

export interface Analysed {
  readonly answer: number;
  readonly seconds: number[];
}

const [bundle, work, path, start, given = '{}'] = process.argv.slice(2);
const k2graph = (await import(pathToFileURL(`${bundle}/index.js`).href)) as typeof library;
const graph = await k2graph.openGraph(path);
const [key, options] = [graph.keyAt(Number(start)), JSON.parse(given) as library.AnalysisOptions];

/** Each gives a function for its answer, which is not timed. */
const WORKS = {
  weak: () =>
    k2graph.weakComponents(graph, options).then(
      ({ count }) =>
        () =>
          count,
    ),
  strong: () =>
    k2graph.strongComponents(graph, options).then(
      ({ count }) =>
        () =>
          count,
    ),
  cores: () => k2graph.coreNumbers(graph, options).then((cores) => () => cores.top(1)[0][1]),
  search: () =>
    k2graph.distances(graph, key, options).then(
      ({ values }) =>
        () =>
          values.filter(Number.isFinite).length,
    ),
  pagerank: () => k2graph.pagerank(graph, options).then((scores) => () => scores.get(key)),
  triangles: () =>
    k2graph.triangles(graph, options).then(
      ({ averageClustering }) =>
        () =>
          averageClustering,
    ),
  betweenness: () =>
    k2graph.betweenness(graph, { ...options, samples: 64 }).then((scores) => () => scores.get(key)),
  communities: () =>
    k2graph.communities(graph, options).then(
      ({ modularity }) =>
        () =>
          modularity,
    ),
};
export type Work = keyof typeof WORKS;

const seconds: number[] = [];
let answerOf = (): number => NaN;
// The first run decodes the lists, and counts only where it is so long that this does not matter.
while (
  seconds.length === 1
    ? seconds[0] < 10
    : seconds.length < 6 && seconds.reduce((sum, part) => sum + part, 0) < 4
)
  seconds.push(await secondsFor(async () => (answerOf = await WORKS[work as Work]())));
console.log(JSON.stringify({ answer: answerOf(), seconds }));
