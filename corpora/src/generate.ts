/** Prints a generated graph. See corpora/README.md. */
import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { parseArgs } from 'node:util';
import { WebModel } from './web-model.js';
import { edgeText, labelText } from './web-text.js';

const { values } = parseArgs({
  options: {
    pages: { type: 'string', default: '1000' },
    seed: { type: 'string', default: '1' },
    degree: { type: 'string', default: '10' },
    urls: { type: 'boolean' },
    shuffled: { type: 'boolean' },
    labels: { type: 'boolean' },
    part: { type: 'string' },
    output: { type: 'string' },
  },
});
const model = new WebModel({
  pages: Number(values.pages),
  seed: Number(values.seed),
  degree: Number(values.degree),
});
await pipeline(
  values.labels ? labelText(model) : edgeText(model, values),
  values.output === undefined ? process.stdout : createWriteStream(values.output),
).catch((error: unknown) => {
  if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
});
