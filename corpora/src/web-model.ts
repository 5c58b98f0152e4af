import { mix, Random } from './random.js';

const SYLLABLES = 'ba ce di fo gu ha ke li mo nu pa re si to vu wa'.split(' ');
const SUBDOMAINS = ['www', 'blog', 'shop'];
const SECTIONS = ['about', 'archive', 'docs', 'forum', 'news', 'people', 'products', 'wiki'];
/** The pages of a folder share a template of links. */
const FOLDER_PAGES = 16;
/** Host sizes follow a Pareto law with this exponent, as crawls roughly do. */
const SIZE_EXPONENT = 1.15;
const LEAST_HOST_PAGES = 16;

export interface WebModelOptions {
  readonly pages: number;
  readonly seed?: number;
  /** About the mean number of links on a page. Default 10. */
  readonly degree?: number;
}

/**
 * A web-like graph: power-law host sizes, nine links in ten inside their host, and link lists that are
 * near-copies of their folder's template. Any page's links follow from the seed alone, so a graph too large
 * to hold can still be checked.
 */
export class WebModel {
  readonly pages: number;
  readonly seed: number;
  /** Host `h` has the pages from `hostStarts[h]` to `hostStarts[h + 1]`. */
  readonly hostStarts: Uint32Array;
  private readonly degree: number;
  private readonly template = new Random(0);
  private readonly own = new Random(0);

  constructor({ pages, seed = 1, degree = 10 }: WebModelOptions) {
    this.pages = pages;
    this.seed = seed;
    this.degree = degree;
    const random = new Random(seed);
    const starts = [0];
    for (let start = 0; start < pages; starts.push(start)) {
      const size = LEAST_HOST_PAGES / (1 - random.fraction()) ** (1 / SIZE_EXPONENT);
      start = Math.min(pages, start + Math.floor(Math.min(size, Math.max(4 * LEAST_HOST_PAGES, pages / 50))));
    }
    this.hostStarts = Uint32Array.from(starts);
  }

  get hosts(): number {
    return this.hostStarts.length - 1;
  }

  hostOf(page: number): number {
    let low = 0;
    for (let high = this.hosts - 1; low < high;) {
      const probe = (low + high + 1) >>> 1;
      if (this.hostStarts[probe] <= page) low = probe;
      else high = probe - 1;
    }
    return low;
  }

  /** Every other domain has three hosts. All are under the reserved name `.example`. */
  hostName(host: number): string {
    const domain = 2 * (host >> 2) + Number((host & 3) === 3);
    let word = '';
    for (let rest = domain + 16; rest > 0; rest >>= 4) word += SYLLABLES[rest & 15];
    return `${SUBDOMAINS[(host & 3) % 3]}.${word}.example`;
  }

  /** Within a host, URLs sort in page order. */
  url(page: number): string {
    const host = this.hostOf(page);
    const inHost = page - this.hostStarts[host];
    const root = `${mix(this.seed, host) & 3 ? 'https' : 'http'}://${this.hostName(host)}/`;
    if (inHost === 0) return root;
    const size = this.hostStarts[host + 1] - this.hostStarts[host];
    const section = SECTIONS[Math.floor((inHost * SECTIONS.length) / size)];
    const folder = String(Math.floor(inHost / FOLDER_PAGES)).padStart(String(size >> 4).length, '0');
    return `${root}${section}/${folder}/${SYLLABLES[inHost % FOLDER_PAGES]}-${(mix(page, this.seed) >>> 12).toString(36)}.html`;
  }

  /** Calls `visit` once for each page that a page links to. */
  forEachLink(page: number, visit: (target: number) => void): void {
    const host = this.hostOf(page);
    const folderStart = page - ((page - this.hostStarts[host]) % FOLDER_PAGES);
    const template = this.template.reseed(mix(this.seed, folderStart));
    const own = this.own.reseed(mix(~this.seed, page));
    const links: number[] = [];
    const add = (target: number): void => {
      if (!links.includes(target)) links.push(target);
    };
    for (let left = 1 + template.below(2.65 * this.degree); left > 0; left--) {
      const target = this.pickTarget(template, host, folderStart);
      if (own.fraction() < 0.92) add(target);
    }
    for (let left = own.below(0.3 * this.degree); left > 0; left--) add(this.pickTarget(own, host, page));
    links.forEach((target) => {
      visit(target);
    });
  }

  private pickTarget(random: Random, host: number, near: number): number {
    const start = this.hostStarts[host];
    const size = this.hostStarts[host + 1] - start;
    const kind = random.fraction();
    if (kind < 0.25) return start + random.below(Math.min(size, 8));
    if (kind < 0.8) return start + ((near - start + random.below(FOLDER_PAGES)) % size);
    if (kind < 0.93) return start + random.below(size);
    // A host keeps to a few favourite other hosts, more of them if it is large, and large hosts are favoured.
    const favourite = Math.floor((2 + Math.sqrt(size)) * random.fraction() ** 2);
    const other = this.hostOf((mix(mix(this.seed, host), favourite) >>> 0) % this.pages);
    const otherSize = this.hostStarts[other + 1] - this.hostStarts[other];
    return this.hostStarts[other] + (random.fraction() < 0.6 ? 0 : random.below(otherSize));
  }
}
