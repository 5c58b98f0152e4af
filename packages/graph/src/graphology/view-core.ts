/** The few primitives from which a view's methods are derived. */
import { NotFoundGraphError } from 'graphology';
import type { Attributes } from 'graphology-types';
import type { Graph } from '../query/graph.js';
import type { PositionGraph } from '../query/position-graph.js';
import { AttributeStore } from './attribute-store.js';

/** An edge by the positions of its ends; if it is undirected, the lower first. */
export type Ends = readonly [source: number, target: number];

/** Which of a node's edges a method looks at. */
export interface Reach {
  readonly inward: boolean;
  readonly outward: boolean;
  readonly undirected: boolean;
}

/** graphology's seven families of methods, by the word in their names. */
export const REACHES: Readonly<Record<string, Reach>> = {
  '': { inward: true, outward: true, undirected: true },
  In: { inward: true, outward: false, undirected: false },
  Out: { inward: false, outward: true, undirected: false },
  Inbound: { inward: true, outward: false, undirected: true },
  Outbound: { inward: false, outward: true, undirected: true },
  Directed: { inward: true, outward: true, undirected: false },
  Undirected: { inward: false, outward: false, undirected: true },
};

/** The keys of an edge's ends are wanted twice, and its source's again for the next edge. */
const RECENT_KEYS = 64;

export class ViewCore {
  readonly positions: PositionGraph;
  readonly directed: boolean;
  /** The graph's own attributes are at (0, 0). */
  readonly graphAttributes = new AttributeStore(() => ({}));
  /** A node's are at (position >>> 16, position). */
  readonly nodeAttributes = new AttributeStore((_, position) => this.graph.index.attributes.of(position));
  readonly edgeAttributes: AttributeStore;
  /** Algorithms ask about one node or edge several times in a row. */
  private lastNode: readonly [key: string, position: number] = ['', -1];
  private lastEdge: readonly [key: string, ends?: Ends] = [''];
  private readonly recentKeys = new Array<readonly [position: number, key: string] | undefined>(RECENT_KEYS);
  private loops?: number;

  constructor(readonly graph: Graph) {
    const { positions, weighted } = graph;
    this.positions = positions;
    this.directed = graph.directed;
    this.edgeAttributes = new AttributeStore((source, target) =>
      weighted ? { weight: positions.edgeWeight(source, target) } : {},
    );
  }

  get selfLoops(): number {
    if (this.loops !== undefined) return this.loops;
    let loops = 0;
    this.positions.forEachEdge((source, target) => (loops += Number(source === target)));
    return (this.loops = loops);
  }

  /** Whether a family of methods sees this graph's edges at all. */
  isReached({ inward, outward, undirected }: Reach): boolean {
    return this.directed ? inward || outward : undirected;
  }

  keyAt(position: number): string {
    const slot = position & (RECENT_KEYS - 1);
    if (this.recentKeys[slot]?.[0] !== position)
      this.recentKeys[slot] = [position, String(this.graph.index.keys.keyAt(position))];
    return this.recentKeys[slot][1];
  }

  /** −1 if there is no such node. */
  findNode(node: unknown): number {
    const key = String(node);
    if (key !== this.lastNode[0]) {
      const position = this.graph.index.keys.positionOf(key);
      this.lastNode = [key, position >= 0 && this.graph.matrix.nodes.has(position) ? position : -1];
    }
    return this.lastNode[1];
  }

  node(method: string, node: unknown): number {
    const position = this.findNode(node);
    if (position < 0)
      throw new NotFoundGraphError(
        `Graph.${method}: could not find the "${String(node)}" node in the graph.`,
      );
    return position;
  }

  lendNode(position: number): Attributes {
    return this.nodeAttributes.lend(position >>> 16, position);
  }

