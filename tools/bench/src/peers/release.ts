/** The last release, built from this repository's history. */
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { keptPath } from '../workspace.js';

const COMMIT = '70e4fa915eb4fca9e7456c25ee62c8f95b2085dc';

/** The path of its command. */
export function releasedCli(): string {
  const [root, folder] = [fileURLToPath(new URL('../../../..', import.meta.url)), keptPath('release')];
  if (!existsSync(folder)) {
    execFileSync('git', ['clone', '--quiet', '--no-checkout', root, folder]);
    execFileSync('git', ['checkout', '--quiet', COMMIT], { cwd: folder });
    execFileSync('npm', ['run', '-s', 'setup'], { cwd: folder });
  }
  return `${folder}/bundle/cli.cjs`;
}
