import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

const KERNELS = 'packages/k2/assembly/*.ts';
const NODE = {
  regex: '^node:|^(piscina|split2|stream-json)',
  message: 'This code must also run in a browser.',
};
const packages = (...names) => ({
  regex: `^@k2graph/(${names.join('|')})`,
  message: 'Imports point one way.',
});
const folders = (...names) => ({
  regex: `^(\\.\\./)+(${names.join('|')})/`,
  message: 'Imports point one way.',
});

/** Keeps imports out of some files; with NODE, Node's globals too. */
const forbid = (files, patterns, ignores = []) => ({
  files,
  ignores,
  rules: {
    'no-restricted-imports': ['error', { patterns }],
    ...(patterns.includes(NODE) && { 'no-restricted-globals': ['error', 'process', 'Buffer'] }),
  },
});
const graph = (...names) =>
  names.map((name) => `packages/graph/src/${name}${name.endsWith('.ts') ? '' : '/**'}`);

/** The folders of packages/graph from the bottom up. None imports from a later row. */
const LAYERS = [
  ['keys', 'order'],
  ['file', 'query'],
  ['analytics', 'blocks', 'memory'],
  ['graphology'],
  ['threads'],
  ['readers'],
  ['batch', 'writers', 'build'],
  ['combine', 'staged'],
];
const FIRST_NODE_LAYER = 4;
/** These use Node, or gather every step for the workers. */
const EXEMPT = graph(
  'file/open-graph.ts',
  'file/atomic-output.ts',
  'file/kernels.ts',
  'build/build-worker.ts',
);

export default [
  { ignores: ['**/dist/', 'bundle/'] },
  js.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: { globals: globals.node },
    rules: { 'no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }] },
  },
  ...typescript.configs.strictTypeChecked.map((config) => ({
    ...config,
    files: ['**/*.{ts,cts}'],
    ignores: [KERNELS],
  })),
  // To TypeScript every AssemblyScript number is one type, so its own compiler checks the types.
  ...typescript.configs.strict.map((config) => ({ ...config, files: [KERNELS] })),
  { files: [KERNELS], rules: { 'no-loss-of-precision': 'off' } },
  {
    files: ['**/*.{ts,cts}'],
    ignores: [KERNELS],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: process.cwd() } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      // Bytes are matched as such, control characters included.
      'no-control-regex': 'off',
    },
  },
  forbid(['packages/succinct/src/**'], [NODE, packages('k2', 'graph', 'explorer', 'cli')]),
  forbid(['packages/k2/src/**'], [NODE, packages('graph', 'explorer', 'cli')]),
  ...LAYERS.flatMap((layer, height) =>
    layer.map((folder) =>
      forbid(
        graph(folder),
        [
          packages('explorer', 'cli'),
          ...LAYERS.slice(height + 1).map((above) => folders(...above)),
          ...(height < FIRST_NODE_LAYER ? [NODE] : []),
        ],
        EXEMPT,
      ),
    ),
  ),
  forbid(graph('characters.ts', 'errors.ts', 'progress.ts', 'browser.ts', 'query.ts', 'graphology.ts'), [
    NODE,
  ]),
  forbid(['tools/explorer/src/{plot,server}/**'], [packages('cli'), folders('page')]),
  forbid(['tools/explorer/src/{page,shared}/**'], [NODE, packages('cli'), folders('plot', 'server')]),
];