  /** An edge's key holds the keys of its ends, so no table of edges is needed, and two views agree on it. */
  edgeKey(ends: Ends): string {
    const key = `${this.keyAt(ends[0]).replace(/[\\>]/g, '\\$&')}>${this.keyAt(ends[1])}`;
    this.lastEdge = [key, ends];
    return key;
  }

  /** The edge from one position to another, or between them if undirected. */
  between(from: number, to: number): Ends | undefined {
    return from >= 0 && to >= 0 && this.positions.hasEdge(from, to) ? this.oriented(from, to) : undefined;
  }

  findEdge(edge: unknown): Ends | undefined {
    const key = String(edge);
    if (key === this.lastEdge[0]) return this.lastEdge[1];
    const [, source, target] = /^((?:[^\\>]|\\[\\>])*)>(.*)$/s.exec(key) ?? ['', '', ''];
    const ends = this.between(this.findNode(source.replace(/\\(.)/g, '$1')), this.findNode(target));
    this.lastEdge = [key, ends && this.edgeKey(ends) === key ? ends : undefined];
    return this.lastEdge[1];
  }

  edge(method: string, edge: unknown): Ends {
    const ends = this.findEdge(edge);
    if (!ends)
      throw new NotFoundGraphError(
        `Graph.${method}: could not find the "${String(edge)}" edge in the graph.`,
      );
    return ends;
  }

  opposite(method: string, node: unknown, edge: unknown): number {
    const [source, target] = this.edge(method, edge);
    const position = this.findNode(node);
    if (position === source || position === target) return source + target - position;
    throw new NotFoundGraphError(
      `Graph.${method}: the "${String(node)}" node is not attached to the "${String(edge)}" edge.`,
    );
  }

  allNodes(): Iterable<number> {
    return this.graph.matrix.nodes;
  }

  *allEdges(): Iterable<Ends> {
    for (const scan = this.positions.scanEdges(); scan.next();) {
      for (let at = 0; at < scan.length; at++) yield [scan.row, scan.columns[at]];
    }
  }

  /** A node's edges, those coming in first. A self-loop comes once. */
  edgesOf(node: number, reach: Reach): Ends[] {
    const [sources, targets] = this.sidesOf(node, reach);
    const coming = sources.map((source): Ends => [source, node]);
    return coming.concat(
      targets
        .filter((target) => target !== node || !this.directed || !reach.inward)
        .map((target) => this.oriented(node, target)),
    );
  }

  edgesBetween(node: number, other: number, { inward, outward }: Reach): Ends[] {
    const coming = this.directed && inward ? this.between(other, node) : undefined;
    const going =
      !this.directed || (outward && !(inward && node === other)) ? this.between(node, other) : undefined;
    return [coming, going].filter((ends) => ends !== undefined);
  }

  /** A node's neighbours, each once. */
  neighborsOf(node: number, reach: Reach): number[] {
    const [sources, targets] = this.sidesOf(node, reach);
    let at = 0;
    return sources.concat(
      targets.filter((target) => {
        while (at < sources.length && sources[at] < target) at++;
        return sources.at(at) !== target;
      }),
    );
  }

  private oriented(from: number, to: number): Ends {
    return this.directed || from <= to ? [from, to] : [to, from];
  }

  private sidesOf(node: number, { inward, outward }: Reach): [sources: number[], targets: number[]] {
    const [sources, targets]: number[][] = [[], []];
    if (this.directed && inward) this.positions.forEachNeighbor(node, 'in', (source) => sources.push(source));
    if (!this.directed || outward)
      this.positions.forEachNeighbor(node, 'out', (target) => targets.push(target));
    return [sources, targets];
  }
}

export const CORE = Symbol('core');

export interface View {
  readonly [CORE]: ViewCore;
  emit(event: string, payload: object): boolean;
}

export type Method = (core: ViewCore, args: unknown[], view: View) => unknown;
export type Methods = Record<string, Method>;

export const lowerFirst = (name: string): string => name[0].toLowerCase() + name.slice(1);
