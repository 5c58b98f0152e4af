import { fileURLToPath } from 'node:url';
import test from 'ava';
import { Linter } from 'eslint';
import typescript from 'typescript-eslint';
import borders from '../borders.js';

const ROOT = fileURLToPath(new URL('../../../', import.meta.url));
const config = {
  files: ['**/*.{ts,js}'],
  languageOptions: { parser: typescript.parser },
  plugins: { borders },
  rules: { 'borders/entry-points': 'error', 'borders/no-circles': 'error' },
};
const complaints = (file, code) =>
  new Linter({ cwd: ROOT })
    .verify(code, config, ROOT + file)
    .map(({ message }) => message)
    .join();

test('an import past an entry point, or upwards, is refused', (t) => {
  const file = 'packages/k2/src/new.ts';
  t.is(complaints(file, "import { Dac } from '@k2graph/succinct';"), '');
  t.regex(complaints(file, "import { Dac } from '@k2graph/succinct/dac';"), /no entry point/);
  t.regex(complaints(file, "await import('../../succinct/src/dac.js');"), /by one of its entry points/);
  t.regex(complaints(file, "import type { Graph } from '@k2graph/graph';"), /one way/);
  t.is(complaints('packages/k2/test/new.test.js', "import { Graph } from '@k2graph/graph';"), '');
});

test('a circle is refused, even one of types through other files', (t) => {
  const code = "import type { Dac } from './dac.js';";
  t.regex(complaints('packages/succinct/src/bits.ts', code), /circle: dac.ts → .*bits.ts/);
  t.is(complaints('packages/succinct/src/elias-fano.ts', code), '');
});
