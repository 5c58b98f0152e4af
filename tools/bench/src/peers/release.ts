/** The release of format 1, built from this repository's history. */
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as library from '@k2graph/library';
import { keptPath } from '../workspace.js';

const COMMIT = '7777981f5e34ebea98c40708db0fc1b240a5aa9b';

/** What the release and the working tree both have. */
export type Library = Pick<typeof library, 'openGraph' | 'countBlocks'>;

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
