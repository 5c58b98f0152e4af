/** Runs a page of the manual from top to bottom. A `text` block is the output of the block before it. */
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { CLI, freshFolder, outputOf, ROOT, run, start } from './helpers.js';

export const PAGES = [
  'README.md',
  'corpora/README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
export const textOf = (page) => readFileSync(join(ROOT, page), 'utf8');
const { scripts } = JSON.parse(textOf('package.json'));

const GENERATE = 'node corpora/dist/generate.js --pages 200';
const PARTS = `mkdir edges; for part in 0 1; do ${GENERATE} --part $part/2 | gzip > edges/$part.txt.gz; done`;
/** Small stand-ins for what a page has its reader download. */
const DOWNLOADS = {
  'docs/url-ranges.md': `
    k2graph build corpora/sample-web.tsv -o sample.k2g
    k2graph export sample.k2g -o uk-2002.graph --labels uk-2002.urls.gz`,
  'docs/recipes.md': `${PARTS}; mkdir vertices; seq 0 199 | awk '{ print $1 "\\tcom.site" $1 % 9 ".www" $1 }' | gzip > vertices/0.txt.gz`,
  'docs/clusters.md': PARTS,
};

function workplace() {
  const cwd = freshFolder();
  for (const name of ['corpora', 'bundle', 'scripts']) symlinkSync(join(ROOT, name), join(cwd, name));
  symlinkSync(join(ROOT, 'test/node_modules'), join(cwd, 'node_modules'));
  mkdirSync(join(cwd, 'bin'));
  writeFileSync(join(cwd, 'bin/k2graph'), `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n`, {
    mode: 0o755,
  });
  return { cwd, env: { ...process.env, PATH: join(cwd, 'bin') + delimiter + process.env.PATH } };
}

/** The set-up has run, and so has the test command. system/install.test.js installs, and the benchmarks are too long. */
function withoutNpm(t, code) {
  return code.replace(/^(?:\w+=\S+ )?npm (?:run )?(\w+).*/gm, (_, script) => {
    t.true(script === 'install' || script in scripts, script);
    return script === 'demo' ? scripts.demo.split('&&').at(-1) : ':';
  });
}

export async function follow(t, page, runner = run) {
  const options = workplace();
  await outputOf(run('sh', ['-ec', DOWNLOADS[page] ?? ':'], options));
  let output;
  for (const [, language, code] of textOf(page).matchAll(/^```(\w*)\n(.*?)^```/gms)) {
    // test/system/peers.test.js runs that.
    if (language === 'python') continue;
    t.true(['sh', 'js', 'text'].includes(language), language);
    if (language === 'text') t.is(output, code);
    else if (code.startsWith('k2graph serve')) {
      const { child, ended } = start('sh', ['-c', `exec ${code}`], options);
      t.teardown(() => child.kill() && ended);
      await Promise.race([once(child.stdout, 'data'), outputOf(ended)]);
    } else if (language === 'sh')
      output = await outputOf(runner('sh', ['-ec', withoutNpm(t, code)], options));
    else {
      writeFileSync(join(options.cwd, 'snippet.mjs'), code);
      output = await outputOf(runner(process.execPath, ['snippet.mjs'], options));
    }
  }
}
