import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import test from 'ava';
import { answer, ROOT } from './helpers.js';
import { follow, PAGES, textOf } from './manual.js';

// system/slurm.test.js follows the page on clusters.
for (const page of PAGES.filter((page) => textOf(page).includes('```') && page !== 'docs/clusters.md'))
  test.serial(page, (t) => follow(t, page));

test('every link inside the manual leads somewhere', (t) => {
  for (const page of PAGES) {
    for (const [link, file, anchor] of textOf(page).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)) {
      const target = file ? join(dirname(page), file) : page;
      t.true(existsSync(join(ROOT, target)), `${page}: ${link}`);
      if (anchor)
        t.regex(textOf(target).replaceAll(' ', '-'), new RegExp(`^#+-${anchor}$`, 'im'), `${page}: ${link}`);
    }
  }
});

test('the page of commands names them all', async (t) => {
  for (const command of (await answer('--help')).match(/(?<=^ {2})(?!help)[a-z]+/gm))
    t.regex(textOf('docs/commands.md'), new RegExp(`\`${command}\\b`));
});
