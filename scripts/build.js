// Compiles the packages, and gathers them under bundle/ as the one package that users install.
import { execSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const PACKAGES = ['packages/succinct', 'packages/k2', 'packages/graph', 'tools/cli'];
const ENTRY_POINTS = {
  index: '@k2graph/graph',
  browser: '@k2graph/graph/browser',
  k2: '@k2graph/k2',
  succinct: '@k2graph/succinct',
};

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const run = (command) => execSync(command, { stdio: ['ignore', 2, 2] });

// A global install from git runs this without the dependencies.
if (!existsSync('node_modules/typescript')) {
  run('npm install --global=false --include=dev --ignore-scripts --no-save --no-package-lock --no-audit --no-fund');
}
run('node node_modules/typescript/bin/tsc -b');

rmSync('bundle', { recursive: true, force: true });
for (const folder of PACKAGES) {
  const { name, version, type, exports, sideEffects } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const target = join('bundle/node_modules', name);
  mkdirSync(target, { recursive: true });
  writeFileSync(join(target, 'package.json'), JSON.stringify({ name, version, type, exports, sideEffects }));
  cpSync(join(folder, 'dist'), join(target, 'dist'), { recursive: true, filter: (path) => !path.endsWith('.tsbuildinfo') });
}
for (const [entry, module] of Object.entries(ENTRY_POINTS)) {
  for (const extension of ['js', 'd.ts']) writeFileSync(`bundle/${entry}.${extension}`, `export * from '${module}';\n`);
}
writeFileSync('bundle/cli.js', "#!/usr/bin/env node\nimport '@k2graph/cli';\n", { mode: 0o755 });
