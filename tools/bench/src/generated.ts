/** Web-like graphs too large to keep. */
import { deepStrictEqual, ok } from 'node:assert';
import { execFile, execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { mapInOrder } from '@k2graph/base';
import { edgeText, labelText, Random, WebModel } from '@k2graph/corpora';
import type { Graph } from '@k2graph/library';
import { keptPath, keptText, measuredBuild, scratchPath, type MeasuredBuild } from './workspace.js';

const EDGES_A_PAGE = 10.75;
const PARTS = 16;

/** A folder of 16 parts that hold a little over `edges` shuffled edges. */
export async function shuffledWeb(edges: number): Promise<{ model: WebModel; folder: string }> {
  const pages = Math.ceil(edges / EDGES_A_PAGE);
  const folder = keptPath(`web-${edges}`);
  if (!existsSync(folder)) {
    mkdirSync(`${folder}.tmp`, { recursive: true });
    const script = fileURLToPath(new URL('generate.js', import.meta.resolve('@k2graph/corpora')));
    const generate = (part: number): Promise<unknown> =>
      promisify(execFile)(process.execPath, [
        script,
        `--pages=${pages}`,
        '--shuffled',
        `--part=${part}/${PARTS}`,
        `--output=${folder}.tmp/part-${part}.tsv`,
      ]);
    for await (const done of mapInOrder(Array(PARTS).keys(), availableParallelism(), generate)) ok(done);
    renameSync(`${folder}.tmp`, folder);
    // Or a build would be timed while the disk is still busy with its input.
    execFileSync('sync');
  }
  return { model: new WebModel({ pages }), folder };
}

let billion: MeasuredBuild | undefined;

/** The index of a billion shuffled edges. */
export async function billionEdges(): Promise<{ folder: string; path: string; built: MeasuredBuild }> {
  const [{ folder }, path] = [await shuffledWeb(1e9), scratchPath('billion.k2g')];
  return { folder, path, built: (billion ??= measuredBuild(folder, path, { memory: '2G' })) };
}

interface UrlCrawl {
  readonly model: WebModel;
  readonly path: string;
  readonly built: MeasuredBuild;
}

let crawl: UrlCrawl | undefined;

/** The index of 20 million URLs and their shuffled links. */
export async function urlCrawl(): Promise<UrlCrawl> {
  if (crawl) return crawl;
  const [model, path] = [new WebModel({ pages: 20_000_000 }), scratchPath('urls.k2g')];
  const labels = await keptText('urls.txt', () => labelText(model));
  const edges = await keptText('links.tsv', () => edgeText(model, { shuffled: true }));
  return (crawl = { model, path, built: measuredBuild(edges, path, { labels, memory: '2G' }) });
}

export function linksOf(model: WebModel, page: number): number[] {
  const links: number[] = [];
  model.forEachLink(page, (target) => links.push(target));
  return links.sort((a, b) => a - b);
}

/** Seeded pairs of hosts that are linked, in which a host comes up as often as its pages do. */
export function linkedHosts(model: WebModel, count: number): [from: string, to: string][] {
  const [random, pairs] = [new Random(4), Array<[string, string]>()];
  while (pairs.length < count) {
    const page = random.below(model.pages);
    const target = linksOf(model, page).find((link) => model.hostOf(link) !== model.hostOf(page));
    if (target !== undefined)
      pairs.push([model.hostName(model.hostOf(page)), model.hostName(model.hostOf(target))]);
  }
  return pairs;
}

/** Checks the links of sampled pages, from both ends, and counts of sampled windows. */
export function checkAgainst(model: WebModel, graph: Graph): void {
  const random = new Random(9);

  for (let sample = 0; sample < 200; sample++) {
    const page = random.below(model.pages - 500);
    const links = linksOf(model, page);
    if (links.length === 0) continue;
    deepStrictEqual([graph.outNeighbors(page), graph.outDegree(page)], [links, links.length]);
    const target = links[random.below(links.length)];
    const sources = graph.inNeighbors(target) as number[];
    ok(
      sources.includes(page) &&
        sources.length === graph.inDegree(target) &&
        sources.slice(0, 50).every((source) => linksOf(model, source).includes(target)),
    );
    const inWindow = Array.from({ length: 500 }, (_, offset) => linksOf(model, page + offset))
      .flat()
      .filter((other) => other >= target);
    deepStrictEqual(
      graph.countEdges({ from: { range: [page, page + 500] }, to: { range: [target] } }),
      inWindow.length,
    );
  }
}
