// Writes the published type declarations: those that the entry points reach, without their @internal members.
// The rest of the packages stays out, so users need no types for Node or for our dependencies.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import typescript from 'typescript';

/** The one entry point that may mention graphology's types, which are an optional peer. */
const WITH_PEER = 'graphology';

/** A class whose constructor is internal would otherwise seem to have a public one with no arguments. */
function closeConstructors(context) {
  const { factory, getOriginalNode, isClassDeclaration, isConstructorDeclaration, SyntaxKind } = typescript;
  const hasOne = ({ members }) => members.some(isConstructorDeclaration);
  const close = (node) => {
    if (!isClassDeclaration(node) || hasOne(node) || !hasOne(getOriginalNode(node))) return node;
    const closed = factory.createConstructorDeclaration(
      [factory.createModifier(SyntaxKind.PrivateKeyword)],
      [],
    );
    const { modifiers, name, typeParameters, heritageClauses, members } = node;
    return factory.updateClassDeclaration(node, modifiers, name, typeParameters, heritageClauses, [
      closed,
      ...members,
    ]);
  };
  return (file) => typescript.visitEachChild(file, close, context);
}

/** A program of the declarations of all the source that `sources` import. */
function declarationProgram(sources) {
  const { options } = typescript.getParsedCommandLineOfConfigFile(
    'packages/library/tsconfig.json',
    { composite: false, declaration: true, emitDeclarationOnly: true, stripInternal: true, noCheck: true },
    typescript.sys,
  );
  const texts = new Map();
  typescript
    .createProgram(sources, { ...options, rootDir: 'packages', outDir: 'packages' })
    .emit(
      undefined,
      (path, text) => texts.set(resolve(path.replace(/d\.ts$/, 'ts')), text),
      undefined,
      true,
      { afterDeclarations: [closeConstructors] },
    );
  const host = typescript.createCompilerHost(options);
  host.readFile = (path) => texts.get(resolve(path)) ?? typescript.sys.readFile(path);
  return typescript.createProgram(sources, { ...options, noLib: true, types: [] }, host);
}

export function writeDeclarations(entryPoints) {
  const sourceOf = (entry) => `packages/library/src/${entry}.ts`;
  const program = declarationProgram(entryPoints.map(sourceOf));
  const checker = program.getTypeChecker();
  const resolved = (symbol) =>
    symbol.flags & typescript.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  /** Each declaration that is reached, with its name in the published files and the file that it goes in. */
  const reached = new Map();
  const fromPeer = new Set();

  function reach(symbol, file) {
    const { name, declarations = [] } = resolved(symbol);
    for (const node of declarations) {
      const source = node.getSourceFile();
      const statement = typescript.isVariableDeclaration(node) ? node.parent.parent : node;
      if (statement.parent !== source || reached.has(statement)) continue;
      if (program.isSourceFileFromExternalLibrary(source)) {
        if (file !== WITH_PEER)
          throw new Error(`the published types mention ${name}, from ${source.fileName}`);
        fromPeer.add(name);
        continue;
      }
      reached.set(statement, { name, file });
      const visit = (child) => {
        const mentioned = typescript.isIdentifier(child) && checker.getSymbolAtLocation(child);
        if (mentioned) reach(mentioned, file === WITH_PEER ? file : 'types');
        typescript.forEachChild(child, visit);
      };
      visit(statement);
    }
  }

  const exportsOf = (entry) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(sourceOf(entry))));
  for (const entry of entryPoints.toSorted((a, b) => Number(a === WITH_PEER) - Number(b === WITH_PEER))) {
    for (const symbol of exportsOf(entry)) {
      // What an entry point declares itself may share its name with another's, as openGraph does.
      const isOwn =
        resolved(symbol).declarations[0].getSourceFile() === program.getSourceFile(sourceOf(entry));
      reach(symbol, isOwn || entry === WITH_PEER ? entry : 'types');
    }
  }

  const namesIn = (file) =>
    [...reached.values()].filter((found) => found.file === file).map(({ name }) => name);
  const textOf = (file, exports) =>
    [...reached]
      .filter(([, found]) => found.file === file)
      .map(([node, { name }]) =>
        node
          .getFullText()
          .trim()
          .replace(/^(export )?(?=declare|interface|type)/m, exports(name) ? 'export ' : '')
          .replace(/import\(["'][^)]*\)\./g, ''),
      );
  const shared = namesIn('types');
  const twice = shared.find((name, at) => shared.indexOf(name) !== at);
  if (twice) throw new Error(`two published declarations are called ${twice}`);
  writeFileSync('bundle/types.d.ts', `${textOf('types', () => true).join('\n')}\n`);
  for (const entry of entryPoints) {
    const [own, names] = [namesIn(entry), exportsOf(entry).map(({ name }) => name)];
    const lines = [
      ...(entry === WITH_PEER
        ? [`import type { ${[...fromPeer].join(', ')} } from 'graphology-types';`]
        : []),
      ...(own.length > 0
        ? [`import type { ${shared.filter((name) => !own.includes(name)).join(', ')} } from './types.js';`]
        : []),
      ...textOf(entry, (name) => names.includes(name)),
      `export { ${names.filter((name) => !own.includes(name)).join(', ')} } from './types.js';`,
    ];
    writeFileSync(`bundle/${entry}.d.ts`, `${lines.join('\n')}\n`);
  }
}
