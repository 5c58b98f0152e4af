/** Web-like graphs too large to keep. */
import { deepStrictEqual, ok } from 'node:assert';
import { execFile, execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { mapInOrder } from '@k2graph/base';
import { Random, WebModel } from '@k2graph/corpora';
import type { Graph } from '@k2graph/library';
import { scratchPath } from './workspace.js';

const EDGES_A_PAGE = 10.75;
const PARTS = 16;

/** A folder of 16 parts that hold a little over `edges` shuffled edges. */
export async function shuffledWeb(edges: number): Promise<{ model: WebModel; folder: string }> {
  const pages = Math.ceil(edges / EDGES_A_PAGE);
  const folder = scratchPath(`web-${edges}`);
  if (!existsSync(folder)) {
    mkdirSync(folder);
    const script = fileURLToPath(new URL('generate.js', import.meta.resolve('@k2graph/corpora')));
    const generate = (part: number): Promise<unknown> =>
      promisify(execFile)(process.execPath, [
        script,
        `--pages=${pages}`,
        '--shuffled',
        `--part=${part}/${PARTS}`,
        `--output=${folder}/part-${part}.tsv`,
      ]);
    for await (const done of mapInOrder(Array(PARTS).keys(), availableParallelism(), generate)) ok(done);
    // Or a build would be timed while the disk is still busy with its input.
    execFileSync('sync');
  }
  return { model: new WebModel({ pages }), folder };
}

/** Checks the links of sampled pages, from both ends, and counts of sampled windows. */
export function checkAgainst(model: WebModel, graph: Graph): void {
  const random = new Random(9);
  const linksOf = (page: number): number[] => {
    const links: number[] = [];
    model.forEachLink(page, (target) => links.push(target));
    return links.sort((a, b) => a - b);
  };
  for (let sample = 0; sample < 200; sample++) {
    const page = random.below(model.pages - 500);
    const links = linksOf(page);
    if (links.length === 0) continue;
    deepStrictEqual([graph.outNeighbors(page), graph.outDegree(page)], [links, links.length]);
    const target = links[random.below(links.length)];
    const sources = graph.inNeighbors(target) as number[];
    ok(
      sources.includes(page) &&
        sources.length === graph.inDegree(target) &&
        sources.slice(0, 50).every((source) => linksOf(source).includes(target)),
    );
    const inWindow = Array.from({ length: 500 }, (_, offset) => linksOf(page + offset))
      .flat()
      .filter((other) => other >= target);
    deepStrictEqual(
      graph.countEdges({ from: { range: [page, page + 500] }, to: { range: [target] } }),
      inWindow.length,
    );
  }
}
