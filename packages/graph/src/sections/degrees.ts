import type { K2Tree, Range } from '@k2graph/k2';
import { Dac, LayoutReader, toBytes, type LayoutWriter } from '@k2graph/succinct';
import { checkFormat } from '@k2graph/succinct/internal';

/** Stripes are coded apart, so they are counted in parallel, in little memory, and need no join. */
const STRIPE_NODES = 1 << 16;

/** Which edges of a node count. `both` is for undirected graphs, and counts a self-loop once. */
export type Direction = 'out' | 'in' | 'both';

export const stripeCount = (nodes: number): number => Math.ceil(nodes / STRIPE_NODES);

function countEnds(
  cells: Uint32Array,
  count: number,
  end: 0 | 1,
  skipLoops: boolean,
  degrees: Uint32Array,
): void {
  for (let at = 0; at < 2 * count; at += 2) {
    if (!skipLoops || cells[at] !== cells[at + 1]) degrees[cells[at + end] & (STRIPE_NODES - 1)]++;
  }
}

/** The degrees of one stripe's nodes, from a traversal of its edges. */
function countStripe(tree: K2Tree, direction: Direction, stripe: number): Uint32Array {
  const first = stripe * STRIPE_NODES;
  const range: Range = [first, Math.min(tree.rows, first + STRIPE_NODES)];
  const degrees = new Uint32Array(range[1] - first);
  for (const transposed of direction === 'both' ? [false, true] : [direction === 'in']) {
    const skipDiagonal = transposed && direction === 'both';
    if (tree.kernels?.addLineCounts(degrees, { range, transposed, skipDiagonal })) continue;
    tree.forEachBatch(transposed ? { columns: range } : { rows: range }, (cells, count) =>
      countEnds(cells, count, transposed ? 1 : 0, skipDiagonal, degrees),
    );
  }
  return degrees;
}

/** A small file may declare billions of nodes, so a whole stripe with no edges must cost nothing. */
function isEmptyStripe(tree: K2Tree, direction: Direction, stripe: number): boolean {
  const range: Range = [stripe * STRIPE_NODES, (stripe + 1) * STRIPE_NODES];
  return (
    range[1] <= tree.rows &&
    (direction === 'in' || tree.isEmpty({ rows: range })) &&
    (direction === 'out' || tree.isEmpty({ columns: range }))
  );
}

let emptyStripe: Uint8Array | undefined;

export function writeStripe(writer: LayoutWriter, tree: K2Tree, direction: Direction, stripe: number): void {
  const encode = (): Uint8Array => toBytes(Dac.from(countStripe(tree, direction, stripe)));
  const bytes = isEmptyStripe(tree, direction, stripe) ? (emptyStripe ??= encode()) : encode();
  writer.number(bytes.length);
  writer.array(bytes);
}

/** Every node's degree. Layout: for each stripe of 65,536 nodes, its size in bytes and a DAC. */
export class Degrees {
  private readonly opened: (Dac | undefined)[];

  private constructor(
    private readonly nodes: number,
    private readonly stripes: readonly Uint8Array[],
  ) {
    this.opened = stripes.map(() => undefined);
  }

  static read(reader: LayoutReader, nodes: number): Degrees {
    const stripes = Array.from({ length: stripeCount(nodes) }, () =>
      reader.array(Uint8Array, reader.number(2 ** 31)),
    );
    return new Degrees(nodes, stripes);
  }

  of(position: number): number {
    const degree = this.stripe(position >>> 16).getUnchecked(position & (STRIPE_NODES - 1));
    checkFormat(degree <= this.nodes, 'a degree is more than the number of nodes');
    return degree;
  }

  verify(tree: K2Tree, direction: Direction): void {
    for (let stripe = 0; stripe < this.stripes.length; stripe++) {
      const stored = this.stripe(stripe);
      stored.verify();
      if (stored.widths.join() === '0' && isEmptyStripe(tree, direction, stripe)) continue;
      const agrees = countStripe(tree, direction, stripe).every(
        (degree, at) => stored.getUnchecked(at) === degree,
      );
      checkFormat(agrees, 'its degrees disagree with its edges');
    }
  }

  private stripe(stripe: number): Dac {
    return (this.opened[stripe] ??= this.open(stripe));
  }

  private open(stripe: number): Dac {
    const dac = Dac.read(new LayoutReader(this.stripes[stripe]));
    checkFormat(
      dac.length === Math.min(STRIPE_NODES, this.nodes - stripe * STRIPE_NODES),
      'some degrees are missing',
    );
    return dac;
  }
}
