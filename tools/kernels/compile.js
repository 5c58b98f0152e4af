// Compiles each package's assembly/ into a module of its source, which is committed so that installing needs no
// compiler. With --check it only says whether the committed files are what the source gives.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

const PACKAGES = fileURLToPath(new URL('../../packages/', import.meta.url));
const FLAGS =
  '-O3 --runtime stub --noAssert --enable simd,threads --importMemory --noExportMemory --sharedMemory --maximumMemory 65536';

for (const name of readdirSync(PACKAGES).filter((name) => existsSync(`${PACKAGES}${name}/assembly`))) {
  process.chdir(PACKAGES + name);
  let compiled;
  const { error, stderr } = await asc.main(['assembly/index.ts', '-o', 'kernels.wasm', ...FLAGS.split(' ')], {
    // The decorator is written as a comment, since TypeScript's tools do not allow it on a function.
    readFile: (path) =>
      existsSync(path) ? readFileSync(path, 'utf8').replaceAll('// @inline', '@inline') : null,
    writeFile: (_, bytes) => (compiled = Buffer.from(bytes)),
  });
  if (error) throw new Error(stderr.toString());
  const path = 'src/kernels/compiled.ts';
  const text = `// Written by "npm run kernels" from assembly/.\nexport const COMPILED: string =\n  '${compiled.toString('base64')}';\n`;
  if (!process.argv.includes('--check')) writeFileSync(path, text);
  else if (readFileSync(path, 'utf8') !== text)
    throw new Error(`${name}/${path} is stale; run "npm run kernels"`);
}
