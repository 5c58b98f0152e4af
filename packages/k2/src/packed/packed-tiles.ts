import {
  checkFormat,
  joinRegions,
  Scratch,
  threadScratch,
  UnpackedPages,
  type PackedPages,
} from '@k2graph/storage';
import { DAMAGED_PACKING, decode, MOST_PACKED_ITEMS, readStream } from '@k2graph/succinct';
import { Curve } from '../construct/curve.js';
import { BuildKernels } from '../kernels/build-kernels.js';
import { COVER_BYTES } from '../mixed/cover.js';
import { buildTile, sliceEdges, type Edges, type TileSettings } from '../mixed/curve-pages.js';
import { BEST_BYTES, buildTreapPage } from '../mixed/treaps.js';
import type { WeightSurvey } from '../weights/coding.js';
import type { WeightedCells } from '../weights/repeats.js';
import { decodeCells } from './cell-coding.js';
import { codeWeights } from './weight-model.js';

const TILE_LABEL_BYTES = COVER_BYTES + 8;

/** The edges on or above the diagonal, and those below it. */
export function sidesOfDiagonal({ cells, weights }: Edges): Edges[] {
  const parted = { cells: new Uint32Array(cells.length), weights: weights?.slice() };
  let [upper, lower] = [0, cells.length / 2];
  for (let at = 0; at < cells.length / 2; at++) {
    const place = cells[2 * at] <= cells[2 * at + 1] ? upper++ : --lower;
    parted.cells[2 * place] = cells[2 * at];
    parted.cells[2 * place + 1] = cells[2 * at + 1];
    if (weights && parted.weights) parted.weights[place] = weights[at];
  }
  return [sliceEdges(parted, 0, upper), sliceEdges(parted, upper, cells.length / 2)];
}

/** With kernels and without. They are apart from a build's, whose step may be reading a packed index. */
const benches: (BuildKernels | undefined)[] = [];

/** The tiles of a packed tree, and their treaps, which are built from a page's cells when it is read. */
export class PackedTiles {
  readonly tiles: UnpackedPages;
  private readonly curve: Curve;
  /** The page last decoded, whose other tile or treaps may be wanted next. */
  private last?: { readonly page: number; readonly parts: readonly Edges[] };

  constructor(
    private readonly packed: PackedPages,
    private readonly settings: Omit<TileSettings, 'pageSizes'>,
  ) {
    this.curve = new Curve(settings.shape);
    this.tiles = new UnpackedPages(
      packed,
      'tiles',
      (tile) => {
        const { tree, weighted } = buildTile(this.curve, this.edgesOf(tile), settings, this.buildKernels);
        return weighted ?? tree;
      },
      (label) => label.subarray(0, TILE_LABEL_BYTES),
    );
  }

  treaps(survey: WeightSurvey, lightest: boolean): UnpackedPages {
    const best = TILE_LABEL_BYTES + (lightest ? BEST_BYTES : 0);
    return new UnpackedPages(
      this.packed,
      lightest ? 'lightest' : 'heaviest',
      (tile) =>
        buildTreapPage(this.settings.shape, this.edgesOf(tile) as WeightedCells, survey, lightest).treap,
      (label) => joinRegions([label.subarray(0, COVER_BYTES), label.subarray(best, best + BEST_BYTES)]),
    );
  }

  private get buildKernels(): BuildKernels {
    const { inHeap } = this.packed;
    return (benches[Number(inHeap)] ??= new BuildKernels(
      new Scratch(inHeap ? threadScratch().heap : undefined),
    ));
  }

  /** In tree order. They lie in the kernels' scratch memory. */
  private edgesOf(tile: number): Edges {
    const { scratch } = this.buildKernels;
    const page = this.packed.holderOf(tile);
    if (this.last?.page !== page) this.last = { page, parts: this.decode(page) };
    const part = this.last.parts[tile - page];
    checkFormat(part.cells.length > 0, 'a page is empty');
    const cells = scratch.array('coded cells', Uint32Array, part.cells.length);
    const weights = part.weights && scratch.array('coded weights', Float64Array, part.weights.length);
    cells.set(part.cells);
    weights?.set(part.weights ?? []);
    this.buildKernels.sort(this.curve, cells, weights);
    return { cells, weights };
  }

  private decode(page: number): Edges[] {
    const { packed } = this;
    const { shape, survey } = this.settings;
    const isPair = page + 1 < packed.length && packed.holderOf(page + 1) === page;
    const count = packed.firstOf(page + (isPair ? 2 : 1)) - packed.firstOf(page);
    checkFormat(count > 0 && count <= MOST_PACKED_ITEMS, DAMAGED_PACKING);
    const reader = packed.open(page);
    const cells = decodeCells(readStream(reader), count, shape.rows, this.buildKernels);
    const weights = survey && decode(readStream(reader), (coder) => codeWeights(coder, cells, survey));
    return isPair ? sidesOfDiagonal({ cells, weights }) : [{ cells: cells.slice(), weights }];
  }
}
