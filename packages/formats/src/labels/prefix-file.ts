import { causeOf, InputError } from '@k2graph/base';
import { decodeKey } from '@k2graph/succinct';
import { withInput } from '../bytes/input.js';

/** Reads lines of `name<TAB>prefix`, or of just a prefix, which is then its own name. */
export async function readPrefixFile(path: string): Promise<[name: string, prefix: string][]> {
  const chunks: Uint8Array[] = [];
  await withInput(path, {}, async (input) => {
    try {
      for await (const chunk of input.bytes()) chunks.push(Buffer.from(chunk));
    } catch (error) {
      throw new InputError(causeOf(error), path);
    }
  });
  return decodeKey(Buffer.concat(chunks))
    .split(/\r\n|\r|\n/)
    .flatMap((text, index): [string, string][] => {
      if (/^\s*$|^#(\s|$)/.test(text)) return [];
      const fields = text.split('\t').map((field) => field.trim());
      if (fields.length > 2)
        throw new InputError('expected a prefix, or a name, a tab and a prefix', path, index + 1);
      return [[fields[0], fields[fields.length - 1]]];
    });
}
