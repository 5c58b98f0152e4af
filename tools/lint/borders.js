/** ESLint rules that keep the packages apart. Both count every kind of import, those of types too. */
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import typescript from 'typescript';

const ROOT = resolve(import.meta.dirname, '../..');

/** The packages from the bottom up. Source may import only from an earlier one. */
const PACKAGES = [
  ...[
    'base',
    'storage',
    'succinct',
    'k2',
    'formats',
    'graph',
    'analytics',
    'indexer',
    'operations',
    'library',
  ].map((name) => `packages/${name}`),
  'corpora',
  ...['explorer', 'cli', 'bench', 'testing'].map((name) => `tools/${name}`),
].map((folder) => join(ROOT, folder));

const packageOf = (path) => PACKAGES.find((folder) => path.startsWith(folder + sep));
const importsIn = (text) => typescript.preProcessFile(text, true, true).importedFiles;

/** A rule that asks `complain` about each import. */
const importRule = (complain) => ({
  create: (context) => ({
    Program() {
      for (const { fileName, pos } of importsIn(context.sourceCode.text)) {
        const message = complain(context.filename, fileName);
        if (message) context.report({ loc: context.sourceCode.getLocFromIndex(pos), message });
      }
    },
  }),
});

function crossing(file, specifier) {
  const home = packageOf(file);
  if (specifier.startsWith('.'))
    return (
      packageOf(resolve(dirname(file), specifier)) !== home &&
      'Import another package by one of its entry points.'
    );
  const [scope, name, ...entry] = specifier.split('/');
  if (scope !== '@k2graph') return false;
  const folder = PACKAGES.find((candidate) => candidate.endsWith(sep + name));
  const exports = folder ? JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')).exports : {};
  if (!exports?.[['.', ...entry].join('/')]) return `${specifier} is no entry point.`;
  const isSource = home && file.startsWith(join(home, 'src') + sep);
  return (
    isSource &&
    PACKAGES.indexOf(folder) >= PACKAGES.indexOf(home) &&
    'Imports point one way, down the list of packages.'
  );
}

/** The file that a relative import means. Circles through other packages are ruled out by their order. */
function sourceOf(file, specifier) {
  const path = resolve(dirname(file), specifier);
  return specifier.startsWith('.')
    ? [path.replace(/js$/, 'ts'), `${path}.ts`, path].find(existsSync)
    : undefined;
}

const imported = new Map();
function importedBy(file) {
  if (!imported.has(file))
    imported.set(
      file,
      importsIn(readFileSync(file, 'utf8')).flatMap(({ fileName }) => sourceOf(file, fileName) ?? []),
    );
  return imported.get(file);
}

function circle(file, specifier) {
  const seen = new Set();
  const wayBack = (from) => {
    if (from === file) return [from];
    if (seen.has(from)) return undefined;
    seen.add(from);
    const rest = importedBy(from).map(wayBack).find(Boolean);
    return rest && [from, ...rest];
  };
  const first = sourceOf(file, specifier);
  const way = first && wayBack(first);
  return way && `This closes a circle: ${way.map((path) => relative(dirname(file), path)).join(' → ')}.`;
}

export default { rules: { 'entry-points': importRule(crossing), 'no-circles': importRule(circle) } };
