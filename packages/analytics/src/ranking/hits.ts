/**
 * Hubs and authorities (Kleinberg 1999). The hubs are the top eigenvector of A Aᵀ, or of A itself in an undirected graph, found by
 * Lanczos's method (1950) from equal scores. It needs about the square root of the power method's steps. They are taken twice,
 * first for their coefficients and then for their sum, so that no basis is stored.
 * Cost: four passes over the lists an iteration, on all threads.
 */
import { totalOf } from '@k2graph/base';
import type { Graph } from '@k2graph/graph';
import type { Band } from '../adjacency/band.js';
import type { Lists } from '../adjacency/lists.js';
import { analyse, type Analysis } from '../analysis.js';
import type { NodeValues } from '../node-values.js';
import type { Task } from '../threads/task.js';
import { usesWeights, withSafeWeights } from '../weights.js';
import { ITERATION_OPTIONS, Iterations, type IterationOptions } from './iteration.js';
import { topEigenpair } from './tridiagonal.js';

export interface HitsScores {
  readonly hubs: NodeValues<Float64Array>;
  readonly authorities: NodeValues<Float64Array>;
}

interface Product {
  readonly lists: Lists;
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly scale: number;
}

function multiplyBand({ first, nodes, starts, found, weights }: Band, { x, y, scale }: Product): void {
  for (let line = 0, at = 0; line < nodes; line++) {
    let sum = 0;
    for (const end = starts[line + 1]; at < end; at++)
      sum += weights ? weights[at] * x[found[at]] : x[found[at]];
    y[first + line] = scale * sum;
  }
}

/** Sets each entry of `y` to the sum of `x` over the node's list. */
export const MULTIPLY: Task<Product> = {
  name: 'multiply',
  open: (job) => (band) => multiplyBand(job.lists.band(band), job),
};

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) sum += a[at] * b[at];
  return sum;
}

function addMultiple(sum: Float64Array, factor: number, term: Float64Array): void {
  for (let at = 0; at < sum.length; at++) sum[at] += factor * term[at];
}

/** Scales the values to a sum of 1, unless they are all 0. What rounding has left below 0 becomes 0. */
function normalise(values: Float64Array): Float64Array {
  for (let at = 0; at < values.length; at++) values[at] = Math.max(0, values[at]);
  for (let at = 0, total = totalOf(values); total > 0 && at < values.length; at++) values[at] /= total;
  return values;
}

/** A symmetric matrix, which `apply` multiplies `x` by into `y`. */
interface Operator extends Pick<Product, 'x' | 'y'> {
  readonly apply: () => Promise<void>;
}

/** Yields each step's two coefficients, while `x` is its vector of the basis. */
async function* lanczos(
  { x, y, apply }: Operator,
  start: Float64Array,
  before: Float64Array,
): AsyncIterable<[diagonal: number, beside: number]> {
  x.fill(0);
  y.set(start);
  for (let beside = Math.sqrt(dot(y, y)); ;) {
    for (let at = 0; at < x.length; at++) {
      before[at] = x[at];
      x[at] = y[at] / beside;
    }
    await apply();
    addMultiple(y, -beside, before);
    const diagonal = dot(x, y);
    addMultiple(y, -diagonal, x);
    yield [diagonal, (beside = Math.sqrt(dot(y, y)))];
  }
}

/** A residual below this share of the eigenvalue is rounding. Further steps would find the same vector again. */
const LEAST_RESIDUAL = 1e-14;

/** Improves some scores, which one step of the power method would change by `change`. */
async function improve(
  operator: Operator,
  scores: Float64Array,
  change: number,
  iterations: Iterations,
): Promise<void> {
  const [before, start] = [new Float64Array(scores.length), scores.slice()];
  const matrix = { diagonal: Array<number>(), beside: Array<number>() };
  let shares: number[] = [];
  let firstResidual: number | undefined;
  for await (const [diagonal, beside] of lanczos(operator, start, before)) {
    matrix.diagonal.push(diagonal);
    const { value, vector } = topEigenpair(matrix);
    const residual = (beside * vector[vector.length - 1]) / value;
    matrix.beside.push(beside);
    shares = vector;
    // The change is taken to fall as the residual does, with a margin.
    const expected = (16 * change * residual) / (firstResidual ??= residual);
    if (!(residual > LEAST_RESIDUAL) || iterations.endsWith(expected)) break;
  }
  scores.fill(0);
  for await (const _ of lanczos(operator, start, before)) {
    addMultiple(scores, shares.shift() ?? 0, operator.x);
    if (shares.length === 0) break;
  }
}

async function findScores(analysis: Analysis, options: IterationOptions): Promise<HitsScores> {
  const { order, graph, adjacency } = analysis;
  const [iterations, weighted] = [
    new Iterations('hits', analysis, options),
    usesWeights('hits', graph, options),
  ];
  const sides = (graph.directed ? (['in', 'out'] as const) : (['both'] as const)).map((way) =>
    adjacency.lists(way, weighted),
  );
  await analysis.hold(sides);
  const vectors = [0, ...sides].map(() => analysis.array(Float64Array, order));
  const [x, y] = [vectors[0], vectors[sides.length]];
  const products: Product[] = [];
  for (const [at, side] of sides.entries())
    products.push({
      lists: await withSafeWeights(analysis, side, 'graph'),
      x: vectors[at],
      y: vectors[at + 1],
      scale: 1,
    });
  const apply = async (): Promise<void> => {
    for (const product of products) await analysis.run(MULTIPLY, product, product.lists.bandCount);
  };
  // The lengths of vectors are sums of fourth powers of the weights, which must neither overflow nor vanish.
  x.fill(1);
  await analysis.run(MULTIPLY, products[0], sides[0].bandCount);
  const scale = 1 / (vectors[1].reduce((most, sum) => Math.max(most, sum), 0) || 1);
  products.forEach((product, at) => (products[at] = { ...product, scale }));

  for (const scores = new Float64Array(order).fill(1 / order); ; normalise(scores)) {
    x.set(scores);
    await apply();
    const change =
      totalOf(normalise(y)) === 0
        ? 0
        : y.reduce((sum, score, node) => sum + Math.abs(score - scores[node]), 0);
    if (iterations.endsWith(change))
      return {
        hubs: analysis.valuesOf(y),
        authorities: analysis.valuesOf(graph.directed ? normalise(vectors[1]) : y),
      };
    await improve({ x, y, apply }, scores, change, iterations);
  }
}

/** Each kind of score adds up to 1, unless there are no edges. In an undirected graph the two are the same. */
export function hits(graph: Graph, given?: IterationOptions): Promise<HitsScores> {
  return analyse(graph, given, ITERATION_OPTIONS, { name: 'hits', nodeBytes: 64, passes: 8 }, findScores);
}
