import type { Graph } from '@k2graph/graph';
import { hireWorkers } from '../workers/graph-workers.js';
import { trianglesBy, type TriangleOptions, type Triangles } from './triangles.js';

/** Counts triangles on all cores, with directions and self-loops ignored. */
export function triangles(graph: Graph, options: TriangleOptions = {}): Promise<Triangles> {
  return trianglesBy(hireWorkers, graph, options);
}
