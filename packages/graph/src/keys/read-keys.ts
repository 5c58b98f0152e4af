import { EliasFano, FrontCodedList, Permutation, type LayoutReader } from '@k2graph/succinct';
import { checkFormat } from '@k2graph/succinct/internal';
import { ListedKeys, RangeKeys } from './integer-keys.js';
import { KEYS_TAG, type Keys } from './keys.js';
import { PermutedKeys } from './permuted-keys.js';
import { TextKeys } from './text-keys.js';

function readSortedKeys(tag: number, reader: LayoutReader): Keys {
  if (tag === KEYS_TAG.range) return new RangeKeys(reader.number(), reader.number());
  if (tag === KEYS_TAG.integers) return new ListedKeys(EliasFano.read(reader));
  checkFormat(tag === KEYS_TAG.text, `its keys are of an unknown kind, ${tag}`);
  return new TextKeys(FrontCodedList.read(reader));
}

export function readKeys(reader: LayoutReader): Keys {
  const tag = reader.number();
  if (tag !== KEYS_TAG.permuted) return readSortedKeys(tag, reader);
  const ranks = Permutation.read(reader);
  const sorted = readSortedKeys(reader.number(), reader);
  checkFormat(ranks.length === sorted.count, 'the order of its keys has the wrong length');
  return new PermutedKeys(sorted, ranks);
}
