import { fileURLToPath } from 'node:url';
import { runInNewContext } from 'node:vm';
import { range } from '@k2graph/testing';
import test from 'ava';
import { build as bundle } from 'esbuild';
import { graphFromEdges } from '../dist/index.js';

test('the entry points for browsers bundle without Node, and build a graph without it or shared memory', async (t) => {
  const { outputFiles } = await bundle({
    stdin: {
      contents: `import * as library from './browser.js'; import * as views from './graphology.js';
        import * as k2 from './k2.js'; import * as succinct from './succinct.js';
        globalThis.all = { library, views, k2, succinct };
        globalThis.bytes = library.graphFromEdges(globalThis.edges).bytes();`,
      resolveDir: fileURLToPath(new URL('../dist', import.meta.url)),
    },
    bundle: true,
    write: false,
    platform: 'browser',
    tsconfigRaw: {},
  });
  const edges = range(500).map((page) => [`http://a.org/${page}`, `http://é.org/${page % 7}`, page / 3]);
  const page = { edges, TextEncoder, TextDecoder, URL, SharedArrayBuffer: undefined };
  runInNewContext(outputFiles[0].text, page);
  t.deepEqual([...page.bytes], [...graphFromEdges(edges).bytes()]);
});
