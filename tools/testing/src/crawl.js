import { PAGE_SIZES, indexEdges } from '@k2graph/indexer';
import { range, seededRandom } from './basics.js';

/** Pages of a kilobyte or two, so that some thousands of edges outgrow the least cache and many fetched blocks. */
const SMALL_PAGES = {
  ...PAGE_SIZES,
  tileCells: 400,
  treapCells: 300,
  listEntries: 500,
  textBytes: 700,
  integerBits: 7,
  smallSide: 0,
  chapterEntries: 2000,
  gridEntries: 64,
  attributeNodes: 256,
};

export const urlOf = (page) => `http://h${page >> 6}.d${page >> 9}.org/${(page * 2654435761) % 2 ** 32}`;

/** The index of a weighted crawl, of some hundreds of kilobytes, with both tiles and lists. */
export function smallCrawl({ seed = 1, pages = 3000, keyOf = urlOf, ...options } = {}) {
  const random = seededRandom(seed);
  const below = (bound) => Math.floor(random() * bound);
  const edges = range(8 * pages).map((edge) => {
    const source = edge % 9 === 0 ? 7 : below(pages);
    const target = edge % 3 === 0 ? below(pages) : Math.min(pages - 1, (source & ~63) + below(64));
    return [keyOf(source), keyOf(target), below(1000)];
  });
  return indexEdges(edges, options, SMALL_PAGES);
}
