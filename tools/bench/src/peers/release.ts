/** The last release, built from this repository's history. */
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as library from '@k2graph/library';
import { keptPath } from '../workspace.js';

const COMMIT = '70e4fa915eb4fca9e7456c25ee62c8f95b2085dc';

/** What the release and the working tree both have. */
export type Library = Pick<typeof library, 'openGraph' | 'openRemoteGraph'>;

export interface Version {
  readonly cli: string;
  readonly library: Library;
}

async function versionIn(folder: string): Promise<Version> {
  return {
    cli: `${folder}/bundle/cli.cjs`,
    library: (await import(pathToFileURL(`${folder}/bundle/index.js`).href)) as Library,
  };
}

/** Both as they are installed: bundled, and with no code in common that the engine could compile for both at once. */
export async function versions(): Promise<Record<'release' | 'ours', Version>> {
  const [root, folder] = [fileURLToPath(new URL('../../../..', import.meta.url)), keptPath('release')];
  if (!existsSync(folder)) {
    execFileSync('git', ['clone', '--quiet', '--no-checkout', root, folder]);
    execFileSync('git', ['checkout', '--quiet', COMMIT], { cwd: folder });
    execFileSync('npm', ['run', '-s', 'setup'], { cwd: folder });
  }
  return { release: await versionIn(folder), ours: await versionIn(root) };
}
