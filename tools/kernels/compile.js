// Compiles assembly/ to kernels.wasm, which is committed so that installing needs no compiler.
// With --check it only says whether the committed file is what the source gives.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';

process.chdir(fileURLToPath(new URL('.', import.meta.url)));
const flags =
  '-O3 --runtime stub --noAssert --enable simd,threads --importMemory --noExportMemory --sharedMemory --maximumMemory 65536';
let compiled;
const { error, stderr } = await asc.main(['assembly/index.ts', '-o', 'kernels.wasm', ...flags.split(' ')], {
  // The decorator is written as a comment, since TypeScript's tools do not allow it on a function.
  readFile: (name) =>
    existsSync(name) ? readFileSync(name, 'utf8').replaceAll('// @inline', '@inline') : null,
  writeFile: (_, bytes) => (compiled = Buffer.from(bytes)),
});
if (error) throw new Error(stderr.toString());
if (!process.argv.includes('--check')) writeFileSync('kernels.wasm', compiled);
else if (!compiled.equals(readFileSync('kernels.wasm')))
  throw new Error('kernels.wasm is stale; run "npm run kernels"');
