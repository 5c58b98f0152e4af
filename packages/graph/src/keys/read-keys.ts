import { checkFormat, type LayoutReader } from '@k2graph/storage';
import { EliasFano, FrontCodedList, Permutation } from '@k2graph/succinct';
import { BipartiteKeys } from './bipartite-keys.js';
import { ListedKeys, RangeKeys, type IntegerKeys } from './integer-keys.js';
import { KEYS_TAG, type Keys } from './keys.js';
import { PermutedKeys } from './permuted-keys.js';
import { TextKeys } from './text-keys.js';

export function readIntegerKeys(reader: LayoutReader, tag: number = reader.number()): IntegerKeys {
  if (tag === KEYS_TAG.range) return new RangeKeys(reader.number(), reader.number());
  checkFormat(tag === KEYS_TAG.integers, `its keys are of an unknown kind, ${tag}`);
  return new ListedKeys(EliasFano.read(reader));
}

function readSortedKeys(tag: number, reader: LayoutReader): Keys {
  if (tag === KEYS_TAG.text) return new TextKeys(FrontCodedList.read(reader));
  if (tag !== KEYS_TAG.bipartite) return readIntegerKeys(reader, tag);
  const offset = reader.number();
  return new BipartiteKeys(readIntegerKeys(reader), offset);
}

export function readKeys(reader: LayoutReader): Keys {
  const tag = reader.number();
  if (tag !== KEYS_TAG.permuted) return readSortedKeys(tag, reader);
  const ranks = Permutation.read(reader);
  const sorted = readSortedKeys(reader.number(), reader);
  checkFormat(ranks.length === sorted.count, 'the order of its keys has the wrong length');
  return new PermutedKeys(sorted, ranks);
}
