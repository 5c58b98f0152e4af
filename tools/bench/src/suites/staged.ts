import { ok } from 'node:assert';
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type * as library from '@k2graph/library';
import { billionEdges } from '../generated.js';
import { secondsFor } from '../measure.js';
import { figure, megabytes, printTable } from '../report.js';
import { sumOver } from '../windows.js';
import { scratchPath } from '../workspace.js';

// As it is installed, since a worker takes several times as long to start from the packages' many files.
const { planBuild, runTask } = (await import(
  new URL('../../../../bundle/index.js', import.meta.url).href
)) as typeof library;

/** The tasks run one at a time, each with a fresh worker, so that none disturbs another's time. */
export async function run(): Promise<void> {
  const { folder, path: direct } = await billionEdges();
  const [workDir, output] = ['work', 'staged.k2g'].map(scratchPath);
  const { stages } = await planBuild(folder, output, { workDir, tasks: 16, dropResults: true });
  const rows: string[][] = [];
  let [total, serial] = [0, 0];
  for (const { name, tasks } of stages) {
    const seconds: number[] = [];
    while (seconds.length < tasks)
      seconds.push(await secondsFor(() => runTask(workDir, name, seconds.length)));
    const sum = sumOver(seconds, Number);
    total += sum;
    if (tasks === 1) serial += sum;
    const pieces = readdirSync(join(workDir, 'done'), { recursive: true, encoding: 'utf8' });
    const sizeOf = (start: string): string =>
      megabytes(
        sumOver(
          pieces.filter((path) => path.startsWith(start)),
          (path) => statSync(join(workDir, 'done', path)).size,
        ),
      );
    rows.push([
      name,
      String(tasks),
      `${figure(sum)} s`,
      `${figure((tasks * Math.max(...seconds)) / sum)}×`,
      sizeOf(`${name}.`),
      sizeOf(''),
    ]);
  }
  ok(readFileSync(output).equals(readFileSync(direct)), 'the staged build differs from the threaded one');
  for (const path of [workDir, output]) rmSync(path, { recursive: true });
  printTable(
    `A billion edges in 16 parts: ${figure(total)} s of work, ${figure((100 * serial) / total)}% of it serial`,
    ['Stage', 'Tasks', 'Work', 'Slowest task over the mean', 'Its results', 'Work folder after it'],
    rows,
  );
}
