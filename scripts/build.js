// Compiles the packages, and gathers them under bundle/ as the one package that users install.
// The code is bundled because Node takes longer to load a hundred small modules than to answer a query.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** The modules of packages/library that are published. */
const ENTRY_POINTS = ['index', 'browser', 'graphology', 'k2', 'succinct'];
const TOOLS = ['explorer'];
const WORKERS = {
  'build-thread': 'packages/indexer/dist/runners/build-thread.cjs',
  'fetch-thread': 'packages/storage/dist/remote/fetch-thread.cjs',
  'query-thread': 'packages/operations/dist/batch/query-thread.cjs',
  'analysis-thread': 'packages/analytics/dist/threads/analysis-thread.cjs',
};

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
function run(command) {
  const { status } = spawnSync(command, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

// A global install from git runs this without the dependencies.
if (!existsSync('node_modules/typescript')) {
  run(
    'npm install --global=false --include=dev --ignore-scripts --no-save --no-package-lock --no-audit --no-fund',
  );
}
run('node node_modules/typescript/bin/tsc -b');
rmSync('bundle', { recursive: true, force: true });
mkdirSync('bundle');
cpSync('tools/explorer/assets', 'bundle/page', { recursive: true });

const { build } = await import('esbuild');
const { dependencies, peerDependencies } = manifestOf('.');
const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'esm',
  outdir: 'bundle',
  external: Object.keys({ ...dependencies, ...peerDependencies }),
  tsconfigRaw: {},
  metafile: true,
  // Bundling turns constants into variables, which the engine cannot fold; this inlines them first.
  minifySyntax: true,
  plugins: [
    {
      // npm makes no links between the workspace's packages.
      name: 'siblings',
      setup: ({ onResolve }) =>
        onResolve({ filter: /^@k2graph\// }, ({ path }) => {
          const [, library, ...module] = path.split('/');
          return {
            path: join(
              process.cwd(),
              TOOLS.includes(library) ? 'tools' : 'packages',
              library,
              'dist',
              `${module.join('/') || 'index'}.js`,
            ),
            sideEffects: false,
          };
        }),
    },
  ],
};
const browser = { ...common, platform: 'browser', target: 'es2022', external: [] };
// As CommonJS, the command and the workers start without Node's module loader.
const commonJs = {
  ...common,
  format: 'cjs',
  supported: { 'dynamic-import': false },
  // Parsing a bundle is most of what a query or a worker adds to the start of Node.
  minifyWhitespace: true,
  minifyIdentifiers: true,
  outExtension: { '.js': '.cjs' },
  define: { 'import.meta.url': 'moduleUrl' },
  banner: { js: "'use strict';\nconst moduleUrl = require('node:url').pathToFileURL(__filename).href;" },
  plugins: [
    ...common.plugins,
    {
      // The public suffix list takes a while to load, and few queries need it.
      name: 'suffixes-on-demand',
      setup({ onResolve, onLoad }) {
        onResolve({ filter: /^tldts$/ }, ({ path, namespace }) =>
          namespace === 'on-demand' ? { path, external: true } : { path, namespace: 'on-demand' },
        );
        onLoad({ filter: /./, namespace: 'on-demand' }, () => ({
          contents:
            "let list; export const getDomain = (...args) => (list ??= require('tldts')).getDomain(...args);",
        }));
      },
    },
  ],
};

const built = await Promise.all([
  // Shared chunks keep one identity for each class across the entry points.
  build({
    ...common,
    splitting: true,
    entryPoints: ENTRY_POINTS.map((out) => ({ out, in: `packages/library/dist/${out}.js` })),
  }),
  build({ ...commonJs, entryPoints: WORKERS }),
  build({ ...browser, entryPoints: { 'page/page': 'tools/explorer/dist/page/main.js' } }),
  build({
    ...browser,
    minify: true,
    entryPoints: { 'page/network': 'tools/explorer/dist/page/network-drawing.js' },
  }),
  build({
    ...browser,
    format: 'iife',
    minify: true,
    entryPoints: { 'page/site-worker': 'tools/explorer/dist/site/worker.js' },
  }),
  build({
    ...commonJs,
    entryPoints: {
      cli: 'tools/cli/dist/main.js',
      'all-commands': 'tools/cli/dist/all-commands.js',
      'quick-commands': 'tools/cli/dist/quick-commands.js',
    },
    plugins: [
      ...commonJs.plugins,
      {
        // commander loads this for subcommands that are programs, of which there are none, at a tenth of a query's time.
        name: 'no-subprograms',
        setup({ onResolve, onLoad }) {
          onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
            /[/\\]commander[/\\]/.test(importer) ? { path, namespace: 'unused' } : undefined,
          );
          onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
        },
      },
      {
        name: 'apart',
        setup: ({ onResolve }) =>
          onResolve({ filter: /^\.\/(all|quick)-commands\.js$/ }, ({ path }) => ({
            path: path.replace(/js$/, 'cjs'),
            external: true,
          })),
      },
    ],
  }),
]);

// The packages that were copied into the bundle take their licences along.
const copied = built
  .flatMap(({ metafile }) => Object.keys(metafile.inputs))
  .flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
const licences = [...new Set(copied)].sort().map((folder) => {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${manifestOf(folder).name}\n\n${readFileSync(join(folder, file), 'utf8')}`;
});
writeFileSync('bundle/LICENSES.txt', licences.join('\n\n'));

const { writeDeclarations } = await import('./declarations.js');
writeDeclarations(ENTRY_POINTS);
