import { createHash } from 'node:crypto';
import { chmodSync, existsSync, mkdirSync, readFileSync, rmSync, statSync, type Stats } from 'node:fs';
import { open, writeFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { runQuery, type Query } from '@k2graph/operations';
import { causeOf, K2GraphError, OutputError, UsageError } from '@k2graph/base';
import type { Graph } from '@k2graph/graph';
import { blameIndex, HEADER_BYTES, headerOfFile } from '@k2graph/storage';
import { isSameFile, writeOutputs } from '@k2graph/storage/node';
import { fileNameOf } from '../file-name.js';
import {
  blocksQuery,
  rowCountQuery,
  describeIndex,
  hostsQuery,
  timelineQuery,
  MANIFEST_FILE,
  MOST_PIXELS,
  PAGE_LIMITS,
  pictureQuery,
  topNodesQuery,
  type Manifest,
} from '../shared/page-queries.js';

const POLICY =
  "default-src 'none'; script-src 'self'; worker-src 'self'; style-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'";
const PAGE_ASSETS = ['page.js', 'network.js', 'page.css', 'icon.svg', 'site-worker.js'];
const COPIED_BYTES = 1 << 24;
/** The first picture is saved at this many sizes, for screens from a phone's up. */
const PICTURE_SIZES = 4;

const asset = (file: string): string => readFileSync(new URL(`./${file}`, import.meta.url), 'utf8');

/** What the page asks on opening, and would have to fetch the whole index to answer. */
function firstQueries(graph: Graph): Query[] {
  const info = describeIndex(graph);
  const { nodes } = info;
  const finest = Math.ceil(Math.log2(Math.max(1, nodes) / MOST_PIXELS));
  const sides = new Set(Array.from({ length: PICTURE_SIZES }, (_, size) => 2 ** Math.max(0, finest + size)));
  return [
    ...Array.from(sides, (side) => pictureQuery([0, nodes], [0, nodes], side, false)),
    ...(info.hasHosts
      ? [
          hostsQuery([0, nodes]),
          ...[false, true].flatMap((across) => [blocksQuery(across), rowCountQuery(blocksQuery(across))]),
        ]
      : [topNodesQuery(info)]),
    ...[timelineQuery(info) ?? []].flat(),
  ];
}

async function copyIndex({ index: { source } }: Graph, path: string, signal: AbortSignal): Promise<void> {
  const file = await open(path, 'w');
  try {
    for (let offset = 0; offset < source.size; offset += COPIED_BYTES)
      await file.writeFile(source.read(offset, Math.min(COPIED_BYTES, source.size - offset)), { signal });
  } finally {
    await file.close();
  }
}

/** The files that an earlier site wrote in the folder, and that are still its own. */
function earlierFiles(folder: string): string[] {
  try {
    const { files, name, header } = JSON.parse(readFileSync(join(folder, MANIFEST_FILE), 'utf8')) as Manifest;
    return files.filter((file) => {
      const path = join(folder, file);
      return file === basename(file) && existsSync(path) && (file !== name || headerOfFile(path) === header);
    });
  } catch {
    return [];
  }
}

/** The permissions of a new file, less those that the index withholds. Another group counts as anyone else. */
function sharedMode(index: Stats, fresh: Stats): number {
  const group = index.gid === fresh.gid ? index.mode & 0o070 : (index.mode & 0o007) << 3;
  return fresh.mode & (0o600 | group | (index.mode & 0o007));
}

/**
 * Writes the explorer as static files. It replaces an earlier site, and no other file. With a `url` the page reads the
 * index from there, and else from a copy.
 */
export async function writeSite(
  graph: Graph,
  folder: string,
  { url, signal }: { url?: string; signal: AbortSignal },
): Promise<void> {
  const { name: source } = graph.index;
  const [name, copiesIndex] = [fileNameOf(graph), url === undefined];
  const queries = firstQueries(graph);
  const header = graph.index.source.read(0, HEADER_BYTES).join();
  // A page that was opened on an earlier site must not find answers under the names that it knows.
  const answers = queries
    .map((query) => JSON.stringify(query))
    .map((query): [string, string] => [
      query,
      `answer-${createHash('sha256')
        .update(header + query)
        .digest('hex')
        .slice(0, 12)}.json`,
    ]);
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false)
    throw new UsageError(`${folder} is not a folder`);
  const copy = join(folder, name);
  const copies = copiesIndex && !isSameFile(copy, source);
  const pageFiles = [
    'index.html',
    ...PAGE_ASSETS,
    'LICENSES.txt',
    MANIFEST_FILE,
    ...answers.map(([, file]) => file),
  ];
  const files = [...pageFiles, ...(copies ? [name] : [])];
  const earlier = earlierFiles(folder);
  const inTheWay = files.find((file) => !earlier.includes(file) && existsSync(join(folder, file)));
  if (inTheWay !== undefined)
    throw new UsageError(
      `${join(folder, inTheWay)} is no part of an earlier site, and would be replaced; choose another folder`,
    );
  if (copiesIndex && pageFiles.includes(name))
    throw new UsageError(`the site has a file ${name} of its own; rename the index`);

  const manifest: Manifest = {
    files,
    index: url ?? encodeURIComponent(name),
    name,
    header,
    answers: Object.fromEntries(answers),
  };
  const texts = [
    asset('page/index.html')
      .replace('<title>', `<meta http-equiv="Content-Security-Policy" content="${POLICY}" />\n    <title>`)
      .replace('<body>', '<body data-site>'),
    ...PAGE_ASSETS.map((file) => asset(`page/${file}`)),
    asset('LICENSES.txt'),
    `${JSON.stringify(manifest, undefined, 2)}\n`,
  ];
  // Damage must not be published.
  for (const section of copiesIndex ? graph.index.sections : [])
    blameIndex(source, () => section.checkChecksums());

  try {
    mkdirSync(folder, { recursive: true });
    // The answers and the copy show the graph, so nobody may read them who may not read the index.
    const revealing = copiesIndex ? files.slice(texts.length).map((file) => join(folder, file)) : [];
    const restrict = (path: string): number => {
      const mode = sharedMode(statSync(source), statSync(path));
      chmodSync(path, mode);
      return mode;
    };
    // A new file takes on the permissions of the one that it replaces, until it is given its own.
    revealing.filter(existsSync).forEach(restrict);
    let modes: number[] = [];
    await writeOutputs(
      files.map((file) => ({ path: join(folder, file) })),
      // The site's own list says what may be replaced.
      { force: true },
      async (paths) => {
        let written = 0;
        const next = (): string => paths[written++];
        for (const text of texts) await writeFile(next(), text);
        for (const query of queries) {
          await setImmediate(undefined, { signal });
          await writeFile(next(), JSON.stringify(await runQuery(graph, query, PAGE_LIMITS)));
        }
        if (copies) await copyIndex(graph, next(), signal);
        if (copiesIndex) modes = paths.slice(texts.length).map(restrict);
      },
    );
    revealing.forEach((path, at) => chmodSync(path, modes[at]));
    // A file of this name that was not copied now may be the very index that the site reads.
    for (const file of earlier) if (!files.includes(file) && file !== name) rmSync(join(folder, file));
  } catch (error) {
    throw error instanceof K2GraphError
      ? error
      : new OutputError(`cannot write in ${folder}: ${causeOf(error)}`, { cause: error });
  }
}
