import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Grid } from '../grids.js';
import { summarize, type Timing } from '../measure.js';
import type { Square } from '../windows.js';
import { scratchPath } from '../workspace.js';

const ROUNDS = 5;
let compiled: boolean | undefined;

function compile(): boolean {
  const source = fileURLToPath(new URL('../../sdsl/harness.cpp', import.meta.url));
  const { status } = spawnSync('g++', [
    '-std=c++14',
    '-O3',
    '-march=native',
    '-DNDEBUG',
    source,
    '-o',
    scratchPath('sdsl'),
    '-lsdsl',
  ]);
  if (status !== 0) console.error('Skipped sdsl-lite: it needs g++ and the library (on Debian, libsdsl-dev)');
  return status === 0;
}

export interface SdslResult {
  readonly bytes: number;
  readonly sets: readonly { readonly checksum: number; readonly timing: Timing }[];
}

/** Times C++ sdsl-lite on each set of windows, or gives undefined where it is not installed. */
export function runSdsl(
  kind: 'rrr' | 'plain' | 'treap',
  { cells, weights }: Grid,
  sets: readonly (readonly Square[])[],
  k: number = 0,
): SdslResult | undefined {
  if (!(compiled ??= compile())) return undefined;
  const [points, windows] = [scratchPath('points'), scratchPath('windows')];
  writeFileSync(
    points,
    new Uint32Array(3 * weights.length).map((_, at) =>
      at % 3 === 2 ? weights[(at - 2) / 3] : cells[at - Math.floor(at / 3)],
    ),
  );
  writeFileSync(
    windows,
    Uint32Array.from(
      sets.flatMap((set) => [
        set.length,
        ...set.flatMap(({ rows, columns }) => [rows[0], rows[1] - 1, columns[0], columns[1] - 1]),
      ]),
    ),
  );
  const output = execFileSync(scratchPath('sdsl'), [kind, points, windows, String(k), String(ROUNDS)], {
    encoding: 'utf8',
    cwd: scratchPath(''),
  });
  const [[bytes], ...lines] = output
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));
  return { bytes, sets: lines.map(([checksum, ...seconds]) => ({ checksum, timing: summarize(seconds) })) };
}
