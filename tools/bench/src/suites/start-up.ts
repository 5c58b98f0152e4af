import { execFileSync } from 'node:child_process';
import { race } from '../measure.js';
import { printTable, ratio, time } from '../report.js';
import { CLI, indexOf, PLAIN_ENVIRONMENT } from '../workspace.js';

export async function run(): Promise<void> {
  const index = await indexOf('cnr-2000-2006');
  const start =
    (...args: string[]) =>
    (): void =>
      void execFileSync(process.execPath, args, { env: PLAIN_ENVIRONMENT });
  const { bare, ...queries } = await race(
    {
      bare: start('-e', '0'),
      neighbors: start(CLI, 'neighbors', index, '46918'),
      count: start(CLI, 'count', index, '--from', '1000:90000'),
    },
    21,
  );
  const rows = Object.entries(queries).map(([name, timing]) => [
    `\`k2graph ${name}\``,
    time(timing),
    time(bare),
    ratio(timing, bare),
  ]);
  printTable('One query from the shell', ['Command', 'Time', '`node -e 0`', 'Ratio'], rows);
}
