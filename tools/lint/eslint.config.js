import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';
import borders from './borders.js';

const KERNELS = 'packages/*/assembly/*.ts';
const folders = (...names) => ({ regex: `^\\.\\./(${names.join('|')})/`, message: 'Imports point one way.' });
const forbid = (files, ...patterns) => ({
  files,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

export default [
  { ignores: ['**/dist/', 'bundle/'] },
  js.configs.recommended,
  {
    files: ['**/*.js'],
    languageOptions: { globals: globals.node },
    rules: {
      'no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^_$', ignoreRestSiblings: true },
      ],
    },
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
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^_$', ignoreRestSiblings: true },
      ],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': ['error', { ignoreArrowShorthand: true }],
      // Bytes are matched as such, control characters included.
      'no-control-regex': 'off',
    },
  },
  { plugins: { borders }, rules: { 'borders/entry-points': 'error', 'borders/no-circles': 'error' } },
  forbid(['tools/explorer/src/{plot,server}/**'], folders('page')),
  forbid(['tools/explorer/src/{page,shared}/**'], folders('plot', 'server')),
];
