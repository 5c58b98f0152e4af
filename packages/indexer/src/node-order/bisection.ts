import { flag, countingUp, doubled, K2GraphError } from '@k2graph/base';
import type { Matrix } from '@k2graph/k2';

/** More rounds of swaps gain next to nothing. */
const ROUNDS = 20;
/** A part this short is not split. */
export const LEAF_NODES = 2;

/** Square roots are exact on every machine, where powers and logarithms are not, and the bytes must not vary. */
const eighthRoot = (value: number): number => Math.sqrt(Math.sqrt(Math.sqrt(value)));

/** Where a part of nodes splits: at a power of two, as the tree does. */
export function firstHalf(length: number): number {
  return 2 ** (31 - Math.clz32(length - 1));
}

/**
 * Recursive graph bisection (Dhulipala, Kabiljo, Karrer, Ottaviano, Pupyrev and Shalita 2016). It splits nodes
 * in two and swaps them until each node's neighbours gather on one side, and then does the same in each half.
 * A "term" is a neighbour, counted apart for links to it and links from it. The paper's cost is that of gap
 * codes. Here d edges among n nodes cost d^(7/8) × n^(1/8), since edges in a tree share more nodes as they crowd.
 *
 * It holds the edges of its nodes unpacked, at 8 bytes each, and takes O(edges × log nodes) time.
 */
class Bisection {
  /** Node `i` has the terms from `starts[i]` to `starts[i + 1]`. */
  private readonly starts: Uint32Array;
  private terms = new Uint32Array(1024);
  /** For each term, how many nodes in the first half have it, and then how many in the second. */
  private readonly holders: Uint32Array;
  /** What the d-th holder of a term adds to d^(7/8). */
  private readonly costs: Float32Array;
  /** A node above its gain's bits, so that the native sort ranks them. */
  private readonly ranked: BigUint64Array;

  constructor(matrix: Matrix, directed: boolean, nodes: Uint32Array) {
    this.starts = new Uint32Array(nodes.length + 1);
    let filled = 0;
    nodes.forEach((node, index) => {
      for (const isRow of [true, false]) {
        const reader = matrix.lineReader(isRow);
        const length = reader.read(node);
        if (filled + length > 2 ** 31)
          throw new K2GraphError(`bisection takes graphs of up to 2^30 edges; try ${flag('order', 'bfs')}`);
        while (filled + length > this.terms.length) this.terms = doubled(this.terms);
        for (let at = 0; at < length; at++)
          this.terms[filled++] = 2 * reader.found[at] + Number(directed && !isRow);
      }
      this.starts[index + 1] = filled;
    });
    this.holders = new Uint32Array(4 * matrix.rows);
    const cost = (count: number): number => (count <= 0 ? 0 : count / eighthRoot(count));
    this.costs = new Float32Array(2 * nodes.length + 2).map((_, count) => cost(count) - cost(count - 1));
    this.ranked = new BigUint64Array(nodes.length);
  }

  arrange(sequence: Uint32Array, levels: number): void {
    if (sequence.length <= LEAF_NODES || levels === 0) return;
    const halves = [
      sequence.subarray(0, firstHalf(sequence.length)),
      sequence.subarray(firstHalf(sequence.length)),
    ];
    halves.forEach((half, side) => half.forEach((node) => this.count(node, side, 1)));
    for (let round = 0; round < ROUNDS && this.swap(halves[0], halves[1]); round++);
    halves.forEach((half, side) => half.forEach((node) => this.count(node, side, -1)));
    for (const half of halves) this.arrange(half.sort(), levels - 1);
  }

  private count(node: number, side: number, change: number): void {
    const { terms, holders, starts } = this;
    for (let at = starts[node]; at < starts[node + 1]; at++) holders[2 * terms[at] + side] += change;
  }

  /** What is saved if a node leaves its side. An edge costs `ratio` times as much on the other. */
  private gain(node: number, side: number, ratio: number): number {
    const { terms, holders, starts, costs } = this;
    let [here, there] = [0, 0];
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      here += costs[holders[2 * terms[at] + side]];
      there += costs[holders[2 * terms[at] + 1 - side] + 1];
    }
    return here - ratio * there;
  }

  /** Sorts a half so that the nodes that gain most by leaving come first. */
  private rank(half: Uint32Array, side: number, ratio: number): void {
    const ranked = this.ranked.subarray(0, half.length);
    const words = new Int32Array(ranked.buffer);
    const floats = new Float32Array(ranked.buffer);
    for (let at = 0; at < half.length; at++) {
      words[2 * at] = half[at];
      floats[2 * at + 1] = this.gain(half[at], side, ratio);
      if (words[2 * at + 1] >= 0) words[2 * at + 1] ^= 0x7fffffff;
    }
    ranked.sort();
    for (let at = 0; at < half.length; at++) half[at] = words[2 * at];
  }

  /** Swaps pairs, best first, while each swap still saves after those before it. False if none did. */
  private swap(first: Uint32Array, second: Uint32Array): boolean {
    const ratio = eighthRoot(second.length / first.length);
    this.rank(first, 0, ratio);
    this.rank(second, 1, 1 / ratio);
    let swaps = 0;
    for (let at = 0, misses = 0; at < second.length && misses < 8 + swaps; at++) {
      const [leaving, coming] = [first[at], second[at]];
      const gain = this.gain(leaving, 0, ratio);
      this.move(leaving, 0);
      if (gain + ratio * this.gain(coming, 1, 1 / ratio) > 1e-4) {
        this.move(coming, 1);
        first[at] = coming;
        second[at] = leaving;
        swaps++;
      } else {
        this.move(leaving, 1);
        misses++;
      }
    }
    return swaps > 0;
  }

  private move(node: number, side: number): void {
    this.count(node, side, -1);
    this.count(node, 1 - side, 1);
  }
}

/** Rearranges some nodes, down to `levels` levels of halves. The halves can be taken further apart from each other. */
export function bisect(matrix: Matrix, directed: boolean, nodes: Uint32Array, levels: number): Uint32Array {
  const sequence = countingUp(nodes.length);
  new Bisection(matrix, directed, nodes).arrange(sequence, levels);
  return sequence.map((index) => nodes[index]);
}
