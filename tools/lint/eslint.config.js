import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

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

export default [
  { ignores: ['**/dist/', 'bundle/'] },
  js.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: { globals: globals.node },
    rules: { 'no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }] },
  },
  ...typescript.configs.strictTypeChecked.map((config) => ({ ...config, files: ['**/*.ts'] })),
  {
    files: ['**/*.ts'],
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
  forbid(['packages/succinct/src/**'], [NODE, packages('k2', 'graph', 'cli')]),
  forbid(['packages/k2/src/**'], [NODE, packages('graph', 'cli')]),
  forbid(graph('readers', 'threads'), [folders('build', 'writers')]),
  forbid(
    graph(
      'keys',
      'query',
      'blocks',
      'file',
      'memory',
      'analytics',
      'graphology',
      'errors.ts',
      'browser.ts',
      'query.ts',
    ),
    [NODE, folders('build', 'readers', 'writers', 'threads', 'batch')],
    graph('file/open-graph.ts', 'file/atomic-output.ts', 'file/kernels.ts'),
  ),
];
