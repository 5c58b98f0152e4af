// Lists all that a release promises, so that a break shows in review: the declarations of the library, and the
// commands with their flags. With --check it fails if API.txt is not current.
import { execFile } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import typescript from 'typescript';

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const pathsIn = (target) => (typeof target === 'string' ? [target] : Object.values(target).flatMap(pathsIn));
const entries = [...new Set(pathsIn(exports))]
  .filter((path) => path.endsWith('.js'))
  .map((path) => path.replace(/js$/, 'd.ts'));
const program = typescript.createProgram(entries, { module: typescript.ModuleKind.NodeNext, types: [] });
const checker = program.getTypeChecker();
const printer = typescript.createPrinter({ removeComments: true });
const resolved = (symbol) =>
  symbol.flags & typescript.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

const declarations = new Map();
/** Records a declaration of ours, and all that it mentions. */
function record(symbol) {
  for (const node of resolved(symbol).declarations ?? []) {
    const file = node.getSourceFile();
    const isTopLevel = node.parent === file || typescript.isVariableDeclaration(node);
    if (!resolve(file.fileName).startsWith(resolve('bundle')) || !isTopLevel || declarations.has(node))
      continue;
    const text = printer.printNode(typescript.EmitHint.Unspecified, node, file);
    declarations.set(node, {
      name: resolved(symbol).name,
      text: text.replace(/^(export )?(declare )?/, '').replace(/\n +private (?!constructor).*/g, ''),
    });
    const visit = (child) => {
      const mentioned = typescript.isIdentifier(child) && checker.getSymbolAtLocation(child);
      if (mentioned) record(mentioned);
      typescript.forEachChild(child, visit);
    };
    visit(node);
  }
}

const sections = entries.map((entry) => {
  const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  symbols.forEach(record);
  return `# Exports of ${entry.slice(2)}\n\n${symbols
    .map(({ name }) => name)
    .sort()
    .join('\n')}`;
});
const sorted = [...declarations.values()].map(({ name, text }) => `${name} ${text}`).sort();
sections.push(`# Declarations\n\n${sorted.map((line) => line.slice(line.indexOf(' ') + 1)).join('\n')}`);

const help = async (...args) =>
  (await promisify(execFile)(process.execPath, ['bundle/cli.cjs', ...args, '--help'])).stdout;
const commands = (await help()).match(/(?<=^ {2})(?!help)[a-z]+/gm).sort();
const usages = await Promise.all(commands.map((command) => help(command)));
sections.push(
  `# Commands\n\n${usages.map((text) => [text.split('\n')[0].replace('Usage: ', ''), ...text.match(/^ {2}-\S+( \S+)*/gm).sort()].join('\n')).join('\n')}`,
);

const report = `${sections.join('\n\n')}\n`;
if (!process.argv.includes('--check')) writeFileSync('API.txt', report);
else if (readFileSync('API.txt', 'utf8') !== report) {
  console.error(
    'API.txt is not current. Run "npm run api", and make sure that the change breaks no program.',
  );
  process.exitCode = 1;
}
